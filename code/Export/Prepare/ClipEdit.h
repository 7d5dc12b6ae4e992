// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

#include <memory>

namespace Assimp::Legacy::Export {

std::unique_ptr<aiNodeAnim> channelOf(const aiString &node, const NodeKeys &keys);

/** A channel that holds a node at @p transform. */
std::unique_ptr<aiNodeAnim> stillChannel(const aiString &node, const aiMatrix4x4 &transform);

/**
 * Makes a tick one second long, as some of Assimp's exporters assume. Key times start at 0 or later, stay distinct as
 * floats, and reach the clip's end. Morph channels, which they do not write, are removed, and so is a clip that had
 * nothing else.
 */
void convertClipsToSeconds(aiScene &scene);

} // namespace Assimp::Legacy::Export
