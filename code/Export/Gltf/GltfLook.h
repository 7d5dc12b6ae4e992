// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/ImageLibrary.h"
#include "Export/Prepare/Materials.h"

#include <array>

/** @file A material in glTF's terms, for either exporter. */

namespace Assimp::Legacy::Export::Gltf {

using Rgb = std::array<float, 3>;

/** The old players worked on colours as the screen shows them, which is sRGB. */
float linearOf(double shown);

/** Linear, and within 0 to 1. */
Rgb linearOf(const aiColor3D &shown);
aiColor4D linearOf(const aiColor4D &shown);

struct Map {
    size_t picture;
    unsigned uvSet;
    aiTextureMapMode wrapU;
    aiTextureMapMode wrapV;
    /** OpenGL's numbers, or 0 for smooth. */
    int magFilter;
    int minFilter;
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
