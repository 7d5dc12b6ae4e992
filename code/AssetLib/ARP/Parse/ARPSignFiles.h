// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/Document/ARPMotion.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::ARP {

/** The files that IMPORT_ARP_ANIMATIONS names, with each folder replaced by the readable signs in it, in order of name.
 */
std::vector<std::string> listSignFiles(ImportContext &context);

/** Reads one of them. It charges a copy of the budget, since each is freed before the next is read. */
Motion readSignFile(IOSystem &io, const std::string &path, Budget budget);

} // namespace Assimp::Legacy::ARP
