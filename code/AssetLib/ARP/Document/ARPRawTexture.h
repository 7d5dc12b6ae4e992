// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/Images/Image.h"

namespace Assimp::Legacy::ARP {

/** Steps over a width, a height and that many pixels, and returns all of it. */
ByteView readRawRecord(ByteReader &in);

/** The pixels of a texture that is stored raw, with or without gzip. */
Image decodeRawTexture(const Texture &texture, Budget &budget);

} // namespace Assimp::Legacy::ARP
