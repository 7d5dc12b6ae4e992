// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDContainer.h"
#include "AssetLib/AWD/AWDDocument.h"

namespace Assimp::Legacy::AWD {

/** Reads a file that starts with "AWD". The document takes over the bytes that it refers to. */
Document parseBinary(Buffer file, ImportContext &context);

} // namespace Assimp::Legacy::AWD
