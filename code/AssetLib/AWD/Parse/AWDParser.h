// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDContainer.h"
#include "AssetLib/AWD/AWDDocument.h"

namespace Assimp::Legacy::AWD {

/** Reads an AWD file of version 2 or 3. The document takes over the bytes that it refers to. */
Document parseBinary(Buffer file, ImportContext &context);

} // namespace Assimp::Legacy::AWD
