// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Images/Image.h"

namespace Assimp::Legacy::Export {

/** Where in the image a normal map's green points. It is Level if no normal leans either way. */
enum class Green { Up, Down, Level, Unclear };

Green greenOf(const Image &normalMap);

void invertGreen(Image &normalMap);

} // namespace Assimp::Legacy::Export
