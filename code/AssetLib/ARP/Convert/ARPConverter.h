// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::ARP {

// ARPConverter.cpp
/** Builds the scene of an avatar, with the signs and the levels of detail that the options ask for. */
void convert(Document document, SceneBuilder &scene);

// ARPHumanoid.cpp
/** For each bone, the name of its counterpart in a Mixamo skeleton; empty if it has none. */
std::vector<std::string> humanoidNamesOf(const Avatar &avatar);

} // namespace Assimp::Legacy::ARP
