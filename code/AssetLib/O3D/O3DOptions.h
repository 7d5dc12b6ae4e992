// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"

#include <assimp_legacy/O3DKeys.h>

namespace Assimp::Legacy::O3D {

inline constexpr Option kUpAxisOption = { AI_CONFIG_IMPORT_O3D_UP_AXIS, Option::Type::Choice, "y",
    "The axis that is up in the file, which is turned to Y. With auto, the cameras tell.", 0, 0, "x|y|z|auto" };
inline constexpr Option kToleranceOption = { AI_CONFIG_IMPORT_O3D_TOLERANCE, Option::Type::Number, "0.0002",
    "How far baked animation may stray: in radians, and as a share of a node's travel and scale.", 0.00001, 0.1 };
inline constexpr Option kMaxDurationOption = { AI_CONFIG_IMPORT_O3D_MAX_DURATION, Option::Type::Number, "86400",
    "Longest animation accepted, in seconds.", 0, 1e12 };
inline constexpr Option kMaxBakeStepsOption = { AI_CONFIG_IMPORT_O3D_MAX_BAKE_STEPS, Option::Type::Number, "120",
    "Work that baking the animation may take, in millions of steps.", 0, 1e6 };

inline constexpr std::array kOptions = { kUpAxisOption, kToleranceOption, kMaxDurationOption, kMaxBakeStepsOption };

} // namespace Assimp::Legacy::O3D
