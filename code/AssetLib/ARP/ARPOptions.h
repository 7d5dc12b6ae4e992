// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"

#include <assimp_legacy/ARPKeys.h>

namespace Assimp::Legacy::ARP {

inline constexpr Option kAnimationsOption = { AI_CONFIG_IMPORT_ARP_ANIMATIONS, Option::Type::Text, "",
    "CAS sign files (JSON or XML), or folders of them, separated by ';'." };
inline constexpr Option kSkinSlidingOption = { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, Option::Type::Flag, "auto",
    "Add twist bones that keep the arms from collapsing; auto adds them when signs are loaded." };
inline constexpr Option kLodOption = { AI_CONFIG_IMPORT_ARP_LOD, Option::Type::Integer, "-1",
    "The one level of detail to import, counted from 0; -1 imports all.", -1, 16777216 };
inline constexpr Option kFileUnitsOption = { AI_CONFIG_IMPORT_ARP_FILE_UNITS, Option::Type::Flag, "false",
    "Keep the file's units instead of converting to metres." };
inline constexpr Option kBoneNamesOption = { AI_CONFIG_IMPORT_ARP_BONE_NAMES, Option::Type::Choice, "stored",
    "Keep the bones' four-letter names, or give them Mixamo's, which retargeting tools know.", 0, 0,
    "stored|humanoid" };
inline constexpr Option kRestPoseOption = { AI_CONFIG_IMPORT_ARP_REST_POSE, Option::Type::Choice, "bind",
    "Rest in the pose that the mesh was made in, or in a T-pose on the floor, which retargeting tools expect.", 0, 0,
    "bind|t" };

inline constexpr std::array kOptions = { kAnimationsOption, kSkinSlidingOption, kLodOption, kFileUnitsOption,
    kBoneNamesOption, kRestPoseOption };

} // namespace Assimp::Legacy::ARP
