// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Services.h"

#ifdef ASSIMP_LEGACY_HAVE_LIBDEFLATE

#include <libdeflate.h>

namespace Assimp::Legacy {

namespace {

std::optional<Buffer> inflateQuickly(ByteView compressed, Wrapper wrapper, size_t capacity) {
    const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> decompressor(
            libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
    auto *decompress = libdeflate_deflate_decompress_ex;
    if (wrapper != Wrapper::None) {
        decompress = wrapper == Wrapper::Zlib ? libdeflate_zlib_decompress_ex : libdeflate_gzip_decompress_ex;
    }
    Buffer out(capacity);
    size_t consumed = 0;
    size_t produced = 0;
    do {
        size_t read = 0;
        size_t written = 0;
        if (!decompressor ||
                decompress(decompressor.get(), compressed.data() + consumed, compressed.size() - consumed,
                        out.data() + produced, capacity - produced, &read, &written) != LIBDEFLATE_SUCCESS) {
            return std::nullopt;
        }
        consumed += read;
        produced += written;
    } while (wrapper == Wrapper::Gzip && isGzip(ByteView(compressed.text().substr(consumed))));
    out.resize(produced);
    return out;
}

Buffer deflateQuickly(ByteView bytes, int level) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
            libdeflate_alloc_compressor(level), libdeflate_free_compressor);
    if (!compressor) {
        throw std::bad_alloc();
    }
    Buffer out(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()));
    out.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(), out.data(), out.size()));
    return out;
}

uint32_t checksumQuickly(ByteView bytes) {
    return libdeflate_crc32(0, bytes.data(), bytes.size());
}

} // namespace

const FastDeflate *fastDeflate() {
    static constexpr FastDeflate kLibdeflate = { inflateQuickly, deflateQuickly, checksumQuickly };
    return &kLibdeflate;
}

} // namespace Assimp::Legacy

#else

const Assimp::Legacy::FastDeflate *Assimp::Legacy::fastDeflate() {
    return nullptr;
}

#endif
