// SPDX-License-Identifier: BSD-3-Clause
#include "AtfFile.h"

#include "AssetLib/LegacyCommon/Images/Dxt.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "JpegXr.h"

#include <lzma.h>

namespace Assimp::Legacy {

namespace {

constexpr unsigned kAtfCubeFlag = 0x80;
constexpr unsigned kAtfLossy = 12;
constexpr unsigned kAtfLossyWithAlpha = 13;
constexpr unsigned kMaxAtfSideLog2 = 14;
constexpr unsigned kAtfVersionWithEtc2 = 3;

/** A level is a run of records: those that we read, then those for PVRTC and ETC1, and from version 3 for ETC2. */
struct AtfRecordCounts {
    size_t read;
    size_t pvrtcAndEtc1;
    size_t etc2;
};
constexpr std::array<AtfRecordCounts, 6> kRecordsOfAtfFormat = { { { 1, 0, 0 }, { 1, 0, 0 }, { 2, 6, 3 }, { 1, 2, 1 },
        { 4, 6, 6 }, { 1, 2, 1 } } };

// Steps over the signature and the file's length, which the records' own lengths make needless.
unsigned readAtfVersion(ByteReader &in) {
    constexpr uint8_t kLongHeaderMark = 0xFF;
    in.skip(6);
    if (in.peek<uint8_t>() != kLongHeaderMark) {
        return 0;
    }
    in.skip(1);
    const unsigned version = in.read<uint8_t>();
    in.skip<uint32_t>();
    return version;
}

ByteView readAtfRecord(ByteReader &in, unsigned version) {
    const size_t high = version == 0 ? in.read<uint8_t>() : in.read<uint16_t>();
    return in.readBytes(high << 16U | in.read<uint16_t>());
}

// The record has five bytes of LZMA properties, and then the stream, without a size or an end mark.
Buffer decompressIndices(ByteView record, size_t size) {
    constexpr size_t kPropertiesBytes = 5;
    std::array<lzma_filter, 2> filters = { { { LZMA_FILTER_LZMA1, nullptr }, { LZMA_VLI_UNKNOWN, nullptr } } };
    if (record.size() < kPropertiesBytes ||
            lzma_properties_decode(filters.data(), nullptr, record.data(), kPropertiesBytes) != LZMA_OK) {
        fail("its LZMA properties are not valid");
    }
    // The dictionary is allocated at once, and never needs to be larger than the output.
    const std::unique_ptr<void, decltype(&std::free)> options(filters[0].options, std::free);
    static_cast<lzma_options_lzma *>(options.get())->dict_size = static_cast<uint32_t>(size);
    Buffer indices(size);
    lzma_stream stream = LZMA_STREAM_INIT;
    lzma_ret status = lzma_raw_decoder(&stream, filters.data());
    stream.next_in = record.data() + kPropertiesBytes;
    stream.avail_in = record.size() - kPropertiesBytes;
    stream.next_out = indices.data();
    stream.avail_out = size;
    while (status == LZMA_OK && stream.avail_out != 0) {
        status = lzma_code(&stream, LZMA_RUN);
    }
    const bool isWhole = stream.avail_out == 0;
    lzma_end(&stream);
    if (!isWhole) {
        fail("its LZMA data is damaged or cut short");
    }
    return indices;
}

/**
 * Fills one half of every DXT5 block, or all of every DXT1 block: two endpoints, then the indices that blend them.
 * The image has every block's first endpoint in its upper half, and the second in its lower.
 */
void unpackDxtPart(ByteView packedIndices, ByteView endpointImage, JpegXrPixels pixels, uint32_t columns, uint32_t rows,
        uint8_t *out, size_t stride) {
    constexpr size_t kPartBytes = 8;
    const size_t blocks = size_t(columns) * rows;
    const size_t indexBytes = kPartBytes - 2 * static_cast<size_t>(pixels);
    const Buffer indices = decompressIndices(packedIndices, blocks * indexBytes);
    const Buffer endpoints = decodeJpegXr(endpointImage, columns, 2 * rows, pixels);
    const PackedArray<uint16_t> colours(endpoints.view(), ByteOrder::Native);
    for (size_t block = 0; block < blocks; ++block) {
        uint8_t *next = out + block * stride;
        for (const size_t endpoint : { block, blocks + block }) {
            if (pixels == JpegXrPixels::Grey) {
                *next++ = endpoints.view().data()[endpoint];
            } else {
                *next++ = static_cast<uint8_t>(colours[endpoint]);
                *next++ = static_cast<uint8_t>(colours[endpoint] >> 8U);
            }
        }
        std::copy_n(indices.view().data() + block * indexBytes, indexBytes, next);
    }
}

} // namespace

AtfFile::AtfFile(ByteView bytes) {
    if (!bytes.startsWith("ATF")) {
        fail("it is not an ATF file");
    }
    const auto damaged = [] { return "it is a damaged ATF file"; };
    ByteReader in(bytes, ByteOrder::Big);
    const unsigned version = inPlace(damaged, [&] { return readAtfVersion(in); });
    const uint8_t *header = inPlace(damaged, [&] { return in.readBytes(4).data(); });
    const unsigned format = header[0];
    const unsigned levels = header[3];
    if ((format & kAtfCubeFlag) != 0) {
        fail("it is an ATF cube map");
    }
    if (format >= kRecordsOfAtfFormat.size()) {
        const bool isLossy = format == kAtfLossy || format == kAtfLossyWithAlpha;
        fail("it is an ATF file in the ", isLossy ? "lossy" : "unknown", " format ", format);
    }
    if (std::max(header[1], header[2]) > kMaxAtfSideLog2) {
        fail(damaged(), ": it claims more pixels than any texture has");
    }
    mFormat = static_cast<Format>(format);
    mWidth = 1U << header[1];
    mHeight = 1U << header[2];

    // A file that is made for streaming leaves its largest levels empty.
    const AtfRecordCounts &counts = kRecordsOfAtfFormat[format];
    const size_t unread = counts.pvrtcAndEtc1 + (version >= kAtfVersionWithEtc2 ? counts.etc2 : 0);
    for (unsigned level = 0; level < levels; ++level) {
        for (size_t i = 0; i < counts.read; ++i) {
            mRecords[i] = inPlace(damaged, [&] { return readAtfRecord(in, version); });
        }
        if (!mRecords[0].empty()) {
            if (!needsJpegXr() && mRecords[0].size() < dxtBytes()) {
                fail(damaged(), ": its pixels need ", dxtBytes(), " bytes, but have ", mRecords[0].size());
            }
            return;
        }
        for (size_t i = 0; i < unread; ++i) {
            if (!inPlace(damaged, [&] { return readAtfRecord(in, version); }).empty()) {
                fail("it is an ATF file without DXT data, made for the PVRTC or ETC of mobile devices");
            }
        }
        mWidth = std::max(mWidth / 2, 1U);
        mHeight = std::max(mHeight / 2, 1U);
    }
    fail("it is an ATF file without DXT data or any other pixels");
}

bool AtfFile::needsJpegXr() const {
    return mFormat != Format::Dxt1 && mFormat != Format::Dxt5;
}

Image AtfFile::decode(Budget &budget) const {
    // What it is decoded from takes at most as much again.
    budget.expect(uint64_t(mWidth) * mHeight, 2 * Image::kChannels, "the image's pixels");
    Budget charged = budget;
    Image image = Image::allocate(mWidth, mHeight, charged);
    const Dxt kind = isDxt5() ? Dxt::Five : Dxt::One;
    if (mFormat == Format::Rgb || mFormat == Format::Rgba) {
        decodePixels(image);
    } else if (needsJpegXr()) {
        decodeDxt(unpackDxt().view(), kind, image);
    } else {
        decodeDxt(mRecords[0], kind, image);
    }
    budget = charged;
    return image;
}

void AtfFile::decodePixels(Image &image) const {
    if (mFormat == Format::Rgba) {
        image.pixels = decodeJpegXr(mRecords[0], mWidth, mHeight, JpegXrPixels::Rgba);
        return;
    }
    const Buffer rgb = decodeJpegXr(mRecords[0], mWidth, mHeight, JpegXrPixels::Rgb);
    uint8_t *out = image.pixels.data();
    for (const uint8_t *in = rgb.view().begin(); in != rgb.view().end(); in += 3) {
        out = std::copy_n(in, 3, out);
        *out++ = UINT8_MAX;
    }
}

Buffer AtfFile::unpackDxt() const {
    Buffer blocks(dxtBytes());
    const uint32_t columns = blockColumns();
    const uint32_t rows = blockRows();
    if (isDxt5()) {
        unpackDxtPart(mRecords[0], mRecords[1], JpegXrPixels::Grey, columns, rows, blocks.data(), 16);
        unpackDxtPart(mRecords[2], mRecords[3], JpegXrPixels::Rgb565, columns, rows, blocks.data() + 8, 16);
    } else {
        unpackDxtPart(mRecords[0], mRecords[1], JpegXrPixels::Rgb565, columns, rows, blocks.data(), 8);
    }
    return blocks;
}

} // namespace Assimp::Legacy
