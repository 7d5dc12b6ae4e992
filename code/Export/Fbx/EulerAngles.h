// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "Export/Prepare/Transforms.h"

#include <assimp/anim.h>

#include <vector>

/** @file FBX holds a rotation as three angles: about x, then y, then z. */

namespace Assimp::Legacy::Export::Fbx {

/** Changes a transform without shear, by too little to see, into one whose angles Assimp's exporter gets right. */
void makeSafeForEulerAngles(aiMatrix4x4 &transform);

/**
 * Angles in degrees for keys whose times are in seconds. They do not jump at 180 degrees, and keys are added until
 * interpolating them follows the true rotation.
 */
std::vector<aiVectorKey> eulerKeysOf(const std::vector<aiQuatKey> &keys, Budget &budget);

} // namespace Assimp::Legacy::Export::Fbx
