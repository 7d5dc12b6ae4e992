// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"

#include <string>

namespace Assimp::Legacy {

/** Eight bits a channel, in the order R, G, B, A, top row first. */
struct Image {
    static constexpr size_t kChannels = 4;

    /** Charges the pixels to @p budget and leaves them uninitialised. */
    static Image allocate(uint32_t width, uint32_t height, Budget &budget);

    size_t rowBytes() const { return width * kChannels; }
    uint8_t *row(size_t y) { return pixels.data() + y * rowBytes(); }
    const uint8_t *row(size_t y) const { return pixels.view().data() + y * rowBytes(); }
    bool isOpaque() const;

    uint32_t width = 0;
    uint32_t height = 0;
    Buffer pixels;
};

/** The usual extension for an image file, judged by its content: png, jpg, gif, bmp, dds, atf, tga, or "". */
std::string imageKind(ByteView bytes);

/** Whether decodeImage() reads this kind: png, jpg, tga, bmp and gif. */
bool canDecode(const std::string &kind);

/** False if the header of a PNG, JPEG or TGA file shows that it is opaque, which saves decoding it. */
bool mayHaveAlpha(ByteView bytes);

Image decodeImage(ByteView bytes, Budget &budget);

/** A PNG file, without an alpha channel if the image is opaque. */
Buffer encodePng(const Image &image);

} // namespace Assimp::Legacy
