// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::AWD {

/** Builds the scene of a document that link() has been over. */
void convert(const Document &document, SceneBuilder &scene);

} // namespace Assimp::Legacy::AWD
