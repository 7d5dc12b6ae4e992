// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"

namespace Assimp::Legacy {

/**
 * A zlib stream that codes each byte by its frequency and looks for no repeats, which a photograph hardly has. That
 * is several times as fast as the libraries' fastest level: libdeflate has no such mode, and zlib's saves no time.
 */
Buffer deflateWithoutMatches(ByteView bytes);

} // namespace Assimp::Legacy
