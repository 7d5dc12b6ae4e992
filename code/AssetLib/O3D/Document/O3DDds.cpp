// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DDds.h"

#include "AssetLib/LegacyCommon/Images/Dxt.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::O3D {

namespace {

constexpr size_t kDdsHeaderSize = 128;
constexpr uint32_t kMaxDdsSide = 65536;
constexpr uint32_t kMaxDdsLevels = 17;
constexpr size_t kBlockSide = 4;

// Flags of the pixel format.
constexpr uint32_t kDdsAlpha = 0x3;
constexpr uint32_t kDdsCompressed = 0x4;
constexpr uint32_t kDdsRgb = 0x40;
constexpr uint32_t kDdsLuminance = 0x20000;

// Flags of the shape.
constexpr uint32_t kDdsCube = 0x200;
constexpr uint32_t kDdsAllFaces = 0xFC00;
constexpr uint32_t kDdsVolume = 0x200000;

/** Takes one channel out of a pixel, and stretches it to eight bits. */
class MaskedChannel {
public:
    MaskedChannel(uint32_t mask, uint8_t ifAbsent) {
        // Only the top eight bits of a wider channel matter.
        while (mask != 0 && (((mask >> mShift) & 1) == 0 || (mask >> mShift) > UINT8_MAX)) {
            ++mShift;
        }
        mHighest = mask >> mShift;
        for (uint32_t value = 0; value <= mHighest; ++value) {
            mStretched[value] = mask == 0 ? ifAbsent : static_cast<uint8_t>((value * 255 + mHighest / 2) / mHighest);
        }
    }

    uint8_t of(uint32_t pixel) const { return mStretched[(pixel >> mShift) & mHighest]; }

private:
    uint32_t mShift = 0;
    uint32_t mHighest = 0;
    std::array<uint8_t, 256> mStretched{};
};

} // namespace

DdsFile::DdsFile(ByteView bytes) {
    if (bytes.size() < kDdsHeaderSize) {
        fail("the DDS file ends inside its header, after ", bytes.size(), " bytes");
    }
    ByteReader in(bytes);
    in.skip<uint32_t>(3); // The magic, the header's size, and flags that writers often get wrong.
    mHeight = in.read<uint32_t>();
    mWidth = in.read<uint32_t>();
    in.skip<uint32_t>(2); // Pitch and depth.
    mLevels = std::clamp(in.read<uint32_t>(), 1U, kMaxDdsLevels);
    in.skip<uint32_t>(12);
    mFormatFlags = in.read<uint32_t>();
    const std::string_view fourCC = in.readBytes(4).text();
    mCompression = (mFormatFlags & kDdsCompressed) != 0 ? fourCC : "";
    mBitsPerPixel = in.read<uint32_t>();
    in.readArray<uint32_t>(mMasks.size()).copyTo(mMasks.data());
    in.skip<uint32_t>();
    mShape = in.read<uint32_t>();
    in.skip<uint32_t>(3);
    mContent = in.rest();
    if (mWidth > kMaxDdsSide || mHeight > kMaxDdsSide) {
        fail("the DDS file claims ", mWidth, " x ", mHeight, " pixels, more than any texture has");
    }
}

bool DdsFile::isCube() const {
    return (mShape & kDdsCube) != 0;
}

std::string DdsFile::obstacle() const {
    if ((mShape & kDdsVolume) != 0 || (isCube() && (mShape & kDdsAllFaces) != kDdsAllFaces)) {
        return "it is a volume or a part of a cube";
    }
    if (mCompression == "DXT1" || mCompression == "DXT3" || mCompression == "DXT5") {
#ifdef ASSIMP_LEGACY_HAVE_SQUISH
        return "";
#else
        return "decoding DXT needs a build with libsquish";
#endif
    }
    const bool masked = mCompression.empty() && (mFormatFlags & (kDdsRgb | kDdsLuminance | kDdsAlpha)) != 0 &&
            mBitsPerPixel % 8 == 0 && mBitsPerPixel >= 8 && mBitsPerPixel <= 32;
    return masked ? "" : "its pixels are not DXT1, DXT3, DXT5 or whole numbers of up to 32 bits";
}

bool DdsFile::mayHaveAlpha() const {
    if (mCompression != "DXT1") {
        return mCompression.empty() ? (mFormatFlags & kDdsAlpha) != 0 : mCompression.substr(0, 3) == "DXT";
    }
    // A texel is clear where its two bits are set, in a block whose first colour is not above its second.
    const PackedArray<uint32_t> words(
            ByteView(mContent.data(), static_cast<size_t>(std::min<uint64_t>(levelSize(0), mContent.size()))));
    for (size_t i = 0; i + 1 < words.size(); i += 2) {
        if ((words[i] & 0xFFFFU) <= words[i] >> 16U && (words[i + 1] & words[i + 1] >> 1U & 0x55555555U) != 0) {
            return true;
        }
    }
    return false;
}

uint64_t DdsFile::levelSize(uint32_t level) const {
    const uint64_t width = std::max(mWidth >> level, 1U);
    const uint64_t height = std::max(mHeight >> level, 1U);
    if (mCompression.empty()) {
        return width * height * (mBitsPerPixel / 8);
    }
    return ((width + 3) / kBlockSide) * ((height + 3) / kBlockSide) * (mCompression == "DXT1" ? 8 : 16);
}

Image DdsFile::decode(size_t face, Budget &budget) const {
    uint64_t start = 0;
    for (uint32_t level = 0; level < mLevels; ++level) {
        start += face * levelSize(level);
    }
    if (start + levelSize(0) > mContent.size()) {
        fail("the DDS file is cut short: its pixels need ", start + levelSize(0), " bytes, but have ", mContent.size());
    }
    const ByteView stored(mContent.data() + start, static_cast<size_t>(levelSize(0)));
    Image image = Image::allocate(mWidth, mHeight, budget);
    if (mCompression.empty()) {
        decodeMasked(stored, image);
    } else {
        decodeDxt(stored, mCompression == "DXT1" ? Dxt::One : (mCompression == "DXT3" ? Dxt::Three : Dxt::Five), image);
    }
    return image;
}

void DdsFile::decodeMasked(ByteView pixels, Image &image) const {
    const bool grey = (mFormatFlags & kDdsLuminance) != 0;
    const MaskedChannel channels[] = { { mMasks[0], 0 }, { mMasks[grey ? 0 : 1], 0 }, { mMasks[grey ? 0 : 2], 0 },
        { (mFormatFlags & kDdsAlpha) != 0 ? mMasks[3] : 0, UINT8_MAX } };
    uint8_t *out = image.pixels.data();
    for (const uint8_t *in = pixels.begin(); in != pixels.end();) {
        uint32_t pixel = 0;
        for (uint32_t shift = 0; shift < mBitsPerPixel; shift += 8) {
            pixel |= uint32_t(*in++) << shift;
        }
        for (const MaskedChannel &channel : channels) {
            *out++ = channel.of(pixel);
        }
    }
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
