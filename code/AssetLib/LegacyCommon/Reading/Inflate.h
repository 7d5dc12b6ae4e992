// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"
#include "Bytes.h"

namespace Assimp::Legacy {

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
