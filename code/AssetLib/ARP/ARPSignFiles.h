// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPMotion.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::ARP {

/** The files that IMPORT_ARP_ANIMATIONS names, with each folder replaced by the CAS files in it, in order of name. */
std::vector<std::string> listSignFiles(ImportContext &context);

/** Reads one of them, and charges only the result to @p budget. */
Motion readSignFile(IOSystem &io, const std::string &path, Budget &budget);

} // namespace Assimp::Legacy::ARP
