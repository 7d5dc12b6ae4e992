// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"

namespace Assimp::Legacy::AWD {

/** Decompresses LZMA in either framing: the .lzma header that real files have, or the one that is specified. */
Buffer decompressLzma(ByteView framed, Budget &budget);

} // namespace Assimp::Legacy::AWD
