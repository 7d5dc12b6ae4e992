// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/Options.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::AWD {

inline constexpr Option kMarkersOption = { AI_CONFIG_IMPORT_AWD_MARKERS, Option::Type::Text, "",
    "Mesh instances that become empty nodes: names with * and ?, separated by ';'." };

/** Turns the mesh instances whose names match into empty nodes, at the places that they mark. */
void emptyMarkers(Document &document, const std::vector<std::string> &patterns);

} // namespace Assimp::Legacy::AWD
