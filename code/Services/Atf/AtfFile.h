// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Images/Image.h"

#include <array>

namespace Assimp::Legacy {

/** A file in Adobe Texture Format, of which the largest level can be decoded. */
class AtfFile {
public:
    /** Finds that level. Fails, saying what the file is, if it is damaged or of a kind that cannot be decoded. */
    explicit AtfFile(ByteView bytes);

    /** Whether decode() hands its data to jxrlib, which is not safe if that is damaged. */
    bool needsJpegXr() const;

    uint32_t width() const { return mWidth; }
    uint32_t height() const { return mHeight; }

    Image decode(Budget &budget) const;

private:
    enum class Format : uint8_t { Rgb, Rgba, PackedDxt1, Dxt1, PackedDxt5, Dxt5 };

    bool isDxt5() const { return mFormat == Format::PackedDxt5 || mFormat == Format::Dxt5; }
    uint32_t blockColumns() const { return (mWidth + 3) / 4; }
    uint32_t blockRows() const { return (mHeight + 3) / 4; }
    size_t dxtBytes() const { return size_t(blockColumns()) * blockRows() * (isDxt5() ? 16 : 8); }
    void decodePixels(Image &image) const;
    Buffer unpackDxt() const;

    Format mFormat;
    uint32_t mWidth;
    uint32_t mHeight;
    /** The level's first records, which hold its pixels or its DXT blocks. */
    std::array<ByteView, 4> mRecords;
};

} // namespace Assimp::Legacy
