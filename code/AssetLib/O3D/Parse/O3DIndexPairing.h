// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/O3D/O3DDocument.h"

// Without a scene.json, which indices go with which vertices, and what they draw, has to be guessed.
namespace Assimp::Legacy::O3D {

struct LoneVertices {
    size_t count;
    bool hasNormals;
};

struct IndexUse {
    /** kNone if the indices fit no vertex buffer, or make neither triangles nor lines. */
    size_t vertexBuffer = kNone;
    PrimitiveType type = PrimitiveType::Triangles;
};

/** The use of each of @p indexBuffers, which are fields of UInt32 and not empty. Both lists are in the file's order. */
std::vector<IndexUse> pairIndexBuffers(
        const std::vector<Field> &indexBuffers, const std::vector<LoneVertices> &vertexBuffers);

} // namespace Assimp::Legacy::O3D
