// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAPackBits.h"

#include "AssetLib/LegacyCommon/Images/Image.h"
#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::AVA {

namespace {

constexpr size_t kLongestRun = 128;
constexpr uint8_t kNoOperation = 128;
/** Most runs are short, and are quickest written as one block of this size, which may reach past their end. */
constexpr size_t kBlockSize = 16;

} // namespace

uint64_t leastPackedSize(uint32_t width, uint32_t height) {
    constexpr uint64_t kRepeatSize = 2;
    return (width + kLongestRun - 1) / kLongestRun * kRepeatSize * Image::kChannels * height;
}

RowUnpacker::RowUnpacker(const PackedImage &image) :
        mImage(image), mIn(image.data), mLines(image.width * Image::kChannels + kBlockSize) {}

void RowUnpacker::unpackRow(uint8_t *texels) {
    constexpr std::array kChannelNames = { "red", "green", "blue", "alpha" };
    const size_t width = mImage.width;
    uint8_t *lines = mLines.data();
    for (size_t channel = 0; channel < Image::kChannels; ++channel) {
        const auto place = [&] {
            return message("the image of patch ", mImage.patch, ", row ", mRow, ", ", kChannelNames[channel]);
        };
        inPlace(place, [&] { unpackLine(lines + channel * width); });
    }
    for (size_t x = 0; x < width; ++x) {
        for (size_t channel = 0; channel < Image::kChannels; ++channel) {
            texels[x * Image::kChannels + channel] = lines[channel * width + x];
        }
    }
    ++mRow;
}

void RowUnpacker::unpackLine(uint8_t *line) {
    const ByteView packed = mIn.rest();
    const uint8_t *next = packed.begin();
    for (const uint8_t *const lineEnd = line + mImage.width; line != lineEnd;) {
        const auto available = static_cast<size_t>(packed.end() - next);
        if (available != 0 && *next == kNoOperation) {
            ++next;
            continue;
        }
        const bool literal = available != 0 && *next < kNoOperation;
        const size_t packetSize = literal ? *next + 2U : 2U;
        if (packetSize > available) {
            fail("the image's ", mImage.data.size(), " bytes end before this scan line does");
        }
        const size_t count = literal ? *next + 1U : 257U - *next;
        if (count > static_cast<size_t>(lineEnd - line)) {
            fail("a run of ", count, " crosses the end of the scan line, which has room for ", lineEnd - line);
        }
        if (count <= kBlockSize && available > kBlockSize) {
            literal ? std::memcpy(line, next + 1, kBlockSize) : std::memset(line, next[1], kBlockSize);
        } else {
            literal ? std::memcpy(line, next + 1, count) : std::memset(line, next[1], count);
        }
        line += count;
        next += packetSize;
    }
    mIn.skip(static_cast<size_t>(next - packed.begin()));
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
