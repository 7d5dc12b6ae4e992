// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::O3D {

using Vector3 = aiVector3t<double>;
using Rotation = aiQuaterniont<double>;

struct Sample {
    double time;
    Trs placement;
};

/** How far each part of a placement may stray: a distance, an angle in radians, and a difference in scale. */
struct Tolerances {
    double position;
    double rotation;
    double scale;
};

/** Whether a player that has keys at @p from and @p to shows @p between at its time. */
bool liesBetween(const Sample &from, const Sample &between, const Sample &to, const Tolerances &tolerances);

/** Few keys that pass by all of @p samples, chosen for position, rotation and scale apart. */
NodeKeys fitKeys(const std::vector<Sample> &samples, const Tolerances &tolerances);

} // namespace Assimp::Legacy::O3D
