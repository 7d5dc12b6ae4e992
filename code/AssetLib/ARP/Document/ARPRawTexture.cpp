// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPRawTexture.h"

#include "AssetLib/LegacyCommon/Reading/Readers.h"

namespace Assimp::Legacy::ARP {

namespace {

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

ByteView readRawRecord(ByteReader &in) {
    ByteReader ahead = in;
    const uint64_t width = ahead.read<uint32_t>();
    const size_t pixels = ahead.checkCount(width * ahead.read<uint32_t>(), Image::kChannels, "pixels");
    return in.readBytes(2 * sizeof(uint32_t) + pixels * Image::kChannels);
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
