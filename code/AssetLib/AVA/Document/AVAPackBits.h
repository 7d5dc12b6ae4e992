// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"

namespace Assimp::Legacy::AVA {

/** No image of this size packs into fewer bytes. */
uint64_t leastPackedSize(uint32_t width, uint32_t height);

/** Unpacks an image row by row. Each row is stored as four PackBits scan lines: red, green, blue and alpha. */
class RowUnpacker {
public:
    explicit RowUnpacker(const PackedImage &image);

    /** Writes the next row to @p texels, four bytes a texel. */
    void unpackRow(uint8_t *texels);

    size_t unreadBytes() const { return mIn.remaining(); }

private:
    void unpackLine(uint8_t *line);

    const PackedImage &mImage;
    ByteReader mIn;
    std::vector<uint8_t> mLines;
    uint32_t mRow = 0;
};

} // namespace Assimp::Legacy::AVA
