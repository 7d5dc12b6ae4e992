// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/O3D/O3DDocument.h"

#include <map>

namespace Assimp::Legacy::O3D {

// O3DTextures.cpp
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

    /** Whether any texel of a 2D texture has an alpha below 1. */
    bool hasAlpha(size_t texture);

    void warnOfUnused() const;

private:
    using Paths = std::vector<std::string>;

    Paths pathsOf(const std::string &uri);
    std::string kindInFolder(const std::string &uri) const;
    bool showsThrough(ByteView file, const std::string &uri);
    Paths embed(ByteView file, const std::string &uri);

    const Document &mDocument;
    ImageStore &mImages;
    ImportContext &mContext;
    bool mKeepsOriginals;
    std::map<size_t, std::vector<Face>> mFaces;
    /** By where the file lies in memory. */
    std::map<const uint8_t *, Paths> mEmbedded;
    std::map<const uint8_t *, bool> mHasAlpha;
    /** The pixels of the images that were decoded only to be looked at. */
    uint64_t mBytesLookedAt = 0;
};

// O3DTransparency.cpp
/** What O3D does with the alpha that a material's shader gives. */
struct Transparency {
    enum class Mode { Opaque, Mask, Blend };

    Mode mode = Mode::Opaque;
    /** For Mode::Mask, the least alpha that is drawn. */
    float cutoff = 0;
    bool isAdditive = false;
};

/** @param hasStockShader Whether O3D's loader makes the shader, and so looks into the textures. */
Transparency transparencyOf(const Material &material, const Settings &states, bool hasStockShader,
        TextureConverter &textures, Warnings &warnings);

} // namespace Assimp::Legacy::O3D
