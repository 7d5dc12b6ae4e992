// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::ARP {

/** Builds the scene of an avatar, with the signs and the levels of detail that the options ask for. */
void convert(Document document, SceneBuilder &scene);

} // namespace Assimp::Legacy::ARP
