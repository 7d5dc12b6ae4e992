// SPDX-License-Identifier: BSD-3-Clause
#include "AtfWriter.h"

#include "AWDWriter.h"

#include <cmath>

namespace Assimp::Legacy::Testing::Atf {

namespace {

int blocksAlong(int texels) {
    return (texels + 3) / 4;
}

size_t blockCountOf(const Header &header) {
    return size_t(blocksAlong(header.width)) * size_t(blocksAlong(header.height));
}

bool hasAlphaBlocks(const Header &header) {
    return header.format == kPackedDxt5 || header.format == kDxt5;
}

Bytes packedBits(const std::array<uint8_t, 16> &indices, unsigned bits) {
    uint64_t word = 0;
    for (unsigned i = 0; i < indices.size(); ++i) {
        word |= uint64_t(indices[i]) << (i * bits);
    }
    Bytes bytes = ByteWriter().put<uint64_t>(word).bytes();
    bytes.resize(size_t(2) * bits);
    return bytes;
}

// The properties and the stream, without the size between them.
Bytes bareLzma(const Bytes &bytes) {
    Bytes packed = Awd::packed(bytes, Awd::Packing::Lzma);
    packed.erase(packed.begin() + 5, packed.begin() + 13);
    return packed;
}

Rgba colourOf(const Block &block, size_t texel, bool hasClearTexels) {
    const auto widened = [](int colour) {
        const int r = colour >> 11;
        const int g = colour >> 5 & 63;
        const int b = colour & 31;
        return std::array{ r << 3 | r >> 2, g << 2 | g >> 4, b << 3 | b >> 2 };
    };
    const auto mix = [&](int first, int second) {
        Rgba mixed = { 0, 0, 0, 255 };
        for (size_t i = 0; i < 3; ++i) {
            mixed[i] = uint8_t(
                    (first * widened(block.colours[0])[i] + second * widened(block.colours[1])[i]) / (first + second));
        }
        return mixed;
    };
    const bool hasThree = hasClearTexels && block.colours[0] <= block.colours[1];
    switch (block.colourIndices[texel]) {
    case 0: return mix(1, 0);
    case 1: return mix(0, 1);
    case 2: return hasThree ? mix(1, 1) : mix(2, 1);
    default: return hasThree ? Rgba{} : mix(1, 2);
    }
}

uint8_t alphaOf(const Block &block, size_t texel) {
    const int index = block.alphaIndices[texel];
    const int steps = block.alphas[0] > block.alphas[1] ? 7 : 5;
    if (index < 2) {
        return block.alphas[size_t(index)];
    }
    if (index > steps) {
        return index == 6 ? 0 : 255;
    }
    return uint8_t(((steps + 1 - index) * block.alphas[0] + (index - 1) * block.alphas[1]) / steps);
}

} // namespace

Blocks randomBlocks(const Header &header, std::mt19937 &random) {
    Blocks blocks(blockCountOf(header));
    for (Block &block : blocks) {
        block.colours = { uint16_t(random()), uint16_t(random()) };
        block.alphas = { uint8_t(random()), uint8_t(random()) };
        std::generate(block.colourIndices.begin(), block.colourIndices.end(), [&] { return uint8_t(random() % 4); });
        std::generate(block.alphaIndices.begin(), block.alphaIndices.end(), [&] { return uint8_t(random() % 8); });
    }
    return blocks;
}

Pixels shownBy(const Header &header, const Blocks &blocks) {
    return paint(header.width, header.height, [&](int x, int y) {
        const int place = y / 4 * blocksAlong(header.width) + x / 4;
        const int texel = y % 4 * 4 + x % 4;
        Rgba colour = colourOf(blocks.at(size_t(place)), size_t(texel), !hasAlphaBlocks(header));
        if (hasAlphaBlocks(header)) {
            colour[3] = alphaOf(blocks.at(size_t(place)), size_t(texel));
        }
        return colour;
    });
}

Level emptyLevel(const Header &header) {
    const bool hasEtc2 = header.version >= 3;
    switch (header.format) {
    case kRgb:
    case kRgba: return Level(1);
    case kPackedDxt1: return Level(hasEtc2 ? 11 : 8);
    case kPackedDxt5: return Level(hasEtc2 ? 16 : 10);
    default: return Level(hasEtc2 ? 4 : 3);
    }
}

Level levelOf(const Header &header, const Blocks &blocks) {
    ByteWriter whole;
    ByteWriter alphaIndices;
    ByteWriter colourIndices;
    for (const Block &block : blocks) {
        if (hasAlphaBlocks(header)) {
            whole.putAll<uint8_t>(block.alphas).raw(packedBits(block.alphaIndices, 3));
        }
        whole.putAll<uint16_t>(block.colours).raw(packedBits(block.colourIndices, 2));
        alphaIndices.raw(packedBits(block.alphaIndices, 3));
        colourIndices.raw(packedBits(block.colourIndices, 2));
    }
    Level level = emptyLevel(header);
    if (header.format == kDxt1 || header.format == kDxt5) {
        level[0] = whole.bytes();
        return level;
    }
    ByteWriter alphas;
    ByteWriter colours;
    for (const size_t end : { 0U, 1U }) {
        for (const Block &block : blocks) {
            alphas.put<uint8_t>(block.alphas[end]);
            colours.put<uint16_t>(block.colours[end]);
        }
    }
    const int width = blocksAlong(header.width);
    const int height = 2 * blocksAlong(header.height);
    auto record = level.begin();
    if (hasAlphaBlocks(header)) {
        *record++ = bareLzma(alphaIndices.bytes());
        *record++ = jpegXrOf(alphas.bytes(), width, height, 1);
    }
    *record++ = bareLzma(colourIndices.bytes());
    *record = jpegXrOf(colours.bytes(), width, height, 2);
    return level;
}

Level levelOf(const Header &header, const Pixels &pixels) {
    ByteWriter rows;
    for (const auto &[r, g, b, a] : pixels.texels) {
        rows.raw(header.format == kRgb ? Bytes{ r, g, b } : Bytes{ b, g, r, a });
    }
    return { jpegXrOf(rows.bytes(), pixels.width, pixels.height, header.format == kRgb ? 3 : 4) };
}

Bytes fileOf(const Header &header, const std::vector<Level> &levels) {
    const auto putSized = [&](ByteWriter &out, const Bytes &content) {
        if (header.version == 0) {
            out.put<uint8_t>(content.size() >> 16U).put<uint16_t>(content.size()).raw(content);
        } else {
            out.sized<uint32_t>(content);
        }
    };
    ByteWriter body(true);
    body.put<uint8_t>(header.format);
    for (const int side : { header.width, header.height }) {
        body.put<uint8_t>(std::ilogb(side));
    }
    body.put<uint8_t>(levels.size());
    for (const Level &level : levels) {
        for (const Bytes &record : level) {
            putSized(body, record);
        }
    }
    ByteWriter out(true);
    out.raw("ATF");
    if (header.version != 0) {
        out.raw(Bytes{ 0, 0, 0, 255, header.version });
    }
    putSized(out, body.bytes());
    return out.bytes();
}

Bytes plain(uint16_t colour, const Header &header) {
    return fileOf(header, { levelOf(header, Blocks(blockCountOf(header), Block{ { colour, 0 } })) });
}

} // namespace Assimp::Legacy::Testing::Atf
