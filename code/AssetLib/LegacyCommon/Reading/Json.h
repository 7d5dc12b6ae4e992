// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "Bytes.h"

#include <rapidjson/document.h>

namespace Assimp::Legacy {

/** DoubleByte is Shift-JIS, GBK or Big5, where that shows in the syntax. Strings keep their bytes. */
enum class JsonEncoding { Usual, DoubleByte };

/**
 * Parses JSON as people re-save it: with a byte-order mark, in UTF-16, with comments or trailing commas. Depth and
 * memory are limited by @p budget, and a syntax error names its line and column.
 */
JsonEncoding parseJson(ByteView bytes, Budget &budget, rapidjson::Document &document);

} // namespace Assimp::Legacy
