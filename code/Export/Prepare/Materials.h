// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/material.h>

#include <string>
#include <vector>

/** @file Reading an aiMaterial. */

namespace Assimp::Legacy::Export {

template <typename T>
T valueOr(const aiMaterial &material, const char *key, unsigned type, unsigned index, const T &usual) {
    T value = usual; // Get() overwrites an aiColor3D even when it fails.
    return material.Get(key, type, index, value) == aiReturn_SUCCESS ? value : usual;
}

struct TextureSlot {
    aiTextureType type;
    unsigned index;
    std::string path;
};

std::vector<TextureSlot> textureSlotsOf(const aiMaterial &material);

/** For messages and keys: "diffuse", "light-map". */
const char *nameOf(aiTextureType type);

} // namespace Assimp::Legacy::Export
