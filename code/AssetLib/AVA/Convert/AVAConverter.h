// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVATextures.h"
#include "AssetLib/AVA/AVADocument.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::AVA {

// AVAConverter.cpp
void convert(const Document &document, SceneBuilder &scene);

// AVAMaterials.cpp
/** The indices of patches that have one material and so become one mesh, in the file's order. */
using PatchGroup = std::vector<uint32_t>;

/** An image hides its patch's colour, so textured patches that differ only in colour stay together. */
std::vector<PatchGroup> groupByMaterial(const Document &document, const Textures &textures);

/** Returns the material's index in the scene. */
unsigned addMaterial(const Document &document, const PatchGroup &group, const Textures &textures,
        const std::string &name, SceneBuilder &scene);

} // namespace Assimp::Legacy::AVA
