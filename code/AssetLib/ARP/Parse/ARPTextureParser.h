// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"

namespace Assimp::Legacy::ARP {

/** The name, the flags and any image, as from version 2.2. */
Texture readTexture(ByteReader &in, Layout layout);

/** The image that ends a file of version 2.1 or 2.0. */
Texture readEarlyTexture(ByteReader &in, std::string_view name);

} // namespace Assimp::Legacy::ARP
