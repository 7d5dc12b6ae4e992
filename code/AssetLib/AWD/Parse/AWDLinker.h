// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/ImportContext.h"

namespace Assimp::Legacy::AWD {

/**
 * Settles what a file leaves to the program that loads it: which geometry is shown, which skeleton moves which mesh
 * instance, and what each clip drives. Afterwards every skin and vertex clip is known to fit what it is bound to.
 */
void link(Document &document, bool showUnusedGeometry, ImportContext &context);

} // namespace Assimp::Legacy::AWD
