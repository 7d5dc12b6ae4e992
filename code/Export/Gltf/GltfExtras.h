// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/Materials.h"
#include "GltfDocument.h"

/** @file Each sets "extras" on the object that is being written, if there is anything to keep. */

namespace Assimp::Legacy::Export::Gltf {

/** A text that stands for an image becomes the name of that image, which is kept in the file. */
void setExtras(Document &document, Json &json, const aiMetadata *metadata);

/** The importers' own keys, and the names of the images of the @p unshown textures. */
void setExtras(Document &document, Json &json, const aiMaterial &material, const std::vector<TextureSlot> &unshown);

/** The signs that an avatar's animations are made of. */
class Glosses {
public:
    explicit Glosses(const aiScene &scene);

    void setExtras(Json &json, const aiAnimation &clip) const;

private:
    std::unordered_map<std::string_view, const aiMetadataEntry *> mEntries;
};

} // namespace Assimp::Legacy::Export::Gltf
