// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

namespace Assimp::Legacy::Export {

/** Whether aiProcess_RemoveComponent has deleted the meshes, which leaves the nodes' references to them. */
bool refersToRemovedMeshes(const aiScene &scene);

/** Mends what Assimp's post-processing steps leave in a scene, and its exporters or further steps trip over. */
void mendAfterSteps(aiScene &scene);

} // namespace Assimp::Legacy::Export
