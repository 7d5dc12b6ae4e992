// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/Skeletons.h"

namespace Assimp::Legacy::Export {

/**
 * Blender poses a skeleton as if its armature were at the origin. This moves each armature there, below the root, and
 * passes its place in the world on to its top joints and its meshes. One that an animated, mirrored or unevenly scaled
 * node holds must stay.
 */
void moveArmaturesToRoot(aiScene &scene, const std::vector<Skeleton> &skeletons);

} // namespace Assimp::Legacy::Export
