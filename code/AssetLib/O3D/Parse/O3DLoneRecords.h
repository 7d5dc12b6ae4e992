// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/O3D/O3DDocument.h"

namespace Assimp::Legacy::O3D {

/** Makes what can be made of a file of records that has no scene.json, with the help of those beside it. */
Document parseLoneRecords(ImportContext &context);

} // namespace Assimp::Legacy::O3D
