// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneEdit.h"

namespace Assimp::Legacy::Export {

/** Gives each instance of a skinned or morphed mesh its own copy: exporters deform the first only. */
void unshareDeformedMeshes(aiScene &scene);

/**
 * Gives each skinned mesh a node below the root, which must be clear. Programs disagree on what the transform of its
 * node means, but not when there is none.
 */
void moveSkinnedMeshesToRoot(aiScene &scene);

} // namespace Assimp::Legacy::Export
