// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"

#include <assimp_legacy/AVAKeys.h>

namespace Assimp::Legacy::AVA {

inline constexpr Option kToleranceOption = { AI_CONFIG_IMPORT_AVA_TOLERANCE, Option::Type::Number, "0.003",
    "How far a triangle may lie from the surface, as a fraction of the model's size.", 1e-12, 1 };
inline constexpr Option kGridOption = { AI_CONFIG_IMPORT_AVA_GRID, Option::Type::Integer, "0",
    "Cut every patch into this many cells each way; 0 follows the tolerance.", 0, 1000000 };
inline constexpr Option kControlGridsOption = { AI_CONFIG_IMPORT_AVA_CONTROL_GRIDS, Option::Type::Flag, "false",
    "Give each patch's 16 control points as 9 quads, instead of its surface." };
inline constexpr Option kAtlasOption = { AI_CONFIG_IMPORT_AVA_ATLAS, Option::Type::Flag, "true",
    "Pack the patches' images into atlases." };

// The words after "auto" are in the order of SizeField, Orientation and BoneVectors.
inline constexpr Option kSizeFieldOption = { AI_CONFIG_IMPORT_AVA_SIZE_FIELD, Option::Type::Choice, "auto",
    "Which patches store an image size.", 0, 0, "auto|textured|nonzero|always" };
inline constexpr Option kOrientationOption = { AI_CONFIG_IMPORT_AVA_TEXTURE_ORIENTATION, Option::Type::Choice, "auto",
    "The corners of a patch between which its image's first row runs.", 0, 0,
    "auto|p1-p4|p13-p16|p4-p1|p16-p13|p1-p13|p4-p16|p13-p1|p16-p4" };
inline constexpr Option kBoneVectorsOption = { AI_CONFIG_IMPORT_AVA_BONE_VECTORS, Option::Type::Choice, "auto",
    "What a bone's three vectors mean.", 0, 0, "auto|points|offsets|directions|relative|angles" };

inline constexpr std::array kOptions = { kToleranceOption, kGridOption, kControlGridsOption, kAtlasOption,
    kSizeFieldOption, kOrientationOption, kBoneVectorsOption };

} // namespace Assimp::Legacy::AVA
