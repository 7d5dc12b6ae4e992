// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVADocument.h"
#include "AssetLib/LegacyCommon/SceneBuilder.h"

namespace Assimp::Legacy::AVA {

void convert(const Document &document, SceneBuilder &scene);

} // namespace Assimp::Legacy::AVA
