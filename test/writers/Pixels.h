// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ByteWriter.h"

#include <array>
#include <functional>

namespace Assimp::Legacy::Testing {

using Rgba = std::array<uint8_t, 4>;

/** An image, top row first. */
struct Pixels {
    int width = 0;
    int height = 0;
    std::vector<Rgba> texels;

    const Rgba &at(int x, int y) const {
        return texels[static_cast<size_t>(y) * static_cast<size_t>(width) + static_cast<size_t>(x)];
    }
    bool operator==(const Pixels &other) const { return width == other.width && texels == other.texels; }
};

Pixels paint(int width, int height, const std::function<Rgba(int x, int y)> &colourAt);

/** Small, with every texel different, so that any turn or flip shows. */
Pixels testPattern(int width = 4, int height = 2);

Bytes pngOf(const Pixels &pixels);

/** Uncompressed, 32 bits, bottom row first. */
Bytes tgaOf(const Pixels &pixels);
Bytes bmpOf(const Pixels &pixels);

/** One red pixel. */
Bytes redDotGif();

/** Decodes a PNG with stb_image, which shares no code with the importers' encoder. Empty if it is not valid. */
Pixels decodePng(const uint8_t *data, size_t size);

} // namespace Assimp::Legacy::Testing
