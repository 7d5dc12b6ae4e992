// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// What only parsers use: reading numbers within bounds, and decompression.
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "Bytes.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <type_traits>

namespace Assimp::Legacy {

enum class ByteOrder {
    Little,
    Big,
#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    Native = Big
#else
    Native = Little
#endif
};

/** Numbers that lie in a file, unaligned and in the file's byte order. Their bytes are known to be there. */
template <typename T>
class PackedArray {
    static_assert(std::is_arithmetic_v<T>);

public:
    PackedArray() = default;
    explicit PackedArray(ByteView bytes, ByteOrder order = ByteOrder::Little) :
            mData(bytes.data()), mSize(bytes.size() / sizeof(T)), mSwapped(order != ByteOrder::Native) {}

    size_t size() const { return mSize; }
    bool empty() const { return mSize == 0; }

    T operator[](size_t index) const {
        T value;
        std::memcpy(&value, mData + index * sizeof(T), sizeof(T));
        return mSwapped ? reversed(mData + index * sizeof(T)) : value;
    }

    /** Converts every number; @p out has room for size() of them. */
    template <typename Out>
    void copyTo(Out *out) const {
        if (std::is_same_v<T, Out> && !mSwapped && mSize != 0) {
            std::memcpy(out, mData, mSize * sizeof(T));
            return;
        }
        for (size_t i = 0; i < mSize; ++i) {
            out[i] = static_cast<Out>((*this)[i]);
        }
    }

private:
    static T reversed(const uint8_t *stored) {
        std::array<uint8_t, sizeof(T)> bytes;
        std::reverse_copy(stored, stored + sizeof(T), bytes.begin());
        T value;
        std::memcpy(&value, bytes.data(), sizeof(T));
        return value;
    }

    const uint8_t *mData = nullptr;
    size_t mSize = 0;
    bool mSwapped = false;
};

/** Reads forwards through bytes, and fails rather than pass their end. Copy it to look ahead. */
class ByteReader {
public:
    /** @param origin The offset of @p bytes in the file, for messages. */
    explicit ByteReader(ByteView bytes, ByteOrder order = ByteOrder::Little, size_t origin = 0) :
            mBytes(bytes), mOrder(order), mOrigin(origin) {}

    size_t offset() const { return mOrigin + mPosition; }
    size_t remaining() const { return mBytes.size() - mPosition; }
    bool atEnd() const { return remaining() == 0; }
    ByteOrder order() const { return mOrder; }
    ByteView rest() const { return { mBytes.data() + mPosition, remaining() }; }

    ByteView readBytes(size_t size) {
        if (size > remaining()) {
            failShort(size);
        }
        const ByteView bytes(mBytes.data() + mPosition, size);
        mPosition += size;
        return bytes;
    }

    template <typename T>
    T read() {
        return PackedArray<T>(readBytes(sizeof(T)), mOrder)[0];
    }

    template <typename T>
    T peek() const {
        return ByteReader(*this).read<T>();
    }

    template <typename T>
    PackedArray<T> readArray(uint64_t count) {
        return PackedArray<T>(readBytes(checkCount(count, sizeof(T), "numbers") * sizeof(T)), mOrder);
    }

    /** A reader of just the next @p size bytes, which this one then steps over. */
    ByteReader readSection(size_t size) {
        const size_t start = offset();
        return ByteReader(readBytes(size), mOrder, start);
    }

    template <typename T = uint8_t>
    void skip(size_t count = 1) {
        readArray<T>(count);
    }

    /** Returns @p count if that many @p items (a plural), of at least @p itemSize bytes each, can follow. */
    size_t checkCount(uint64_t count, size_t itemSize, const char *items) const {
        if (count > remaining() / itemSize) {
            failCount(count, itemSize, items);
        }
        return static_cast<size_t>(count);
    }

    /** Reads a count and checks it as checkCount() does. */
    template <typename T>
    size_t readCount(size_t itemSize, const char *items) {
        return checkCount(read<std::make_unsigned_t<T>>(), itemSize, items);
    }

private:
    [[noreturn]] void failShort(size_t size) const;
    [[noreturn]] void failCount(uint64_t count, size_t itemSize, const char *items) const;

    ByteView mBytes;
    ByteOrder mOrder;
    size_t mOrigin;
    size_t mPosition = 0;
};

/** What surrounds a DEFLATE stream. */
enum class Wrapper { None, Zlib, Gzip };

inline bool isGzip(ByteView head) {
    return head.startsWith("\x1F\x8B\x08");
}

/**
 * Decompresses a whole stream, with all of gzip's members, verifies its checksum and charges the result to @p budget.
 * Bytes after the stream are ignored. @p expectedSize is only a hint; 0 means unknown.
 */
Buffer inflateAll(ByteView compressed, Wrapper wrapper, Budget &budget, size_t expectedSize = 0);

/** Up to @p size bytes from the start of a stream that may be cut short or damaged, for recognising a file. */
Buffer inflateHead(ByteView compressed, Wrapper wrapper, size_t size);

/** The checksum that ZIP and gzip store. */
uint32_t crc32Of(ByteView bytes);

} // namespace Assimp::Legacy
