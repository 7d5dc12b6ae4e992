// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// From AWD's conventions to Assimp's. AWD is left-handed, so Z is mirrored, which also reverses every triangle.
#include "AssetLib/AWD/AWDDocument.h"

namespace Assimp::Legacy::AWD {

inline aiVector3D toScene(const Vector &v) {
    return { ai_real(v.x), ai_real(v.y), ai_real(-v.z) };
}

inline aiMatrix4x4 toScene(const Matrix &m) {
    return Matrix(m.a1, m.a2, -m.a3, m.a4, m.b1, m.b2, -m.b3, m.b4, -m.c1, -m.c2, m.c3, -m.c4, 0, 0, 0, 1);
}

/** AWD's UV origin is the top left of the image. */
inline aiVector3D toSceneUv(double u, double v) {
    return { ai_real(u), ai_real(1 - v), 0 };
}

inline aiColor3D toSceneColour(Colour colour, double level = 1) {
    const auto channel = [&](unsigned shift) { return static_cast<float>(level * ((colour >> shift) & 0xFFU) / 255); };
    return { channel(16), channel(8), channel(0) };
}

} // namespace Assimp::Legacy::AWD
