// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Bytes.h"

#include <assimp/types.h>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy {

/**
 * Valid UTF-8 of at most @p maxBytes bytes, ending at the first NUL. Text that is not UTF-8 is read as Windows-1252,
 * the code page of the tools that wrote these formats.
 */
std::string toUtf8(std::string_view text, size_t maxBytes = SIZE_MAX);

/** As toUtf8(), cut at a whole character where an aiString is too short. */
aiString toAiString(std::string_view text);

/** A name from a file, in quotes and short enough for a message. */
std::string inQuotes(std::string_view name);

/**
 * The content of a text file without its byte-order mark. UTF-16, marked or not, is converted to UTF-8 in
 * @p storage; anything else is a view of @p bytes.
 */
std::string_view decodeText(ByteView bytes, std::string &storage);

std::string_view trim(std::string_view text);
std::string lowerCase(std::string_view text);

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/** The items of a list, trimmed and without the empty ones. */
std::vector<std::string> splitList(std::string_view list, char separator);

/** The finite decimal number that makes up all of @p text but white space, in any locale. */
std::optional<double> parseNumber(std::string_view text);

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
