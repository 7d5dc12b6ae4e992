// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DTextures.h"

#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/O3D/Document/O3DDds.h"

namespace Assimp::Legacy::O3D {

TextureConverter::TextureConverter(const Document &document, SceneBuilder &scene) :
        mDocument(document), mImages(scene.images()), mContext(scene.context()),
        mKeepsOriginals(mContext.options.flag(kKeepImagesOption)) {}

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
    // An image in a folder stays a reference, unless it is of a kind that exporters could not use.
    const std::string kind = mDocument.isArchive || mKeepsOriginals ? "" : kindInFolder(uri);
    const std::optional<ByteView> file =
            mDocument.isArchive || kind == "dds" || kind == "tga" ? mDocument.findImage(uri) : std::nullopt;
    if (file && !file->empty()) {
        Paths &paths = mEmbedded[file->data()];
        if (paths.empty()) {
            paths = embed(*file, uri);
        }
        return paths;
    }
    if (!mDocument.isArchive) {
        return { mImages.refer(uri) };
    }
    mContext.warnings.addFor(uri, "an image is not in the archive");
    mContext.services->noteMissingImage(referenceTo(uri));
    return { referenceTo(uri) };
}

std::string TextureConverter::kindInFolder(const std::string &uri) const {
    constexpr size_t kSignatureBytes = 32;
    const std::optional<FoundImage> found = mContext.services->findImage(uri);
    return found ? imageKind(readHead(mContext.io, found->file, kSignatureBytes).view()) : "";
}

bool TextureConverter::hasAlpha(size_t texture) {
    const Texture &source = mDocument.textures[texture];
    if (source.isCube || source.uris.empty()) {
        return false;
    }
    const std::string &uri = source.uris[0];
    if (const std::string kind = mDocument.isArchive ? "any" : kindInFolder(uri); kind.empty() || kind == "jpg") {
        return false;
    }
    const std::optional<ByteView> file = mDocument.findImage(uri);
    if (!file || file->empty()) {
        return false;
    }
    const auto [known, isNew] = mHasAlpha.try_emplace(file->data());
    if (isNew) {
        known->second = showsThrough(*file, uri);
    }
    return known->second;
}

bool TextureConverter::showsThrough(ByteView file, const std::string &uri) {
    constexpr uint64_t kBytesPerStep = 256;
    // Each image is freed before the next, so only their time adds up.
    Budget trial = mContext.budget;
    const auto checkTime = [&] { trial.takeSteps(mBytesLookedAt / kBytesPerStep, "decoding one more image"); };
    const std::string kind = imageKind(file);
    bool shows = true;
    try {
        if (kind != "dds") {
            if (!canDecode(kind) || !mayHaveAlpha(file)) {
                return false;
            }
            checkTime();
            shows = !decodeImage(file, trial).isOpaque();
        } else if (const DdsFile dds(file); !dds.mayHaveAlpha()) {
            return false;
        } else if (dds.obstacle().empty()) {
            checkTime();
            shows = !dds.decode(0, trial).isOpaque();
        }
    } catch (const ImportError &error) {
        // The importer has no other need of these pixels.
        mContext.warnings.add("image " + inQuotes(uri) + " is taken to have alpha, unseen: " + error.what());
    }
    mBytesLookedAt += trial.used() - mContext.budget.used();
    return shows;
}

void TextureConverter::warnOfUnused() const {
    for (size_t i = 0; i < mDocument.textures.size(); ++i) {
        if (const std::vector<std::string> &uris = mDocument.textures[i].uris; mFaces.count(i) == 0) {
            mContext.warnings.addFor(uris.empty() ? "" : uris[0], "a texture that no material uses was left out");
        }
    }
}

TextureConverter::Paths TextureConverter::embed(ByteView file, const std::string &uri) {
    if (mKeepsOriginals || imageKind(file) != "dds") {
        return { embedViewable(mImages, file, uri) };
    }
    return inPlace([&] { return "image " + inQuotes(uri); },
            [&]() -> Paths {
                const DdsFile dds(file);
                if (const std::string obstacle = dds.obstacle(); !obstacle.empty()) {
                    mContext.warnings.add("image " + inQuotes(uri) + " cannot become a PNG: " + obstacle);
                    return { embedViewable(mImages, file, uri) };
                }
                if (!dds.isCube()) {
                    return { embedPixels(mImages, dds.decode(0, mContext.budget), uri) };
                }
                Paths paths;
                const std::string stem = std::string(folderOf(uri)).append(stemOf(uri)) + "_";
                for (size_t side = 0; side < kCubeFaces.size(); ++side) {
                    paths.push_back(
                            embedPixels(mImages, dds.decode(side, mContext.budget), stem + kCubeFaces[side] + ".png"));
                }
                return paths;
            });
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
