// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDTextures.h"

namespace Assimp::Legacy::AWD {

/** Adds every material, used or not. They must be the scene's first, so that they keep their indices. */
void addMaterials(const Document &document, Textures &textures, SceneBuilder &scene);

} // namespace Assimp::Legacy::AWD
