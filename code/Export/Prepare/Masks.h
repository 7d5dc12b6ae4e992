// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Images/Image.h"

namespace Assimp::Legacy::Export {

Image whiteDot(Budget &budget);

void makeOpaque(Image &image);

/** The colour image with its alpha multiplied by the mask's red, as Away3D does, at the size of the larger of them. */
Image withMask(const Image &colour, const Image &mask, Budget &budget);

} // namespace Assimp::Legacy::Export
