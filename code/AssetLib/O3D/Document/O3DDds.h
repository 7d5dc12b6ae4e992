// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Images/Image.h"

#include <array>

namespace Assimp::Legacy::O3D {

/** A DirectDraw Surface file, of which the largest level of each face can be decoded. */
class DdsFile {
public:
    /** Reads the header, and fails if it is damaged. */
    explicit DdsFile(ByteView bytes);

    /** Why decode() cannot be used; empty if it can. */
    std::string obstacle() const;

    /** Its six faces are in the order of kCubeFaces. */
    bool isCube() const;

    /** False if it is opaque, as far as that shows without decoding. */
    bool mayHaveAlpha() const;

    Image decode(size_t face, Budget &budget) const;

private:
    uint64_t levelSize(uint32_t level) const;
    void decodeMasked(ByteView pixels, Image &image) const;

    ByteView mContent;
    uint32_t mWidth;
    uint32_t mHeight;
    uint32_t mLevels;
    uint32_t mFormatFlags;
    /** Empty if the pixels are not compressed. */
    std::string_view mCompression;
    uint32_t mBitsPerPixel;
    /** Of red, green, blue and alpha. */
    std::array<uint32_t, 4> mMasks;
    uint32_t mShape;
};

} // namespace Assimp::Legacy::O3D
