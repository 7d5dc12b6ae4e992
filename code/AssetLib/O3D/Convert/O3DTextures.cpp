// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DTextures.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/O3D/Document/O3DDds.h"

namespace Assimp::Legacy::O3D {

TextureConverter::TextureConverter(const Document &document, SceneBuilder &scene) :
        mDocument(document), mImages(scene.images()), mContext(scene.context()) {}

const std::vector<TextureConverter::Face> &TextureConverter::facesOf(size_t texture) {
    const auto [known, isNew] = mFaces.try_emplace(texture);
    std::vector<Face> &faces = known->second;
    const Texture &source = mDocument.textures[texture];
    for (size_t i = 0; isNew && i < source.uris.size(); ++i) {
        if (source.uris[i].empty()) {
            continue;
        }
        const Paths paths = pathsOf(source.uris[i]);
        if (!source.isCube) {
            faces.push_back({ paths[0], nullptr });
        } else if (source.uris.size() > 1) {
            faces.push_back({ paths[0], kCubeFaces[i] });
        } else {
            for (size_t side = 0; side < paths.size(); ++side) {
                faces.push_back({ paths[side], paths.size() > 1 ? kCubeFaces[side] : "all" });
            }
        }
    }
    return faces;
}

// One path, or six for a DDS cube that is taken apart.
TextureConverter::Paths TextureConverter::pathsOf(const std::string &uri) {
    const std::optional<ByteView> file =
            mDocument.isArchive || needsConverting(uri) ? mDocument.findFile(uri) : std::nullopt;
    if (file && !file->empty()) {
        Paths &paths = mEmbedded[file->data()];
        if (paths.empty()) {
            paths = embed(*file, uri);
        }
        return paths;
    }
    if (mDocument.isArchive) {
        mContext.warnings.add("image " + inQuotes(uri) + " is not in the archive");
    }
    const std::string path = mDocument.isArchive ? withForwardSlashes(toUtf8(uri)) : mImages.refer(uri);
    return { path.rfind(AI_EMBEDDED_TEXNAME_PREFIX, 0) == 0 ? "./" + path : path };
}

// An image in a folder stays a reference, unless it is of a kind that exporters could not use.
bool TextureConverter::needsConverting(const std::string &uri) const {
    constexpr size_t kSignatureBytes = 32;
    const std::optional<std::string> found = mImages.keepsOriginals() ? std::nullopt : mContext.folder.find(uri);
    if (!found) {
        return false;
    }
    const std::string kind = imageKind(readHead(mContext.io, mContext.folder.pathOf(*found), kSignatureBytes).view());
    return kind == "dds" || kind == "tga";
}

TextureConverter::Paths TextureConverter::embed(ByteView file, const std::string &uri) {
    if (mImages.keepsOriginals() || imageKind(file) != "dds") {
        return { mImages.embed(file, uri) };
    }
    return inPlace([&] { return "image " + inQuotes(uri); },
            [&]() -> Paths {
                const DdsFile dds(file);
                if (const std::string obstacle = dds.obstacle(); !obstacle.empty()) {
                    mContext.warnings.add("image " + inQuotes(uri) + " cannot become a PNG: " + obstacle);
                    return { mImages.embed(file, uri) };
                }
                if (!dds.isCube()) {
                    return { mImages.embed(dds.decode(0, mContext.budget), uri) };
                }
                Paths paths;
                const std::string stem = std::string(folderOf(uri)).append(stemOf(uri)) + "_";
                for (size_t side = 0; side < kCubeFaces.size(); ++side) {
                    paths.push_back(mImages.embed(dds.decode(side, mContext.budget), stem + kCubeFaces[side] + ".png"));
                }
                return paths;
            });
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
