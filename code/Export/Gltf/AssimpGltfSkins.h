// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

namespace Assimp::Legacy::Export {

/** Keeps the four largest weights of each vertex and scales them to sum to 1, with a warning if any are lost. */
void limitToFourWeights(Job &job);

/**
 * Leaves each joint with one offset matrix for all meshes. A mesh that was bound in another place is moved there; one
 * that was bound in another pose is distorted, with a warning.
 */
void unifyOffsets(Job &job);

} // namespace Assimp::Legacy::Export
