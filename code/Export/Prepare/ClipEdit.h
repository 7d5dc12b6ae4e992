// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

#include <memory>

namespace Assimp::Legacy::Export {

/** A channel that holds a node at @p transform. */
std::unique_ptr<aiNodeAnim> stillChannel(const aiString &node, const aiMatrix4x4 &transform);

/**
 * Makes a tick one second long, as some of Assimp's exporters assume. Key times start at 0 or later, stay distinct as
 * floats, and reach the clip's end. Morph channels, which they do not write, are removed, and so is a clip that had
 * nothing else.
 */
void convertClipsToSeconds(aiScene &scene);

/**
 * Lays all clips, which are in seconds, end to end in one, and says in a warning where each starts. In each channel,
 * positions, rotations and scalings get the same key times.
 */
void joinClips(Job &job);

} // namespace Assimp::Legacy::Export
