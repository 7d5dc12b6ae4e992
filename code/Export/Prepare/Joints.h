// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneEdit.h"

namespace Assimp::Legacy::Export {

/** For each joint, a number that the joints of one skeleton share. */
using Joints = std::unordered_map<const aiNode *, size_t>;

/**
 * An aiScene names only the joints that have weights. This tells the rest by their place in the tree: a skeleton is
 * unbroken, its topmost joints are siblings, and it reaches down to the meshes, cameras and lights that hang from it.
 */
Joints jointsOf(const aiScene &scene);

} // namespace Assimp::Legacy::Export
