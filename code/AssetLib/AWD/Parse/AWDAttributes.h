// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/MetadataValue.h"
#include "AssetLib/LegacyCommon/Reading/ByteReader.h"

namespace Assimp::Legacy::AWD {

/** Of a user attribute or a geometry stream. The specification numbers the floats differently from real files. */
enum FieldType : uint8_t {
    kInt8 = 1,
    kInt16 = 2,
    kInt32 = 3,
    kUint8 = 4,
    kUint16 = 5,
    kUint32 = 6,
    kFloat32 = 7,
    kFloat64 = 8,
    kSpecifiedFloat32 = 11,
    kSpecifiedFloat64 = 12,
    kBool = 21,
    kColour = 22,
    kAddress = 23,
    kString = 31
};

/**
 * The value of a user attribute. One number, a flag, a string or a 3D vector keeps its type; other lists of numbers
 * become text with spaces between them, and anything else hexadecimal.
 */
MetadataValue decodeAttribute(uint8_t type, ByteView value, ByteOrder order);

/** Shortens text that is too long for an aiString, and says whether it did. */
bool cutToFit(MetadataValue &value);

} // namespace Assimp::Legacy::AWD
