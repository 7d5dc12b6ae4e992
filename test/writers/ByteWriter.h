// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::Testing {

using Bytes = std::vector<uint8_t>;

inline Bytes bytesOf(std::string_view text) {
    return Bytes(text.begin(), text.end());
}

/** Appends numbers and bytes, on a little-endian machine. */
class ByteWriter {
public:
    explicit ByteWriter(bool bigEndian = false) : mBigEndian(bigEndian) {}

    template <typename T, typename Value>
    ByteWriter &put(Value value) {
        const auto stored = static_cast<T>(value);
        const size_t start = mBytes.size();
        mBytes.resize(start + sizeof(T));
        std::memcpy(&mBytes[start], &stored, sizeof(T));
        if (mBigEndian) {
            std::reverse(mBytes.end() - sizeof(T), mBytes.end());
        }
        return *this;
    }

    template <typename T, typename Values>
    ByteWriter &putAll(const Values &values) {
        for (const auto value : values) {
            put<T>(value);
        }
        return *this;
    }

    ByteWriter &raw(const Bytes &bytes);
    ByteWriter &raw(std::string_view text);

    /** The length as a @p Length, then the content. */
    template <typename Length, typename Content>
    ByteWriter &sized(const Content &content) {
        return put<Length>(content.size()).raw(content);
    }

    size_t size() const { return mBytes.size(); }
    const Bytes &bytes() const { return mBytes; }

private:
    Bytes mBytes;
    bool mBigEndian;
};

Bytes zlibCompressed(const Bytes &bytes);
Bytes gzipCompressed(const Bytes &bytes);
Bytes rawDeflated(const Bytes &bytes);

/** A bare DEFLATE stream of this many MiB of zeros, made without compressing them all. */
Bytes deflateBomb(size_t mebibytes);

/** Little-endian with a byte-order mark; @p text is Latin-1. */
Bytes utf16Encoded(std::string_view text);

/** Creates the folders on the way. */
void saveFile(const std::string &path, const Bytes &bytes);
Bytes loadFile(const std::string &path);

} // namespace Assimp::Legacy::Testing
