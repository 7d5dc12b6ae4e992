// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// Normals and tangents for meshes that lack them. Assimp's own steps give a shared vertex those of its last face.
#include "AssetLib/LegacyCommon/Budget.h"

#include <assimp/mesh.h>

namespace Assimp::Legacy {

/**
 * Fills @p normals for the triangles of @p mesh at @p positions, which may be a morph target's. Every face of a vertex
 * counts the same, whatever its area, as in Away3D. A vertex whose faces give no direction gets +Y.
 */
void computeNormals(const aiMesh &mesh, const aiVector3D *positions, aiVector3D *normals);

/** Gives a mesh of triangles normals, unless it has them. */
void addMissingNormals(aiMesh &mesh, Budget &budget);

/**
 * Gives a mesh of triangles that has normals and this UV set tangents, unless it has them. They point along U, and the
 * bitangents down the image.
 */
void addMissingTangents(aiMesh &mesh, unsigned uvSet, Budget &budget);

/** Gives a direction to each tangent and bitangent that has none, from the other and the normal. */
void repairTangents(aiMesh &mesh);

} // namespace Assimp::Legacy
