// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy {

inline constexpr Option kGameImagesOption = { AI_CONFIG_IMPORT_AWD_IMAGES, Option::Type::Text, "none",
    "Give materials without images those named like the model (auto), like another stem, or none." };

/** Does what a game's code did: gives the materials that have no image those that kGameImagesOption chooses. */
void addGameImages(SceneBuilder &scene);

} // namespace Assimp::Legacy
