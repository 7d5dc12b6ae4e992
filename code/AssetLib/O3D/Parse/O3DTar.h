// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"

#include <string>

namespace Assimp::Legacy::O3D {

struct TarMember {
    std::string name;
    ByteView content;
};

bool isTar(ByteView head);

/**
 * The regular files and hard links of a tar archive. Long names may be in the GNU, POSIX or pax form; closing blocks
 * are optional.
 */
std::vector<TarMember> readTar(ByteView archive);

/** The files that begin in the first bytes of an archive, with as much of their content as is there. Never fails. */
std::vector<TarMember> readTarHead(ByteView head);

} // namespace Assimp::Legacy::O3D
