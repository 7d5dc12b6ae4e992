// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

#ifdef ASSIMP_LEGACY_HAVE_LZMA

#include <lzma.h>

namespace Assimp::Legacy::AWD {

namespace {

constexpr size_t kLzmaPropertiesSize = 5;
constexpr uint64_t kUnknownSize = UINT64_MAX;

struct LzmaFrame {
    ByteView properties;
    uint64_t size = 0;
    ByteView data;
};

// Read as a .lzma header, the specified framing would give a size that is made of compressed data, and a dictionary of
// over a gigabyte. Some encoders do state such a dictionary; what follows then decides, since LZMA data starts with 0.
bool hasClassicHeader(ByteView framed) {
    constexpr size_t kClassicHeaderSize = kLzmaPropertiesSize + sizeof(uint64_t);
    if (framed.size() < kClassicHeaderSize) {
        return false;
    }
    ByteReader in(framed);
    in.skip(1);
    const auto dictionarySize = in.read<uint32_t>();
    const auto size = in.read<uint64_t>();
    const bool dataFollows = !in.atEnd() && in.peek<uint8_t>() == 0;
    return (size == kUnknownSize || size >> 40 == 0) && (dictionarySize <= 1U << 30 || dataFollows);
}

LzmaFrame readLzmaFrame(ByteView framed) {
    ByteReader in(framed);
    LzmaFrame frame;
    if (hasClassicHeader(framed)) {
        frame.properties = in.readBytes(kLzmaPropertiesSize);
        frame.size = in.read<uint64_t>();
    } else {
        frame.size = in.read<uint32_t>();
        frame.properties = in.readBytes(kLzmaPropertiesSize);
    }
    frame.data = in.rest();
    return frame;
}

class LzmaDecoder {
public:
    LzmaDecoder(const LzmaFrame &frame, uint64_t maxOutput) {
        std::array<lzma_filter, 2> filters = { { { LZMA_FILTER_LZMA1, nullptr }, { LZMA_VLI_UNKNOWN, nullptr } } };
        if (lzma_properties_decode(filters.data(), nullptr, frame.properties.data(), kLzmaPropertiesSize) != LZMA_OK) {
            fail("the LZMA properties are not valid");
        }
        const std::unique_ptr<lzma_options_lzma, decltype(&std::free)> options(
                static_cast<lzma_options_lzma *>(filters[0].options), std::free);
        // The dictionary is allocated at once, and never needs to be larger than the output.
        options->dict_size = static_cast<uint32_t>(std::min<uint64_t>(options->dict_size, maxOutput));
        if (lzma_raw_decoder(&mStream, filters.data()) != LZMA_OK) {
            throw std::bad_alloc();
        }
        mStream.next_in = frame.data.data();
        mStream.avail_in = frame.data.size();
    }
    LzmaDecoder(const LzmaDecoder &) = delete;
    LzmaDecoder &operator=(const LzmaDecoder &) = delete;
    ~LzmaDecoder() { lzma_end(&mStream); }

    /** Fills @p out, or stops at an end marker and returns true. */
    bool fill(Buffer &out) {
        mStream.next_out = out.data();
        mStream.avail_out = out.size();
        while (mStream.avail_out != 0) {
            const lzma_ret status = lzma_code(&mStream, LZMA_RUN);
            if (status == LZMA_STREAM_END) {
                return true;
            }
            // Without an end marker, what follows the last byte may look like anything.
            if (status != LZMA_OK && mStream.avail_out != 0) {
                fail("the LZMA data is ", status == LZMA_BUF_ERROR ? "cut short" : "damaged", " after ",
                        mStream.total_in, " of its bytes");
            }
        }
        return false;
    }

    uint64_t produced() const { return mStream.total_out; }

private:
    lzma_stream mStream = LZMA_STREAM_INIT;
};

// Decodes into a small buffer over and over, so that a bomb is found out without filling memory.
uint64_t measureLzma(const LzmaFrame &frame, const Budget &budget) {
    LzmaDecoder decoder(frame, budget.inflationAllowance());
    Buffer scratch(size_t(1) << 18);
    while (!decoder.fill(scratch) && decoder.produced() <= budget.inflationAllowance()) {
    }
    return decoder.produced();
}

} // namespace

Buffer decompressLzma(ByteView framed, Budget &budget) {
    const LzmaFrame frame = readLzmaFrame(framed);
    const uint64_t size = frame.size != kUnknownSize ? frame.size : measureLzma(frame, budget);
    budget.chargeInflated(size);
    LzmaDecoder decoder(frame, size);
    Buffer out(static_cast<size_t>(size));
    decoder.fill(out);
    if (decoder.produced() != size) {
        fail("the LZMA data should give ", size, " bytes, but ends after ", decoder.produced());
    }
    return out;
}

} // namespace Assimp::Legacy::AWD

#else

namespace Assimp::Legacy::AWD {

Buffer decompressLzma(ByteView /*framed*/, Budget & /*budget*/) {
    fail("the data is compressed with LZMA, which this build cannot read; build Assimp with liblzma and "
         "ASSIMP_AWD_USE_LZMA=ON, or save the file again with zlib compression");
}

} // namespace Assimp::Legacy::AWD

#endif

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
