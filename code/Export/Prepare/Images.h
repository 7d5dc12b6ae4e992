// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ImageLibrary.h"

#include <set>

namespace Assimp::Legacy::Export {

/** Keeps the first texture of each of these types in each material, and warns of the others. */
void keepTextureTypes(Job &job, const std::set<aiTextureType> &types);

/** Leaves the scene with just the images that materials use, those in the model's folder among them, all embedded. */
void embedImages(Job &job);

/** Embeds the library's pictures in place of the scene's images. */
void replaceImages(aiScene &scene, const ImageLibrary &library);

/** Whether the material's diffuse image is embedded and has an alpha channel. */
bool hasDiffuseAlpha(const aiScene &scene, const aiMaterial &material);

using AlphaOf = uint8_t (*)(const uint8_t *rgba);

/** Gives the chosen materials copies of their embedded images of one type, since others may need them as they are. */
void replaceAlpha(Job &job, aiTextureType type, bool (*chosen)(const aiScene &, const aiMaterial &), AlphaOf alphaOf,
        const char *suffix);

/** Away3D blends by an opacity map's red, but readers of FBX and COLLADA by its alpha. The maps must be embedded. */
void moveMasksToAlpha(Job &job);

/** Makes the materials refer to embedded images by file name, with @p prefix in front. Returns those images. */
std::set<const aiTexture *> referToImagesByName(aiScene &scene, const std::string &prefix);

/** Turns the embedded images into files beside the output, and makes the materials refer to those. */
std::vector<OutputFile> moveImagesToFiles(Job &job);

} // namespace Assimp::Legacy::Export
