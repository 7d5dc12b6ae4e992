// SPDX-License-Identifier: BSD-3-Clause
#include "Inflate.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "ByteReader.h"

#include <zlib.h>
#ifdef ASSIMP_LEGACY_HAVE_LIBDEFLATE
#include <libdeflate.h>
#endif

#include <climits>
#include <optional>

namespace Assimp::Legacy {

namespace {

constexpr uint64_t kMaxDeflateRatio = 1032;
constexpr uint64_t kUsualDeflateRatio = 6;
constexpr uint64_t kGrowthFactor = 4;

// A gzip file is any number of members, whose content is joined.
bool hasMemberAt(size_t offset, ByteView compressed, Wrapper wrapper) {
    return wrapper == Wrapper::Gzip && isGzip(ByteView(compressed.text().substr(offset)));
}

class ZlibStream {
public:
    ZlibStream(ByteView compressed, Wrapper wrapper) : mInput(compressed), mWrapper(wrapper) {
        constexpr int kGzipBit = 16;
        const int window =
                wrapper == Wrapper::None ? -MAX_WBITS : MAX_WBITS + (wrapper == Wrapper::Gzip ? kGzipBit : 0);
        if (inflateInit2(&mStream, window) != Z_OK) {
            throw std::bad_alloc();
        }
    }
    ZlibStream(const ZlibStream &) = delete;
    ZlibStream &operator=(const ZlibStream &) = delete;
    ~ZlibStream() { inflateEnd(&mStream); }

    /** Goes on until the stream ends, fails or has filled @p out. Returns zlib's status. */
    int fill(Buffer &out) {
        int status = Z_OK;
        while (status == Z_OK) {
            const auto inputChunk = static_cast<uInt>(std::min<size_t>(mInput.size() - mConsumed, UINT_MAX));
            const auto outputChunk = static_cast<uInt>(std::min<size_t>(out.size() - mProduced, UINT_MAX));
            mStream.next_in = const_cast<Bytef *>(mInput.data() + mConsumed);
            mStream.avail_in = inputChunk;
            mStream.next_out = out.data() + mProduced;
            mStream.avail_out = outputChunk;
            status = inflate(&mStream, Z_NO_FLUSH);
            mConsumed += inputChunk - mStream.avail_in;
            mProduced += outputChunk - mStream.avail_out;
            if (status == Z_STREAM_END && hasMemberAt(mConsumed, mInput, mWrapper)) {
                status = inflateReset(&mStream);
            }
        }
        return status;
    }

    /** Has the next fill() start at the beginning of its buffer. */
    void discardOutput() { mProduced = 0; }

    size_t consumed() const { return mConsumed; }
    size_t produced() const { return mProduced; }
    const char *problem() const { return mStream.msg != nullptr ? mStream.msg : "invalid stream"; }

private:
    ByteView mInput;
    Wrapper mWrapper;
    z_stream mStream{};
    size_t mConsumed = 0;
    size_t mProduced = 0;
};

/** Chooses the size of the output buffer, which no stream states reliably. */
class Capacity {
public:
    Capacity(ByteView compressed, Wrapper wrapper, const Budget &budget) :
            mCompressed(compressed), mWrapper(wrapper), mBudget(budget) {}

    size_t first(size_t expectedSize) {
        if (expectedSize == 0 && mWrapper == Wrapper::Gzip && mCompressed.size() >= 4) {
            expectedSize = ByteReader(ByteView(mCompressed.end() - 4, 4)).read<uint32_t>();
        }
        const bool plausible = expectedSize != 0 && expectedSize <= mCompressed.size() * kMaxDeflateRatio;
        return vetted(plausible ? expectedSize : mCompressed.size() * kUsualDeflateRatio + 64);
    }

    size_t after(size_t tooSmall) {
        if (tooSmall >= mBudget.inflationAllowance()) {
            mBudget.failInflation();
        }
        return vetted(tooSmall * kGrowthFactor);
    }

private:
    // Fresh memory costs more time than inflating does, so what could be a bomb is measured before it is stored.
    size_t vetted(uint64_t guess) {
        constexpr uint64_t kAlwaysAffordable = uint64_t(32) << 20;
        if (mEnough == 0 && guess > std::max(kAlwaysAffordable, mCompressed.size() * kUsualDeflateRatio * 2)) {
            mEnough = measure() + 1;
        }
        return static_cast<size_t>(std::min(mEnough != 0 ? mEnough : guess, mBudget.inflationAllowance()));
    }

