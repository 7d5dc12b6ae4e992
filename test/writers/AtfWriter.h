// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Pixels.h"

#include <random>

namespace Assimp::Legacy::Testing::Atf {

enum Format : uint8_t { kRgb, kRgba, kPackedDxt1, kDxt1, kPackedDxt5, kDxt5, kLossy = 12, kCube = 0x80 };

struct Header {
    uint8_t format = kDxt1;
    /** Powers of two. */
    int width = 4;
    int height = 4;
    /** 0 has the short header. */
    uint8_t version = 3;
};

/** Four by four texels, as DXT stores them. */
struct Block {
    std::array<uint16_t, 2> colours;
    std::array<uint8_t, 16> colourIndices = {};
    std::array<uint8_t, 2> alphas = { 255, 255 };
    std::array<uint8_t, 16> alphaIndices = {};
};
using Blocks = std::vector<Block>;

inline constexpr uint16_t kRed565 = 0xF800;
inline constexpr uint16_t kGreen565 = 0x07E0;
inline constexpr uint16_t kBlue565 = 0x001F;

Blocks randomBlocks(const Header &header, std::mt19937 &random);

/** What the blocks show, by the arithmetic of the S3TC specification. */
Pixels shownBy(const Header &header, const Blocks &blocks);

/** The records of one level. */
using Level = std::vector<Bytes>;

/** For formats 2 to 5. The records for other GPUs are empty. */
Level levelOf(const Header &header, const Blocks &blocks);
/** For formats 0 and 1. */
Level levelOf(const Header &header, const Pixels &pixels);
Level emptyLevel(const Header &header);

Bytes fileOf(const Header &header, const std::vector<Level> &levels);

/** A whole file in one colour, in formats 2 to 5. */
Bytes plain(uint16_t colour, const Header &header = {});

/** Lossless. By @p pixelBytes, the pixels are grey, RGB565, RGB or BGRA. Throws in a build without jxrlib. */
Bytes jpegXrOf(Bytes rows, int width, int height, int pixelBytes);

} // namespace Assimp::Legacy::Testing::Atf
