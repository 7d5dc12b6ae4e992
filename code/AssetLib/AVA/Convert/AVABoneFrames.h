// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVAReadings.h"
#include "AssetLib/AVA/AVADocument.h"

namespace Assimp::Legacy::AVA {

/** What a bone's "translate", "rotate" and "roll handle" vectors are. */
enum class BoneVectors {
    /** The pivot, the tip and the roll handle, as points of the model. */
    Points,
    /** The pivot, and the ways from there to the tip and to the roll handle. */
    Offsets,
    /** As Offsets, but of unit length. */
    Directions,
    /** As Offsets, but the pivot is measured from the parent's. */
    Relative,
    /** The pivot, and turns in degrees about the model's X, Y and Z axes, in that order. */
    Angles
};

Reading<BoneVectors> detectBoneVectors(const Document &document, const Box &modelBounds);

using Frame = aiMatrix4x4t<double>;

/** Each bone's place in the model: its origin at the pivot, Z towards the tip and Y towards the roll handle. */
std::vector<Frame> boneFrames(const std::vector<Bone> &bones, BoneVectors meaning);

/** The inverse of a frame, which only turns and moves. */
Frame inverseOf(const Frame &frame);

} // namespace Assimp::Legacy::AVA
