// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/Warnings.h"

namespace Assimp::Legacy::ARP {

/** Reads an avatar definition in whichever layout accounts for every byte. The result holds views into @p bytes. */
Avatar parseAvatar(ByteView bytes, Budget &budget, Warnings &warnings);

} // namespace Assimp::Legacy::ARP
