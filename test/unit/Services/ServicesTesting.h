// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Matchers.h"
#include "support/Robustness.h"
#include "writers/AWDWriter.h"
#include "writers/AtfWriter.h"

namespace Assimp::Legacy::Testing {

inline constexpr Rgba kRed = { 255, 0, 0, 255 };
inline constexpr Rgba kGreen = { 0, 255, 0, 255 };
inline constexpr Rgba kBlue = { 0, 0, 255, 255 };

inline const Settings kWithJpegXr = { { "IMPORT_LEGACY_JPEG_XR", "true" } };

inline size_t lineCountOf(const std::string &text) {
    return size_t(std::count(text.begin(), text.end(), '\n'));
}

/** The image of the first mesh at the node "ship". */
inline Pixels imageOfShip(const Imported &imported, aiTextureType type = aiTextureType_DIFFUSE) {
    return pixelsOf(imported.texture(*imported->mMaterials[imported.meshAt("ship").mMaterialIndex], type));
}

} // namespace Assimp::Legacy::Testing
