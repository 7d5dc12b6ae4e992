// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"

namespace Assimp::Legacy {

/** Each number is the bytes of a pixel. Rgb565 is in the machine's byte order. */
enum class JpegXrPixels { Grey = 1, Rgb565 = 2, Rgb = 3, Rgba = 4 };

/**
 * The rows of a JPEG XR image, top first, with 8-bit channels in the order R, G, B, A. Fails unless the image has this
 * size and these pixels. The library behind it may crash at damaged data.
 */
Buffer decodeJpegXr(ByteView file, uint32_t width, uint32_t height, JpegXrPixels pixels);

} // namespace Assimp::Legacy
