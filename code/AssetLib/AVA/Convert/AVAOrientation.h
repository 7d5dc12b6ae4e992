// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVAReadings.h"
#include "AssetLib/AVA/Maths/AVASurface.h"

namespace Assimp::Legacy::AVA {

/** How an image lies on its patch: one of eight ways, made of these flags. */
enum class Orientation : unsigned { Plain = 0, FlipRows = 1, FlipColumns = 2, Transpose = 4 };
inline constexpr unsigned kOrientations = 8;

/** A place in an image, from (0, 0) at the start of its first row to (1, 1) at the end of its last. */
struct ImagePlace {
    double x;
    double y;
};

inline ImagePlace placeInImage(Orientation orientation, Parameters at) {
    const auto has = [&](Orientation flag) { return (unsigned(orientation) & unsigned(flag)) != 0; };
    const ImagePlace place = has(Orientation::Transpose) ? ImagePlace{ at.v, at.u } : ImagePlace{ at.u, at.v };
    return { has(Orientation::FlipColumns) ? 1 - place.x : place.x,
        has(Orientation::FlipRows) ? 1 - place.y : place.y };
}

/** The orientation under which the images of neighbouring patches agree best along the curves that they share. */
Reading<Orientation> detectOrientation(const Document &document, const Surface &surface);

} // namespace Assimp::Legacy::AVA
