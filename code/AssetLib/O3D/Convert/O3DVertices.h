// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/O3D/O3DDocument.h"

#include <assimp/mesh.h>

namespace Assimp::Legacy::O3D {

/** The vertices of a bank that one mesh has, in the mesh's order. */
struct VertexSelection {
    size_t count = 0;
    /** Null if they are the bank's first ones, in order. */
    const uint32_t *sources = nullptr;

    size_t operator[](size_t vertex) const { return sources == nullptr ? vertex : sources[vertex]; }
};

/**
 * A mesh without faces, filled from every stream of @p bank.
 * @param flatUvs Whether the third component of a UV is unused.
 */
std::unique_ptr<aiMesh> convertVertices(
        std::string_view name, const StreamBank &bank, VertexSelection vertices, bool flatUvs, ImportContext &context);

} // namespace Assimp::Legacy::O3D
