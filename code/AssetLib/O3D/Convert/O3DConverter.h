// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/O3D/O3DDocument.h"

namespace Assimp::Legacy::O3D {

void convert(const Document &document, SceneBuilder &scene);

} // namespace Assimp::Legacy::O3D
