// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

namespace Assimp::Legacy::Export {

/** Keeps the four largest weights of each vertex and scales them to sum to 1, with a warning if any are lost. */
void limitToFourWeights(Job &job);

/** Gives each instance of a skinned or morphed mesh its own copy: exporters deform the first only. */
void unshareDeformedMeshes(aiScene &scene);

/**
 * Leaves each joint with one offset matrix for all meshes. A mesh that was bound in another place is moved there; one
 * that was bound in another pose is distorted, with a warning.
 */
void unifyOffsets(Job &job);

/**
 * Gives each skinned mesh a node below the root, which must be clear. Programs disagree on what the transform of its
 * node means, but not when there is none.
 */
void moveSkinnedMeshesToRoot(aiScene &scene);

/** Leaves each skinned mesh still, where its bones hold it at rest. */
void bakeSkins(aiScene &scene);

} // namespace Assimp::Legacy::Export
