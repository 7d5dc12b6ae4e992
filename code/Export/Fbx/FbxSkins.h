// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/Skeletons.h"
#include "Export/Prepare/Transforms.h"
#include "FbxRecords.h"

namespace Assimp::Legacy::Export::Fbx {

/** Where a joint and its armature were in the world when the meshes were bound. */
struct Binding {
    Matrix joint;
    Matrix armature;
};

/** By the joint's name. */
using Bindings = std::unordered_map<std::string, Binding>;

/**
 * Moves the skinned meshes to where one bind pose fits them all, in which no joint is scaled: Blender's bones can rest
 * in no other. A joint that was bound otherwise passes its weights to a child, `<joint>_bind`, that makes up the
 * difference.
 */
Bindings bindWithoutScale(aiScene &scene, std::vector<Skeleton> &skeletons);

/** Every version of Assimp writes the rest pose in place of the bind pose. */
void writeBindings(File &file, const Bindings &bindings);

} // namespace Assimp::Legacy::Export::Fbx
