// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Images/Image.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

#include <assimp/texture.h>

namespace Assimp::Legacy {

/** The path of an image that is not embedded, as a material stores it. */
std::string referenceTo(std::string_view path);

/** The images of a scene. Each call returns the path that a material stores for the image. */
class ImageStore {
public:
    explicit ImageStore(ImportContext &context);

    /** Whether the user asked for images as they are stored. */
    bool keepsOriginals() const { return mKeepOriginals; }

    /**
     * Embeds an image file. PNG and JPEG go in byte for byte; TGA, BMP and GIF become PNG unless keepsOriginals();
     * anything else goes in as it is, with a warning. Equal files are stored once.
     */
    std::string embed(ByteView file, std::string_view name);

    /** Embeds pixels as a PNG, and gives their memory back to the budget. */
    std::string embed(Image image, std::string_view name);

    /** Refers to an image outside the model, under the name it has on disk. A missing one is a warning. */
    std::string refer(std::string_view storedName);

    std::vector<std::unique_ptr<aiTexture>> release() { return std::move(mTextures); }

private:
    std::string store(ByteView file, const std::string &kind, std::string_view name);

    ImportContext &mContext;
    bool mKeepOriginals;
    std::vector<std::unique_ptr<aiTexture>> mTextures;
    /** Keyed by a hash of the size and a sample of the bytes. */
    std::unordered_multimap<size_t, size_t> mTexturesByHash;
    std::unordered_map<std::string, std::string> mReferences;
};

} // namespace Assimp::Legacy
