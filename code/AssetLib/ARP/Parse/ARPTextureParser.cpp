// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPFields.h"
#include "ARPParser.h"
#include "AssetLib/ARP/Document/ARPRawTexture.h"

namespace Assimp::Legacy::ARP {

namespace {

enum TextureFlag : size_t { kEmbeddedFlag, kGzipFlag, kPngFlag, kTgaFlag, kRawFlag, kUpsideDownFlag };
constexpr size_t kTextureFlagCount = 12;

} // namespace

Texture readTexture(ByteReader &in, Layout layout) {
    Texture texture;
    texture.name = unpadded(readString(in));
    texture.flags = in.readBytes(kTextureFlagCount);
    const auto has = [&](TextureFlag flag) { return texture.flags.data()[flag] != 0; };
    const bool isPublished = layout == Layout::Published;

    // Real files store a size only for an embedded image; the table lists one regardless.
    if (has(kEmbeddedFlag) || (isPublished && !in.atEnd())) {
        texture.data = in.readBytes(in.readCount<int32_t>(1, "bytes of image"));
    }
    if (!texture.data.empty()) {
        const auto rawStorage = has(kGzipFlag) ? Texture::Storage::GzippedRaw : Texture::Storage::Raw;
        // The table calls the raw flag unused, so there it may hold anything.
        const bool isRaw = has(kRawFlag) && !(isPublished && (has(kPngFlag) || has(kTgaFlag)));
        texture.storage = isRaw ? rawStorage : Texture::Storage::ImageFile;
    }

    // The players take an image of no stated kind for an upside-down PNG.
    const bool hasImage = !texture.name.empty() || !texture.data.empty();
    const bool hasKind = has(kPngFlag) || has(kTgaFlag) || has(kRawFlag);
    texture.isUpsideDown = has(kUpsideDownFlag) || (hasImage && !hasKind && !isPublished);
    return texture;
}

Texture readEarlyTexture(ByteReader &in, std::string_view name) {
    Texture texture;
    texture.name = name;
    if (in.read<int32_t>() != 0) {
        in.skip<int32_t>(2); // An unused number, and a size that the width and height imply.
        texture.storage = Texture::Storage::Raw;
        texture.data = readRawRecord(in);
    }
    return texture;
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
