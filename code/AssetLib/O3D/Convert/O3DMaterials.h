// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/O3D/O3DDocument.h"

namespace Assimp::Legacy::O3D {

/** A material of the scene, and what its meshes need to know of it. */
struct SceneMaterial {
    unsigned index = 0;
    /** Its CullMode shows the clockwise side of faces. */
    bool showsBackFaces = false;
    /** O3D's own shaders read two components of a UV. */
    bool hasStockShader = true;
};

/** Adds every material, used or not, with its images. The result is in the document's order. */
std::vector<SceneMaterial> convertMaterials(const Document &document, SceneBuilder &scene);

} // namespace Assimp::Legacy::O3D
