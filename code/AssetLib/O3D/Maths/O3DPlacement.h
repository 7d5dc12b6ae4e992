// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "O3DGraph.h"

#include <assimp/types.h>

namespace Assimp::Legacy::O3D {

using Vector3 = aiVector3t<double>;
using Rotation = aiQuaterniont<double>;

/** A matrix as animation keys hold it. */
struct Placement {
    Vector3 position;
    Rotation rotation;
    Vector3 scale = Vector3(1);
    /** Whether the matrix had shear or perspective, which are lost. */
    bool sheared = false;
};

/**
 * Splits a finite matrix. What the matrix leaves open is settled to go on smoothly from @p previous: the rotation's
 * sign, which axis a mirror flips, and the direction of an axis that is scaled to nothing.
 */
Placement decompose(const Matrix4 &matrix, const Placement &previous);

inline double dot(const Rotation &a, const Rotation &b) {
    return a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

} // namespace Assimp::Legacy::O3D
