// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDSkeleton.h"

namespace Assimp::Legacy::AWD {

/** Gives the node of every mesh instance its meshes, with their bones and morph targets. */
void addMeshes(const Document &document, const std::vector<NodeId> &objectNodes, Rigs &rigs, SceneBuilder &scene);

} // namespace Assimp::Legacy::AWD
