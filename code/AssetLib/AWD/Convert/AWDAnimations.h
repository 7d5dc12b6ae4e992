// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDSkeleton.h"

namespace Assimp::Legacy::AWD {

/** Adds one animation for each clip, with a tick a millisecond. */
void addAnimations(
        const Document &document, const std::vector<NodeId> &objectNodes, const Rigs &rigs, SceneBuilder &scene);

} // namespace Assimp::Legacy::AWD
