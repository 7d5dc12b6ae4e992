// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Pose.h"

namespace Assimp::Legacy::Testing {

/**
 * Sums over every triangle of every mesh instance, in world space. They do not depend on vertex order or welding,
 * and do change with a mirrored axis, a reversed winding or a flipped V.
 */
struct Moments {
    size_t triangles = 0;
    double area = 0;
    Vector centroid;
    /** The standard deviation of position, per axis. */
    Vector spread;
    double volume = 0;
    /** The sum of vector areas, over the area. */
    Vector facing;
    /** The mean of UV set 0, in x and y. */
    Vector uv;
};

Moments momentsOf(const Pose &pose);

} // namespace Assimp::Legacy::Testing
