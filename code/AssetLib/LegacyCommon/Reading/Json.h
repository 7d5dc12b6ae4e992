// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"
#include "Bytes.h"

#include <rapidjson/document.h>

namespace Assimp::Legacy {

/**
 * Parses JSON as people re-save it: with a byte-order mark, in UTF-16, with comments or trailing commas. Depth and
 * memory are limited by @p budget, and a syntax error names its line and column.
 */
void parseJson(ByteView bytes, Budget &budget, rapidjson::Document &document);

} // namespace Assimp::Legacy
