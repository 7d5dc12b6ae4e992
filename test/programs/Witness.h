// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Moments.h"

#include <set>
#include <string>
#include <vector>

/** @file What programs that owe nothing to Assimp find in an exported file. */

namespace Assimp::Legacy::Testing {

/**
 * three.js reads GLB and COLLADA, Babylon.js GLB, and Blender GLB, FBX and COLLADA. Before the last two pose a GLB,
 * they play its other clips.
 */
enum class Witness { ThreeJs, Babylon, Blender };

struct Moment {
    /** Empty for the first. */
    std::string clip;
    double seconds;
};

struct Question {
    std::string path;
    std::vector<Moment> moments = {};
};

struct Testimony {
    /** Empty if the file loaded and has the clips. */
    std::string error;
    double cameras = 0;
    double lights = 0;
    /** Blender only, each ascending: the strengths of suns, and the watts of other lights. */
    std::vector<double> suns, lamps;
    double armatures = 0;
    /** The most morph targets that a mesh has. */
    double morphs = 0;
    /** In words: "normal map", "clip run", "colour 1.00 0.50 0.00", which is linear. */
    std::set<std::string> features;
    Moments rest;
    /** One for each Moment that was asked for. */
    std::vector<Moments> poses;
};

bool isInstalled(Witness witness);

/** One Testimony for each question. A witness is slow to start, so ask many at once. */
std::vector<Testimony> ask(Witness witness, const std::vector<Question> &questions);

} // namespace Assimp::Legacy::Testing
