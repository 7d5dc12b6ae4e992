// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::AWD {

/** Reads AWD1 text into a document in the conventions of AWD 2. */
Document parseText(ByteView file, ImportContext &context);

} // namespace Assimp::Legacy::AWD
