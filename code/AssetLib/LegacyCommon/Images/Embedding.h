// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"
#include "Image.h"

namespace Assimp::Legacy {

class ImageStore;

inline constexpr Option kKeepImagesOption = { AI_CONFIG_IMPORT_LEGACY_KEEP_IMAGES, Option::Type::Flag, "false",
    "Embed DDS, TGA and other images as stored, instead of as PNG." };

/**
 * Embeds an image file, and returns the path that a material stores. PNG and JPEG go in byte for byte. TGA, BMP and GIF
 * become PNG, unless kKeepImagesOption is set. Anything else goes in as it is, with a warning.
 */
std::string embedViewable(ImageStore &images, ByteView file, std::string_view name);

/** Embeds pixels as a PNG, and gives their memory back to the budget. */
std::string embedPixels(ImageStore &images, Image image, std::string_view name);

} // namespace Assimp::Legacy
