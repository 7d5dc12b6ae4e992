// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "O3DGraph.h"

#include <assimp/types.h>

#include <cfloat>
#include <cmath>

namespace Assimp::Legacy::O3D {

/** Rounds to single precision; a number too large for that becomes infinite. */
inline float narrowed(double value) {
    return std::abs(value) <= FLT_MAX ? static_cast<float>(value) : INFINITY;
}

inline aiMatrix4x4 toAiMatrix(const Matrix4 &columns) {
    const auto at = [&](size_t index) { return narrowed(columns[index]); };
    return aiMatrix4x4(at(0), at(4), at(8), at(12), at(1), at(5), at(9), at(13), at(2), at(6), at(10), at(14), at(3),
            at(7), at(11), at(15));
}

} // namespace Assimp::Legacy::O3D
