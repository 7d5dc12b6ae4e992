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

/** Gives each opaque material an embedded diffuse image without an alpha channel, even one that is all 255. */
void removeUnusedAlpha(Job &job);

/** Away3D blends by an opacity map's red, but readers of FBX and COLLADA by its alpha. The maps must be embedded. */
void moveMasksToAlpha(Job &job);

/** Makes the materials refer to embedded images by file name, with @p prefix in front. Returns those images. */
std::set<const aiTexture *> referToImagesByName(aiScene &scene, const std::string &prefix);

/** Turns the embedded images into files beside the output, and makes the materials refer to those. */
std::vector<OutputFile> moveImagesToFiles(Job &job);

} // namespace Assimp::Legacy::Export
