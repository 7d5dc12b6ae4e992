// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::AWD {

inline constexpr Option kUnusedGeometryOption = { AI_CONFIG_IMPORT_AWD_UNUSED_GEOMETRY, Option::Type::Flag, "false",
    "Also show, at the origin, geometry that no mesh instance uses." };

inline constexpr std::array kOptions = { kUnusedGeometryOption };

} // namespace Assimp::Legacy::AWD
