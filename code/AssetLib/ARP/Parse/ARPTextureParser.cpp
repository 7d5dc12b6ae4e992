// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPTextureParser.h"

#include "ARPFields.h"
#include "AssetLib/LegacyCommon/Reading/Inflate.h"

namespace Assimp::Legacy::ARP {

namespace {

enum TextureFlag : size_t { kEmbeddedFlag, kGzipFlag, kPngFlag, kTgaFlag, kRawFlag, kUpsideDownFlag };
constexpr size_t kTextureFlagCount = 12;

// Steps over a width, a height and that many pixels, and returns all of it.
ByteView readRawRecord(ByteReader &in) {
    ByteReader ahead = in;
    const uint64_t width = ahead.read<uint32_t>();
    const size_t pixels = ahead.checkCount(width * ahead.read<uint32_t>(), Image::kChannels, "pixels");
    return in.readBytes(2 * sizeof(uint32_t) + pixels * Image::kChannels);
}

Image decodeRawRecord(ByteReader stored, Budget &budget) {
    ByteReader in(readRawRecord(stored));
    const auto width = in.read<uint32_t>();
    Image image = Image::allocate(width, in.read<uint32_t>(), budget);
    // The file has the bottom row first.
    for (size_t y = image.height; y-- > 0;) {
        std::memcpy(image.row(y), in.readBytes(image.rowBytes()).data(), image.rowBytes());
    }
    return image;
}

} // namespace

Texture readTexture(ByteReader &in, Layout layout) {
    Texture texture;
    texture.name = unpadded(readString(in));
    texture.flags = in.readBytes(kTextureFlagCount);
    const auto has = [&](TextureFlag flag) { return texture.flags.data()[flag] != 0; };

    // Real files store a size only for an embedded image; the table lists one regardless.
    if (has(kEmbeddedFlag) || (isPublished(layout) && !in.atEnd())) {
        texture.data = in.readBytes(in.readCount<int32_t>(1, "bytes of image"));
    }
    if (!texture.data.empty()) {
        const auto rawStorage = has(kGzipFlag) ? Texture::Storage::GzippedRaw : Texture::Storage::Raw;
        texture.storage = has(kRawFlag) ? rawStorage : Texture::Storage::ImageFile;
    }

    // The players take an image of no stated kind for an upside-down PNG.
    const bool hasImage = !texture.name.empty() || !texture.data.empty();
    const bool hasKind = has(kPngFlag) || has(kTgaFlag) || has(kRawFlag);
    texture.isUpsideDown = has(kUpsideDownFlag) || (hasImage && !hasKind && !isPublished(layout));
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

Image decodeRawTexture(const Texture &texture, Budget &budget) {
    if (texture.storage == Texture::Storage::Raw) {
        return decodeRawRecord(ByteReader(texture.data), budget);
    }
    const Buffer inflated = inflateAll(texture.data, Wrapper::Gzip, budget);
    ByteReader in(inflated.view());
    in.skip<int32_t>(); // A size that the width and height imply.
    Image image = decodeRawRecord(in, budget);
    budget.release(inflated.size());
    return image;
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
