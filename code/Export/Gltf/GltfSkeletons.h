// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "GltfTree.h"

namespace Assimp::Legacy::Export::Gltf {

/** For each node that is a joint, a number that it shares with the others of its skeleton. */
std::vector<std::optional<unsigned>> skeletonsOf(const aiScene &scene, const Tree &tree);

} // namespace Assimp::Legacy::Export::Gltf
