// SPDX-License-Identifier: BSD-3-Clause
#include "ByteReader.h"

#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy {

void ByteReader::failShort(size_t size) const {
    fail("needs ", size, " bytes at offset ", offset(), ", but the data ends after ", remaining());
}

void ByteReader::failCount(uint64_t count, size_t itemSize, const char *items) const {
    fail("needs ", count, " ", items, " of at least ", itemSize, " bytes at offset ", offset(),
            ", but the data ends after ", remaining(), " bytes");
}

} // namespace Assimp::Legacy
