// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"

namespace Assimp::Legacy::AVA {

/**
 * What the sides of patches lie on. Hooks cut a curve into spans, which are curves too, and all the sides along it
 * share those. A curve without hooks is its own only span.
 */
struct Curve {
    Cubic points(const Document &document) const {
        return { document.vertex(ends[0]), widened(inner[0]), widened(inner[1]), document.vertex(ends[1]) };
    }

    /** How much a place at @p fraction of the way follows the second end. It is in step with the whole curve. */
    double shareAt(double fraction) const {
        return (eased(from * (1 - fraction) + to * fraction) - eased(from)) / (eased(to) - eased(from));
    }

    /** Welded vertices. */
    std::array<uint32_t, 2> ends = {};
    std::array<aiVector3D, 2> inner = {};
    /** Its spans are neighbours in the list of curves, in its own direction. */
    uint32_t firstSpan = kNone;
    uint32_t spanCount = 1;
    /** Its ends as parameters of the whole curve that it is part of. */
    double from = 0;
    double to = 1;
};

/** The curve that one side of a patch lies on. */
struct CurveUse {
    /** kNone if the side is collapsed to a point. */
    uint32_t curve = kNone;
    /** Whether the side runs against the curve's own direction. */
    bool reversed = false;
};

struct CurveNet {
    std::vector<Curve> curves;
    /** For each patch. */
    std::vector<std::array<CurveUse, kSides>> uses;
};

} // namespace Assimp::Legacy::AVA
