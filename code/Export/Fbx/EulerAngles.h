// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

/** @file The FBX exporter turns rotations into Euler angles, each on its own and in single precision. */

namespace Assimp::Legacy::Export {

/** Changes a transform without shear, by too little to see, into one whose angles the exporter gets right. */
void makeSafeForEulerAngles(aiMatrix4x4 &transform);

/**
 * The same for rotation keys, whose times are in seconds. Keys are added until interpolating the angles follows the
 * true rotation, and a jump from 180 to -180 degrees takes no more than a moment.
 */
void makeSafeForEulerAngles(aiNodeAnim &channel);

} // namespace Assimp::Legacy::Export
