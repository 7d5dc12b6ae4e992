// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/O3D/O3DDocument.h"

namespace Assimp::Legacy::O3D {

/** Finds the images of textures, and embeds each once. */
class TextureConverter {
public:
    struct Face {
        /** As a material stores it. */
        std::string path;
        /** One of kCubeFaces, "all" for a whole cube in one file, or null for a 2D texture. */
        const char *side;
    };

    TextureConverter(const Document &document, SceneBuilder &scene);

    /** None for a blank texture. */
    const std::vector<Face> &facesOf(size_t texture);

    size_t unusedCount() const { return mDocument.textures.size() - mFaces.size(); }

private:
    using Paths = std::vector<std::string>;

    Paths pathsOf(const std::string &uri);
    bool needsConverting(const std::string &uri) const;
    Paths embed(ByteView file, const std::string &uri);

    const Document &mDocument;
    ImageStore &mImages;
    ImportContext &mContext;
    std::map<size_t, std::vector<Face>> mFaces;
    /** By where the file lies in memory. */
    std::map<const uint8_t *, Paths> mEmbedded;
};

} // namespace Assimp::Legacy::O3D
