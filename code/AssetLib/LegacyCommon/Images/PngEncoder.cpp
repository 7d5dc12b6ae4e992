// SPDX-License-Identifier: BSD-3-Clause
// PNG is three chunks around a zlib stream. Framing them here lets the fastest compressor at hand do the work, and
// needs no library that Assimp lacks.
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Services.h"
#include "Image.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace Assimp::Legacy {

namespace {

constexpr int kFastestLevel = 1;
constexpr size_t kChunkFrameSize = 12;

// Each row as its difference from the row above, which is cheap and suits photographs and flat colour alike.
template <size_t Channels>
Buffer filteredRows(const Image &image) {
    constexpr uint8_t kUpFilter = 2;
    const size_t size = (1 + image.width * Channels) * image.height;
    Buffer rows(size + Image::kChannels); // Texels are copied whole, so the last one may reach past the end.
    const size_t rowBytes = image.rowBytes();
    const std::vector<uint8_t> zeros(rowBytes);
    std::vector<uint8_t> differences(rowBytes);
    const uint8_t *texels = differences.data();
    uint8_t *out = rows.data();
    for (size_t y = 0; y < image.height; ++y) {
        const uint8_t *row = image.row(y);
        const uint8_t *above = y == 0 ? zeros.data() : image.row(y - 1);
        std::transform(row, row + rowBytes, above, differences.begin(),
                [](uint8_t value, uint8_t base) { return static_cast<uint8_t>(value - base); });
        *out++ = kUpFilter;
        for (size_t x = 0; x < rowBytes; x += Image::kChannels, out += Channels) {
            std::memcpy(out, texels + x, Image::kChannels);
        }
    }
    rows.resize(size);
    return rows;
}

Buffer compressRows(ByteView rows) {
    if (const FastDeflate *fast = fastDeflate()) {
        return fast->deflate(rows, kFastestLevel);
    }
    uLongf size = compressBound(static_cast<uLong>(rows.size()));
    Buffer out(size);
    if (compress2(out.data(), &size, rows.data(), static_cast<uLong>(rows.size()), kFastestLevel) != Z_OK) {
        throw std::bad_alloc();
    }
    out.resize(size);
    return out;
}

uint8_t *putBigEndian(uint8_t *out, uint32_t value) {
    for (int shift = 24; shift >= 0; shift -= 8) {
        *out++ = static_cast<uint8_t>(value >> shift);
    }
    return out;
}

uint8_t *putChunk(uint8_t *out, std::string_view type, ByteView content) {
    uint8_t *start = putBigEndian(out, static_cast<uint32_t>(content.size()));
    out = std::copy(content.begin(), content.end(), std::copy(type.begin(), type.end(), start));
    return putBigEndian(out, crc32Of(ByteView(start, static_cast<size_t>(out - start))));
}

} // namespace

Buffer encodePng(const Image &image) {
    constexpr std::string_view kSignature = "\x89PNG\r\n\x1A\n";
    constexpr size_t kMaxPixelBytes = size_t(1) << 30;
    if (image.pixels.size() > kMaxPixelBytes) {
        fail("an image of ", image.width, " x ", image.height, " pixels is too large for an embedded PNG");
    }
    const bool opaque = image.isOpaque();
    const Buffer compressed = compressRows((opaque ? filteredRows<3>(image) : filteredRows<4>(image)).view());

    std::array<uint8_t, 13> header{};
    uint8_t *depthAndType = putBigEndian(putBigEndian(header.data(), image.width), image.height);
    depthAndType[0] = 8;
    depthAndType[1] = opaque ? 2 : 6; // Truecolour, without or with alpha.

    Buffer png(kSignature.size() + 3 * kChunkFrameSize + header.size() + compressed.size());
    uint8_t *out = std::copy(kSignature.begin(), kSignature.end(), png.data());
    out = putChunk(out, "IHDR", ByteView(header.data(), header.size()));
    out = putChunk(out, "IDAT", compressed.view());
    putChunk(out, "IEND", ByteView());
    return png;
}

} // namespace Assimp::Legacy
