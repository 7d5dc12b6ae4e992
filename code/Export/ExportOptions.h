// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"

#include <assimp_legacy/Export.h>

namespace Assimp::Legacy::Export {

inline constexpr Option kGltfOption = { AI_CONFIG_EXPORT_LEGACY_GLTF, Option::Type::Choice, "complete",
    "Which exporter writes glTF: ours, or Assimp's, which loses more.", 0, 0, "complete|assimp" };
inline constexpr Option kNormalMapsOption = { AI_CONFIG_EXPORT_LEGACY_NORMAL_MAPS, Option::Type::Choice, "auto",
    "Where green points in the model's normal maps. They are written with green up.", 0, 0, "auto|up|down" };

inline constexpr std::array kOptions = { kGltfOption, kNormalMapsOption };

} // namespace Assimp::Legacy::Export
