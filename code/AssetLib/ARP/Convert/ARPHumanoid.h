// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"

namespace Assimp::Legacy::ARP {

/** For each bone, the name of its counterpart in a Mixamo skeleton; empty if it has none. */
std::vector<std::string> humanoidNamesOf(const Avatar &avatar);

} // namespace Assimp::Legacy::ARP
