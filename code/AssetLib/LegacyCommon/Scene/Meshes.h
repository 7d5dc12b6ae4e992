// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"
#include "AssetLib/LegacyCommon/Costs.h"
#include "AssetLib/LegacyCommon/Warnings.h"

#include <assimp/mesh.h>

#include <memory>
#include <string_view>

namespace Assimp::Legacy {

/** A mesh with @p vertexCount positions, all zero. */
std::unique_ptr<aiMesh> newMesh(std::string_view name, size_t vertexCount, Budget &budget);

/** An array for a mesh or morph target to own: normals, tangents, a UV set or a colour set. */
template <typename T>
T *newVertexArray(size_t vertexCount, Budget &budget) {
    budget.charge(vertexCount, sizeof(T), "the vertices");
    return new T[vertexCount];
}

/** Gives @p mesh faces of @p Corners indices each; @p indexAt(face, corner) says which. */
template <unsigned Corners, typename IndexAt>
void setFaces(aiMesh &mesh, size_t faceCount, Budget &budget, const IndexAt &indexAt) {
    budget.charge(faceCount, kFaceCost, "the faces");
    mesh.mPrimitiveTypes = AI_PRIMITIVE_TYPE_FOR_N_INDICES(Corners);
    mesh.mFaces = new aiFace[faceCount];
    mesh.mNumFaces = static_cast<unsigned>(faceCount);
    for (size_t face = 0; face < faceCount; ++face) {
        auto *indices = new unsigned[Corners];
        mesh.mFaces[face].mIndices = indices;
        mesh.mFaces[face].mNumIndices = Corners;
        for (unsigned corner = 0; corner < Corners; ++corner) {
            indices[corner] = indexAt(face, corner);
        }
    }
}

/** A morph target that starts as a copy of the positions, and if wanted the normals, of @p mesh. */
std::unique_ptr<aiAnimMesh> newMorphTarget(const aiMesh &mesh, std::string_view name, bool withNormals, Budget &budget);

/**
 * Makes a mesh and its morph targets keep the promises of every scene. Normals get unit length, and are computed
 * where they have no direction. Other values that are not finite become 0, but such a position is an error.
 */
void repairMesh(aiMesh &mesh, Warnings &warnings);

} // namespace Assimp::Legacy
