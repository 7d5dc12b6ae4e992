// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneEdit.h"

namespace Assimp::Legacy::Export {

struct Skeleton {
    /** The node above the joints, which holds nothing else. */
    aiNode *armature = nullptr;
    /** With those that have no weights, each before its children. */
    std::vector<aiNode *> joints;
    std::vector<aiMesh *> meshes;
};

/**
 * Shapes the tree as readers of FBX and COLLADA want it. Each skeleton hangs from an armature, is unbroken, and has no
 * mesh, camera or light on a joint. Each skinned mesh gets a node at the root. The root must be clear, and no skinned
 * mesh shared.
 */
std::vector<Skeleton> gatherSkeletons(aiScene &scene);

/** Exporters take a node for a joint only if a mesh has it as a bone, so the others get a weight of 0. */
void addWeightlessBones(const aiScene &scene, const std::vector<Skeleton> &skeletons);

} // namespace Assimp::Legacy::Export
