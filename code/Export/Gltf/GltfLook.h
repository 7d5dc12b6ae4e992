// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/Colours.h"
#include "Export/Prepare/ImageLibrary.h"
#include "Export/Prepare/Materials.h"

/** @file A material in glTF's terms, for either exporter. */

namespace Assimp::Legacy::Export::Gltf {

struct Map : Sampling {
    size_t picture;
};

struct Look {
    Look(const aiMaterial &material, ImageLibrary &images);

    /** It is an error in glTF for a mesh to lack one of them. */
    unsigned uvSetsNeeded() const;

    Rgb base = { 1, 1, 1 };
    Rgb emission = { 0, 0, 0 };
    Rgb specular = { 0, 0, 0 };
    float opacity = 1;
    float metal = 0;
    float roughness = 1;
    float bumpScale = 1;
    std::string alphaMode;
    float alphaCutoff = 0;
    bool isUnlit = false;
    bool isTwoSided = false;
    bool isAdditive = false;
    std::optional<Map> baseMap, emissionMap, normalMap, occlusionMap, specularMap;
    /** The textures that none of the maps shows. */
    std::vector<TextureSlot> unshown;
};

} // namespace Assimp::Legacy::Export::Gltf
