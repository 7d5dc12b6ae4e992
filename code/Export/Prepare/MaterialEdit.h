// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Materials.h"

#include <assimp/scene.h>

/** @file Materials for the formats that know a diffuse colour, a highlight and a glow. */

namespace Assimp::Legacy::Export {

/** Whether a mesh's UVs in this set go beyond the image, so that it matters how that wraps. */
bool leavesImage(const aiMesh &mesh, unsigned uvSet);

void setColour(aiMaterial &material, const char *key, unsigned type, unsigned index, const aiColor3D &colour);

/** Gives the material's first texture of one type, with its settings, to another type too. */
void copyTexture(aiMaterial &material, aiTextureType from, aiTextureType to);

/**
 * What an unlit material shows becomes both its diffuse and its emissive term. It and a lambert material lose their
 * highlight, and the others get its strength in its colour.
 */
void simplifyMaterials(aiScene &scene);

} // namespace Assimp::Legacy::Export
