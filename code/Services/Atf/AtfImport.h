// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Images/Image.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy {

inline constexpr Option kJpegXrOption = { AI_CONFIG_IMPORT_LEGACY_JPEG_XR, Option::Type::Flag, "false",
    "Decode ATF images that hold JPEG XR. A damaged one can crash the process." };

/**
 * The pixels of an ATF file, if the options allow it; or nothing, with a warning of why not. A model is worth having
 * without an image, so only a limit makes this fail.
 */
std::optional<Image> decodeAtf(ImportContext &context, ByteView file, std::string_view name);

/** The same for a file outside the model. */
std::optional<Image> readAtf(ImportContext &context, const FoundImage &found);

} // namespace Assimp::Legacy
