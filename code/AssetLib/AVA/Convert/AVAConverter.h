// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::AVA {

void convert(const Document &document, SceneBuilder &scene);

} // namespace Assimp::Legacy::AVA
