// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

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

/** How a texture is laid on. */
struct Sampling {
    Sampling(const aiMaterial &material, aiTextureType type, unsigned index = 0);

    bool isNearest() const;

    /** Wrap, Mirror or Clamp: no format has a border colour, and the image's edge is the nearest thing. */
    aiTextureMapMode wrapU;
    aiTextureMapMode wrapV;
    /** OpenGL's numbers, or 0 for smooth. */
    int magFilter;
    int minFilter;
    unsigned uvSet;
};

bool isUnlit(const aiMaterial &material);

/** White where there is an emissive texture but no colour for it. */
aiColor3D emissionOf(const aiMaterial &material);

/** The main colour of a surface, and the type of the texture that it multiplies. */
struct Surface {
    aiColor3D colour;
    aiTextureType texture;
};

/** Older formats keep an unlit material's in its emission. */
Surface surfaceOf(const aiMaterial &material);

bool isAdditive(const aiMaterial &material);

/** "OPAQUE", "MASK" or "BLEND". */
std::string alphaModeOf(const aiMaterial &material);

/** Whether the alpha of its diffuse image makes it see-through. */
bool takesAlphaFromImage(const aiMaterial &material);

/** Whether the mesh has vertex colours that its own player did not draw. Viewers draw any that they find. */
bool hasUndrawnColours(const aiScene &scene, const aiMesh &mesh);

} // namespace Assimp::Legacy::Export
