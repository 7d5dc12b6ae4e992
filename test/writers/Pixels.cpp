// SPDX-License-Identifier: BSD-3-Clause
#include "Pixels.h"

#include <zlib.h>

#include <algorithm>
#include <cstring>

#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wunused-function"
#endif
#ifndef __clang_analyzer__
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#endif
#define STBI_ONLY_PNG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#include <stb/stb_image.h>

namespace Assimp::Legacy::Testing {

Pixels paint(int width, int height, const std::function<Rgba(int x, int y)> &colourAt) {
    Pixels pixels{ width, height, {} };
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            pixels.texels.push_back(colourAt(x, y));
        }
    }
    return pixels;
}

Pixels testPattern(int width, int height) {
    return paint(width, height, [](int x, int y) {
        return Rgba{ uint8_t(10 + 50 * x), uint8_t(20 + 60 * y), uint8_t(200 - 7 * x - 31 * y), 255 };
    });
}

Bytes pngOf(const Pixels &pixels) {
    const bool opaque =
            std::all_of(pixels.texels.begin(), pixels.texels.end(), [](const Rgba &texel) { return texel[3] == 255; });
    Bytes rows;
    for (int y = 0; y < pixels.height; ++y) {
        rows.push_back(0); // No filter.
        for (int x = 0; x < pixels.width; ++x) {
            rows.insert(rows.end(), pixels.at(x, y).begin(), pixels.at(x, y).end() - (opaque ? 1 : 0));
        }
    }
    ByteWriter out(true);
    const auto chunk = [&](const char *type, const Bytes &content) {
        const Bytes typed = ByteWriter().raw(type).raw(content).bytes();
        out.put<uint32_t>(content.size()).raw(typed).put<uint32_t>(crc32_z(0, typed.data(), typed.size()));
    };
    out.raw("\x89PNG\r\n\x1A\n");
    const Bytes format = { 8, uint8_t(opaque ? 2 : 6), 0, 0, 0 };
    chunk("IHDR", ByteWriter(true).put<uint32_t>(pixels.width).put<uint32_t>(pixels.height).raw(format).bytes());
    chunk("IDAT", zlibCompressed(rows));
    chunk("IEND", {});
    return out.bytes();
}

Bytes tgaOf(const Pixels &pixels) {
    ByteWriter out;
    out.raw(Bytes{ 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0 }).put<uint16_t>(pixels.width).put<uint16_t>(pixels.height);
    out.put<uint8_t>(32).put<uint8_t>(8);
    for (int y = pixels.height - 1; y >= 0; --y) {
        for (int x = 0; x < pixels.width; ++x) {
            const Rgba &texel = pixels.at(x, y);
            out.raw(Bytes{ texel[2], texel[1], texel[0], texel[3] });
        }
    }
    return out.bytes();
}

Bytes bmpOf(const Pixels &pixels) {
    constexpr size_t kTgaHeaderSize = 18;
    constexpr uint32_t kHeadersSize = 54;
    const Bytes tga = tgaOf(pixels);
    const Bytes rows(tga.begin() + kTgaHeaderSize, tga.end());
    ByteWriter out;
    out.raw("BM").put<uint32_t>(kHeadersSize + rows.size()).put<uint32_t>(0).put<uint32_t>(kHeadersSize);
    out.put<uint32_t>(40).put<int32_t>(pixels.width).put<int32_t>(pixels.height).put<uint16_t>(1).put<uint16_t>(32);
    return out.raw(Bytes(24)).raw(rows).bytes();
}

Bytes redDotGif() {
    const Bytes screenAndPalette = { 1, 0, 1, 0, 0x80, 0, 0, 255, 0, 0, 0, 0, 0 };
    const Bytes frameAndCodes = { ',', 0, 0, 0, 0, 1, 0, 1, 0, 0, 2, 2, 0x44, 1, 0, ';' };
    return ByteWriter().raw("GIF89a").raw(screenAndPalette).raw(frameAndCodes).bytes();
}

Pixels decodePng(const uint8_t *data, size_t size) {
    Pixels pixels;
    stbi_uc *decoded = stbi_load_from_memory(data, static_cast<int>(size), &pixels.width, &pixels.height, nullptr, 4);
    if (decoded == nullptr) {
        return {};
    }
    pixels.texels.resize(static_cast<size_t>(pixels.width) * static_cast<size_t>(pixels.height));
    std::memcpy(pixels.texels.data(), decoded, pixels.texels.size() * sizeof(Rgba));
    stbi_image_free(decoded);
    return pixels;
}

} // namespace Assimp::Legacy::Testing
