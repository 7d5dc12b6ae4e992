// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"

#include <assimp/texture.h>

namespace Assimp::Legacy {

/** The path of an image that is not embedded, as a material stores it. */
std::string referenceTo(std::string_view path);

/** The images of a scene. Each call returns the path that a material stores for the image. */
class ImageStore {
public:
    explicit ImageStore(ImportContext &context) : mContext(context) {}

    ImportContext &context() { return mContext; }

    /** An image file in the model, and an image outside it that it names. The Services decide what becomes of them. */
    std::string embed(ByteView file, std::string_view name) { return mContext.services->embed(*this, file, name); }
    std::string refer(std::string_view storedName) { return mContext.services->refer(*this, storedName); }

    /** Embeds a file byte for byte, with its usual extension as @p kind. Equal files are stored once. */
    std::string store(ByteView file, const std::string &kind, std::string_view name);

    std::vector<std::unique_ptr<aiTexture>> release() { return std::move(mTextures); }

private:
    ImportContext &mContext;
    std::vector<std::unique_ptr<aiTexture>> mTextures;
    /** Keyed by a hash of the size and a sample of the bytes. */
    std::unordered_multimap<size_t, size_t> mTexturesByHash;
};

} // namespace Assimp::Legacy
