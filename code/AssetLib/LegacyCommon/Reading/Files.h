// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"
#include "Bytes.h"

#include <assimp/IOStream.hpp>
#include <assimp/IOSystem.hpp>

#include <optional>
#include <string>

namespace Assimp::Legacy {

struct StreamCloser {
    IOSystem *io;
    void operator()(IOStream *stream) const { io->Close(stream); }
};
using Stream = std::unique_ptr<IOStream, StreamCloser>;

/** Null if the file cannot be opened. */
Stream openStream(IOSystem &io, const std::string &path);

/** Reads until it has @p size bytes or the stream ends, and returns how many it has. */
size_t readFully(IOStream &stream, uint8_t *out, size_t size);

/** Up to @p size bytes from the start of a file, for recognising it; empty if it cannot be opened. */
Buffer readHead(IOSystem &io, const std::string &path, size_t size);

Buffer readFile(IOSystem &io, const std::string &path, Budget &budget);

/** What follows the last slash or backslash. */
std::string_view fileNameOf(std::string_view path);

/** What comes before the file name, with its slash. */
std::string_view folderOf(std::string_view path);

/** The file name up to its first dot. */
std::string_view stemOf(std::string_view path);

/** What follows the file name's last dot, in lower case. */
std::string extensionOf(std::string_view path);

std::string withForwardSlashes(std::string_view path);

} // namespace Assimp::Legacy
