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
    /** @param mirrorColour The material's entry in mirrorColoursOf(). */
    Look(const aiMaterial &material, ImageLibrary &images, const std::optional<Rgb> &mirrorColour);

    /** It is an error in glTF for a mesh to lack one of them. */
    unsigned uvSetsNeeded() const;

    /** For KHR_materials_specular. It may exceed 1. */
    Rgb specularFactor() const;

    Rgb base = { 1, 1, 1 };
    Rgb emission = { 0, 0, 0 };
    /** What the peak of the highlight adds to the colour on the screen. */
    Rgb specular = { 0, 0, 0 };
    float opacity = 1;
    float metal = 0;
    float roughness = 1;
    /** The Blinn-Phong exponent. */
    float gloss = 0;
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
