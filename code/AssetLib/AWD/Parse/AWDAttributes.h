// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/MetadataValue.h"
#include "AssetLib/LegacyCommon/Reading/ByteReader.h"
#include "AssetLib/LegacyCommon/Warnings.h"

namespace Assimp::Legacy::AWD {

/**
 * The value of a user attribute. One number, a flag, a string or a 3D vector keeps its type; other lists of numbers
 * become text with spaces between them, and anything else hexadecimal.
 */
MetadataValue decodeAttribute(uint8_t type, ByteView value, ByteOrder order, Warnings &warnings);

} // namespace Assimp::Legacy::AWD
