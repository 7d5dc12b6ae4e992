// SPDX-License-Identifier: BSD-3-Clause
#include "ByteWriter.h"

#include <zlib.h>

#include <filesystem>
#include <fstream>
#include <stdexcept>

namespace Assimp::Legacy::Testing {

namespace {

Bytes deflated(const Bytes &bytes, int windowBits, int flush = Z_FINISH) {
    z_stream stream{};
    deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, windowBits, 8, Z_DEFAULT_STRATEGY);
    Bytes out(deflateBound(&stream, bytes.size()) + 32);
    stream.next_in = const_cast<Bytef *>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    stream.next_out = out.data();
    stream.avail_out = static_cast<uInt>(out.size());
    deflate(&stream, flush);
    out.resize(stream.total_out);
    deflateEnd(&stream);
    return out;
}

} // namespace

ByteWriter &ByteWriter::raw(const Bytes &bytes) {
    mBytes.insert(mBytes.end(), bytes.begin(), bytes.end());
    return *this;
}

ByteWriter &ByteWriter::raw(std::string_view text) {
    mBytes.insert(mBytes.end(), text.begin(), text.end());
    return *this;
}

Bytes zlibCompressed(const Bytes &bytes) {
    return deflated(bytes, MAX_WBITS);
}

Bytes gzipCompressed(const Bytes &bytes) {
    return deflated(bytes, MAX_WBITS + 16);
}

Bytes rawDeflated(const Bytes &bytes) {
    return deflated(bytes, -MAX_WBITS);
}

Bytes deflateBomb(size_t mebibytes) {
    // After a full flush a stream starts afresh, so the same bytes can follow again.
    const Bytes piece = deflated(Bytes(size_t(1) << 20), -MAX_WBITS, Z_FULL_FLUSH);
    ByteWriter out;
    for (size_t i = 0; i < mebibytes; ++i) {
        out.raw(piece);
    }
    return out.raw(rawDeflated({})).bytes();
}

Bytes utf16Encoded(std::string_view text) {
    return ByteWriter().put<uint16_t>(0xFEFF).putAll<uint16_t>(bytesOf(text)).bytes();
}

void saveFile(const std::string &path, const Bytes &bytes) {
    std::filesystem::create_directories(std::filesystem::absolute(path).parent_path());
    std::ofstream file(path, std::ios::binary);
    if (!file.write(reinterpret_cast<const char *>(bytes.data()), static_cast<std::streamsize>(bytes.size()))) {
        throw std::runtime_error("cannot write " + path);
    }
}

Bytes loadFile(const std::string &path) {
    Bytes bytes(std::filesystem::file_size(path));
    std::ifstream(path, std::ios::binary)
            .read(reinterpret_cast<char *>(bytes.data()), static_cast<std::streamsize>(bytes.size()));
    return bytes;
}

} // namespace Assimp::Legacy::Testing
