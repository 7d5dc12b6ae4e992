// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/ARPDocument.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::ARP {

/** The files that IMPORT_ARP_ANIMATIONS names, with each folder replaced by its CAS files, in order of name. */
std::vector<SignFile> listSignFiles(ImportContext &context);

/** As Document::readSign. */
std::optional<Motion> readSignFile(const SignFile &file, ImportContext &context);

} // namespace Assimp::Legacy::ARP