    uint64_t measure() const {
        ZlibStream stream(mCompressed, mWrapper);
        Buffer scratch(size_t(1) << 18);
        uint64_t size = 0;
        do {
            stream.discardOutput();
            stream.fill(scratch);
            size += stream.produced();
            if (size > mBudget.inflationAllowance()) {
                mBudget.failInflation();
            }
        } while (stream.produced() == scratch.size());
        return size;
    }

    ByteView mCompressed;
    Wrapper mWrapper;
    const Budget &mBudget;
    /** A byte more than the stream gives, or 0 until it has been measured. */
    uint64_t mEnough = 0;
};

Buffer inflateWithZlib(ByteView compressed, Wrapper wrapper, size_t firstSize, Capacity &capacity) {
    ZlibStream stream(compressed, wrapper);
    Buffer out(firstSize);
    for (int status = stream.fill(out); status != Z_STREAM_END; status = stream.fill(out)) {
        if (status != Z_BUF_ERROR) {
            fail("the compressed data is damaged after ", stream.consumed(), " of its bytes (", stream.problem(), ")");
        }
        if (stream.produced() < out.size()) {
            fail("the compressed data is cut short: it ends after ", compressed.size(), " bytes");
        }
        out.resize(capacity.after(out.size()));
    }
    out.resize(stream.produced());
    return out;
}

// Nothing if the stream is damaged, since zlib can say where and how.
std::optional<Buffer> inflateQuickly([[maybe_unused]] ByteView compressed, [[maybe_unused]] Wrapper wrapper,
        [[maybe_unused]] size_t firstSize, [[maybe_unused]] Capacity &capacity) {
#ifdef ASSIMP_LEGACY_HAVE_LIBDEFLATE
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> decompressor(
            libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    auto *decompress = libdeflate_deflate_decompress_ex;
    if (wrapper != Wrapper::None) {
        decompress = wrapper == Wrapper::Zlib ? libdeflate_zlib_decompress_ex : libdeflate_gzip_decompress_ex;
    }
    Buffer out(firstSize);
    for (size_t consumed = 0, produced = 0; decompressor;) {
        size_t read = 0;
        size_t written = 0;
        const libdeflate_result result = decompress(decompressor.get(), compressed.data() + consumed,
                compressed.size() - consumed, out.data() + produced, out.size() - produced, &read, &written);
        if (result == LIBDEFLATE_SUCCESS) {
            consumed += read;
            produced += written;
            if (hasMemberAt(consumed, compressed, wrapper)) {
                continue;
            }
            out.resize(produced);
            return out;
        }
        // libdeflate pads a cut stream with zeros, so it can overflow a buffer that no whole stream could fill.
        if (result != LIBDEFLATE_INSUFFICIENT_SPACE || out.size() > compressed.size() * kMaxDeflateRatio) {
            break;
        }
        const size_t larger = capacity.after(out.size());
        if (larger <= out.size()) {
            break;
        }
        out.resize(larger);
    }
#endif
    return std::nullopt;
}

} // namespace

Buffer inflateAll(ByteView compressed, Wrapper wrapper, Budget &budget, size_t expectedSize) {
    Capacity capacity(compressed, wrapper, budget);
    const size_t firstSize = capacity.first(expectedSize);
    std::optional<Buffer> out = inflateQuickly(compressed, wrapper, firstSize, capacity);
    if (!out) {
        out = inflateWithZlib(compressed, wrapper, firstSize, capacity);
    }
    budget.chargeInflated(out->size());
    return std::move(*out);
}

Buffer inflateHead(ByteView compressed, Wrapper wrapper, size_t size) {
    ZlibStream stream(compressed, wrapper);
    Buffer out(size);
    stream.fill(out);
    out.resize(stream.produced());
    return out;
}

uint32_t crc32Of(ByteView bytes) {
#ifdef ASSIMP_LEGACY_HAVE_LIBDEFLATE
    return libdeflate_crc32(0, bytes.data(), bytes.size());
#else
    return static_cast<uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
#endif
}

} // namespace Assimp::Legacy
