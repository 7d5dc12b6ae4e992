// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/O3D/O3DDocument.h"
#include "AssetLib/O3D/Parse/O3DPackage.h"

namespace Assimp::Legacy::O3D {

/** @param package Where the document's images are. */
void convert(const Document &document, Package &package, SceneBuilder &scene);

} // namespace Assimp::Legacy::O3D
