// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AWDTextures.h"

namespace Assimp::Legacy::AWD {

/** Gives the node of an object its metadata, and the scene its light or camera. */
void describeObject(
        const Document &document, const Object &object, NodeId node, Textures &textures, SceneBuilder &scene);

} // namespace Assimp::Legacy::AWD
