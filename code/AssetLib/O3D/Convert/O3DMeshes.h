// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "O3DMaterials.h"

namespace Assimp::Legacy::O3D {

/** Makes a mesh of each primitive that a transform shows. @p nodes and @p restingWorlds go by transform. */
void convertMeshes(const Document &document, const std::vector<NodeId> &nodes,
        const std::vector<aiMatrix4x4> &restingWorlds, const std::vector<SceneMaterial> &materials,
        SceneBuilder &scene);

} // namespace Assimp::Legacy::O3D
