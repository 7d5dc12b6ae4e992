// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"

namespace Assimp::Legacy::AWD {

/** How much of a file's start identify() needs. */
inline constexpr size_t kHeadSize = 4096;

enum class FileKind {
    /** Whatever starts with "AWD", so that an unknown version gets its own error and no other importer. */
    Binary,
    Text,
    /** Either of those, saved as a web server sent it. */
    Gzipped,
    Unknown
};

FileKind identify(ByteView head);

/** Why a file of FileKind::Unknown cannot be read. */
const char *describeForeignFile(ByteView head);

} // namespace Assimp::Legacy::AWD
