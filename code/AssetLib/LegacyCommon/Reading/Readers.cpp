// SPDX-License-Identifier: BSD-3-Clause
#include "Readers.h"
#include "Bytes.h"
#include "Text.h"

#include <zlib.h>

#include <algorithm>
#include <climits>
#include <optional>

namespace Assimp::Legacy {

namespace {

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

    /** Writes from the start of @p out until that is full, or the stream ends or fails. Returns zlib's status. */
    int fill(Buffer &out) {
        mProduced = 0;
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
            // A gzip file is any number of members, whose content is joined.
            if (status == Z_STREAM_END && mWrapper == Wrapper::Gzip &&
                    isGzip(ByteView(mInput.text().substr(mConsumed)))) {
                status = inflateReset(&mStream);
            }
        }
        return status;
    }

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

// No stream states its size reliably. Fresh memory costs more time than inflating does, so a bomb must not get much.
size_t guessSize(ByteView compressed, Wrapper wrapper, uint64_t expected, const Budget &budget) {
    constexpr uint64_t kAlwaysAffordable = uint64_t(32) << 20;
    constexpr uint64_t kMaxRatio = 1032;
    constexpr uint64_t kGenerousRatio = 12;
    if (expected == 0 && wrapper == Wrapper::Gzip && compressed.size() >= 4) {
        expected = ByteReader(ByteView(compressed.end() - 4, 4)).read<uint32_t>();
    }
    const uint64_t generous = compressed.size() * kGenerousRatio + 64;
    const bool plausible =
            expected != 0 && expected <= std::max(generous, std::min(compressed.size() * kMaxRatio, kAlwaysAffordable));
    return static_cast<size_t>(std::min(plausible ? expected : generous, budget.inflationAllowance()));
}

// Inflates into a small buffer over and over. Fails if the stream is damaged, cut short or over the budget.
size_t measureInflated(ByteView compressed, Wrapper wrapper, const Budget &budget) {
    ZlibStream stream(compressed, wrapper);
    Buffer scratch(size_t(1) << 18);
    for (size_t size = 0;;) {
        const int status = stream.fill(scratch);
        size += stream.produced();
        if (size > budget.inflationAllowance()) {
            budget.failInflation();
        }
        if (status == Z_STREAM_END) {
            return size;
        }
        if (status != Z_BUF_ERROR) {
            fail("the compressed data is damaged after ", stream.consumed(), " of its bytes (", stream.problem(), ")");
        }
        if (stream.produced() < scratch.size()) {
            fail("the compressed data is cut short: it ends after ", compressed.size(), " bytes");
        }
    }
}

std::optional<Buffer> inflateWithZlib(ByteView compressed, Wrapper wrapper, size_t capacity) {
    ZlibStream stream(compressed, wrapper);
    Buffer out(capacity);
    if (stream.fill(out) != Z_STREAM_END) {
        return std::nullopt;
    }
    out.resize(stream.produced());
    return out;
}

} // namespace

// A stream over a socket or an archive may deliver less than it is asked for.
size_t readFully(IOStream &stream, uint8_t *out, size_t size) {
    size_t done = 0;
    while (done < size) {
        const size_t got = stream.Read(out + done, 1, size - done);
        if (got == 0) {
            break;
        }
        done += got;
    }
    return done;
}

Stream openStream(IOSystem &io, const std::string &path) {
    return Stream(io.Open(path.c_str(), "rb"), StreamCloser{ &io });
}

Buffer readHead(IOSystem &io, const std::string &path, size_t size) {
    const Stream stream = openStream(io, path);
    if (!stream) {
        return {};
    }
    Buffer head(std::min(size, stream->FileSize()));
    head.resize(readFully(*stream, head.data(), head.size()));
    return head;
}

Buffer readFile(IOSystem &io, const std::string &path, Budget &budget) {
    const Stream stream = openStream(io, path);
    if (!stream) {
        fail("cannot open ", inQuotes(path));
    }
    const size_t size = stream->FileSize();
    budget.charge(size, 1, "the file");
    Buffer content(size);
    if (const size_t got = readFully(*stream, content.data(), size); got != size) {
        fail("could read only ", got, " of the ", size, " bytes of ", inQuotes(path));
    }
    return content;
}

void ByteReader::failShort(size_t size) const {
    fail("needs ", size, " bytes at offset ", offset(), ", but the data ends after ", remaining());
}

void ByteReader::failCount(uint64_t count, size_t itemSize, const char *items) const {
    fail("needs ", count, " ", items, " of at least ", itemSize, " bytes at offset ", offset(),
            ", but the data ends after ", remaining(), " bytes");
}

Buffer inflateAll(ByteView compressed, Wrapper wrapper, Budget &budget, size_t expectedSize) {
    const auto attempt = fastDeflate() != nullptr ? fastDeflate()->inflate : inflateWithZlib;
    std::optional<Buffer> out = attempt(compressed, wrapper, guessSize(compressed, wrapper, expectedSize, budget));
    if (!out) {
        const size_t size = measureInflated(compressed, wrapper, budget);
        out = attempt(compressed, wrapper, size);
        out = out ? std::move(*out) : inflateHead(compressed, wrapper, size); // What zlib accepts is valid.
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
    const FastDeflate *fast = fastDeflate();
    return fast != nullptr ? fast->checksum(bytes) : static_cast<uint32_t>(crc32_z(0, bytes.data(), bytes.size()));
}

} // namespace Assimp::Legacy
