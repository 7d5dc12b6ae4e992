// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/types.h>

#include <algorithm>
#include <array>
#include <cmath>

/** @file The old players worked on colours as the screen shows them, which is sRGB. */

namespace Assimp::Legacy::Export {

using Rgb = std::array<float, 3>;

inline float withinUnit(double value) {
    return static_cast<float>(std::clamp(value, 0.0, 1.0));
}

inline float linearOf(double shown) {
    return static_cast<float>(shown <= 0.04045 ? shown / 12.92 : std::pow((shown + 0.055) / 1.055, 2.4));
}

/** Linear, and within 0 to 1. */
inline Rgb linearOf(const aiColor3D &shown) {
    return { linearOf(withinUnit(shown.r)), linearOf(withinUnit(shown.g)), linearOf(withinUnit(shown.b)) };
}

inline aiColor4D linearOf(const aiColor4D &shown) {
    const Rgb rgb = linearOf(aiColor3D(shown.r, shown.g, shown.b));
    return { rgb[0], rgb[1], rgb[2], withinUnit(shown.a) };
}

} // namespace Assimp::Legacy::Export
