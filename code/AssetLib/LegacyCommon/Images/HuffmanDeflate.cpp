// SPDX-License-Identifier: BSD-3-Clause
#include "HuffmanDeflate.h"

#include <zlib.h>
#ifdef ASSIMP_LEGACY_HAVE_LIBDEFLATE
#include <libdeflate.h>
#endif

#include <algorithm>
#include <array>
#include <numeric>

namespace Assimp::Legacy {

namespace {

constexpr size_t kEndOfBlock = 256;
constexpr size_t kSymbols = 257;
// Four codes and the bits left over from a byte fit in one word.
constexpr unsigned kLongestCode = 14;

using CodeTable = std::array<uint32_t, kSymbols>;

/** Writes the lowest bit first. It stores whole words, so the buffer needs eight bytes to spare. */
struct BitWriter {
    void add(uint64_t bits, unsigned count) {
        pending |= bits << pendingCount;
        pendingCount += count;
    }

    void flush() {
        for (unsigned i = 0; i < sizeof(pending); ++i) {
            out[i] = static_cast<uint8_t>(pending >> (8 * i));
        }
        out += pendingCount / 8;
        pending >>= pendingCount & ~7U;
        pendingCount %= 8;
    }

    void put(uint64_t bits, unsigned count) {
        add(bits, count);
        flush();
    }

    uint8_t *out;
    uint64_t pending = 0;
    unsigned pendingCount = 0;
};

// Codes alone are written with their highest bit first.
uint32_t reversedBits(uint32_t code, unsigned length) {
    uint32_t reversed = 0;
    for (unsigned i = 0; i < length; ++i) {
        reversed = reversed << 1U | (code >> i & 1U);
    }
    return reversed;
}

// Huffman's tree. Its inner nodes arise in order of weight, so two queues do for a heap.
CodeTable huffmanLengths(const CodeTable &counts) {
    constexpr size_t kNodes = 2 * kSymbols - 1;
    std::array<size_t, kSymbols> symbols{};
    std::iota(symbols.begin(), symbols.end(), 0);
    std::stable_sort(symbols.begin(), symbols.end(), [&](size_t a, size_t b) { return counts[a] < counts[b]; });
    std::array<uint32_t, kNodes> weights{};
    std::array<size_t, kNodes> parents{};
    std::transform(symbols.begin(), symbols.end(), weights.begin(), [&](size_t symbol) { return counts[symbol]; });
    for (size_t leaf = 0, inner = kSymbols, node = kSymbols; node < kNodes; ++node) {
        for (int children = 0; children < 2; ++children) {
            const bool takesLeaf = leaf < kSymbols && (inner == node || weights[leaf] <= weights[inner]);
            const size_t child = takesLeaf ? leaf++ : inner++;
            weights[node] += weights[child];
            parents[child] = node;
        }
    }
    std::array<uint32_t, kNodes> depths{};
    CodeTable lengths{};
    for (size_t node = kNodes - 1; node-- > 0;) {
        depths[node] = depths[parents[node]] + 1;
        if (node < kSymbols) {
            lengths[symbols[node]] = depths[node];
        }
    }
    return lengths;
}

// From a sample of the bytes, so every symbol gets a code.
CodeTable codeLengthsFor(ByteView block) {
    constexpr size_t kStride = 11;
    CodeTable counts;
    counts.fill(1);
    for (size_t i = 0; i < block.size(); i += kStride) {
        ++counts[block.data()[i]];
    }
    CodeTable lengths = huffmanLengths(counts);
    while (*std::max_element(lengths.begin(), lengths.end()) > kLongestCode) {
        std::transform(counts.begin(), counts.end(), counts.begin(), [](uint32_t count) { return count / 2 + 1; });
        lengths = huffmanLengths(counts);
    }
    return lengths;
}

// RFC 1951, section 3.2.7.
BitWriter putBlock(BitWriter out, ByteView block, bool isLast) {
    const CodeTable lengths = codeLengthsFor(block);
    CodeTable codes{};
    for (uint32_t length = 1, next = 0; length <= kLongestCode; ++length, next *= 2) {
        for (size_t symbol = 0; symbol < kSymbols; ++symbol) {
            codes[symbol] |= lengths[symbol] == length ? reversedBits(next++, length) : 0;
        }
    }
    out.put(isLast ? 5 : 4, 3); // With codes of its own.
    out.put(1U << 5U | 15U << 10U, 14); // 257 literal codes, 2 for distances, and 19 for the lengths of codes.
    for (int i = 0; i < 19; ++i) {
        out.put(i < 3 ? 0 : 4, 3); // No repeats, and four bits for each length.
    }
    for (size_t symbol = 0; symbol < kSymbols + 2; ++symbol) {
        out.put(reversedBits(symbol < kSymbols ? lengths[symbol] : 1, 4), 4);
    }
    const uint8_t *byte = block.begin();
    for (; block.end() - byte >= 4; byte += 4) {
        for (size_t i = 0; i < 4; ++i) {
            out.add(codes[byte[i]], lengths[byte[i]]);
        }
        out.flush();
    }
    for (; byte != block.end(); ++byte) {
        out.put(codes[*byte], lengths[*byte]);
    }
    out.put(codes[kEndOfBlock], lengths[kEndOfBlock]);
    return out;
}

uint32_t adler32Of(ByteView bytes) {
#ifdef ASSIMP_LEGACY_HAVE_LIBDEFLATE
    return libdeflate_adler32(1, bytes.data(), bytes.size());
#else
    return static_cast<uint32_t>(adler32_z(1, bytes.data(), bytes.size()));
#endif
}

} // namespace

Buffer deflateWithoutMatches(ByteView bytes) {
    constexpr size_t kBlockSize = size_t(1) << 17;
    constexpr size_t kFrameSize = 256;
    const size_t blocks = bytes.size() / kBlockSize + 1;
    Buffer stream((bytes.size() / 8 + 1) * kLongestCode + blocks * kFrameSize);
    BitWriter out = { stream.data() };
    out.put(0x0178, 16); // DEFLATE, at the fastest level.
    for (size_t i = 0; i < blocks; ++i) {
        const size_t start = i * kBlockSize;
        out = putBlock(
                out, ByteView(bytes.data() + start, std::min(kBlockSize, bytes.size() - start)), i + 1 == blocks);
    }
    out.put(0, (8 - out.pendingCount) % 8);
    const uint32_t checksum = adler32Of(bytes);
    for (int shift = 24; shift >= 0; shift -= 8) {
        out.put(checksum >> shift & 0xFFU, 8);
    }
    stream.resize(static_cast<size_t>(out.out - stream.data()));
    return stream;
}

} // namespace Assimp::Legacy
