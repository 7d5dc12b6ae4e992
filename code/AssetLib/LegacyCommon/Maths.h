// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/types.h>

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <vector>

namespace Assimp::Legacy {

inline constexpr double kPi = 3.14159265358979323846;

/** Without an early exit, so that compilers can use vector instructions. */
inline bool allFinite(const ai_real *values, size_t count) {
    unsigned bad = 0;
    for (size_t i = 0; i < count; ++i) {
        bad |= std::abs(values[i]) <= std::numeric_limits<ai_real>::max() ? 0U : 1U;
    }
    return bad == 0;
}

inline bool isFinite(const aiVector3D &v) {
    return std::isfinite(v.x) && std::isfinite(v.y) && std::isfinite(v.z);
}

inline bool isFinite(const aiQuaternion &q) {
    return std::isfinite(q.w) && std::isfinite(q.x) && std::isfinite(q.y) && std::isfinite(q.z);
}

inline bool isFinite(const aiMatrix4x4 &m) {
    return allFinite(reinterpret_cast<const ai_real *>(&m), 16);
}

/** Scales @p v to unit length, in double precision. False, and no change, if it has no direction. */
inline bool normalise(aiVector3D &v) {
    const double length = std::sqrt(double(v.x) * v.x + double(v.y) * v.y + double(v.z) * v.z);
    if (!(length > 0) || !std::isfinite(length)) {
        return false;
    }
    v = aiVector3D(ai_real(v.x / length), ai_real(v.y / length), ai_real(v.z / length));
    return true;
}

/**
 * The full horizontal angle in radians. Assimp's header calls aiCamera::mHorizontalFOV half the angle, but its
 * exporters, and its glTF, COLLADA and Blender importers, all take it as the full one.
 */
inline float horizontalFov(double verticalDegrees, double aspect) {
    return static_cast<float>(2 * std::atan(aspect * std::tan(verticalDegrees * kPi / 360)));
}

inline double dot(const aiQuaterniont<double> &a, const aiQuaterniont<double> &b) {
    return a.w * b.w + a.x * b.x + a.y * b.y + a.z * b.z;
}

/** A transform as animation keys, glTF and FBX hold it. */
struct Trs {
    aiMatrix4x4t<double> matrix() const;

    aiVector3t<double> translation;
    aiQuaterniont<double> rotation;
    aiVector3t<double> scale = { 1, 1, 1 };
    /** Whether the matrix had shear or perspective, which are lost. */
    bool sheared = false;
};

/**
 * Unlike aiMatrix4x4::Decompose(), gives a true rotation where a scale is zero. What the matrix leaves open goes on
 * smoothly from @p previous: the rotation's sign, which axis a mirror flips, and the direction of a flattened axis.
 */
Trs decompose(const aiMatrix4x4t<double> &matrix, const Trs &previous = {});

inline constexpr size_t kNoParent = SIZE_MAX;

/**
 * The indices of @p parents, as near to their own order as is possible with every parent before its children. Each
 * entry is an index or kNoParent. Fails at a cycle, naming a member of it by @p describe.
 */
std::vector<size_t> orderParentsFirst(
        const std::vector<size_t> &parents, const std::function<std::string(size_t)> &describe);

} // namespace Assimp::Legacy
