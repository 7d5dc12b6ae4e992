// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Moments.h"

#include <string>
#include <vector>

/** @file What programs that owe nothing to Assimp find in an exported file. */

namespace Assimp::Legacy::Testing {

struct Moment {
    /** Empty for the first. */
    std::string clip;
    double seconds;
};

struct Testimony {
    double cameras;
    double lights;
    /** The most morph targets that a mesh has. */
    double morphs;
    Moments rest;
    /** One for each Moment that was asked for. */
    std::vector<Moments> poses;
};

/** Throws if the file does not load. */
Testimony measureInThreeJs(const std::string &path, const std::vector<Moment> &moments = {});

} // namespace Assimp::Legacy::Testing
