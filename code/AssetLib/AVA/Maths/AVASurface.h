// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVAHooks.h"

namespace Assimp::Legacy::AVA {

/**
 * A document's patches and the curves that they share. Two sides share a curve when they have the same ends and, but
 * for rounding, the same two points between; the ends alone may be joined by several curves.
 */
class Surface {
public:
    Surface(const Document &document, Budget &budget);

    size_t patchCount() const { return mNet.uses.size(); }
    size_t curveCount() const { return mNet.curves.size(); }
    CurveUse use(size_t patch, size_t side) const { return mNet.uses[patch][side]; }
    const Curve &curve(uint32_t index) const { return mNet.curves[index]; }
    Cubic pointsOf(const Curve &curve) const { return curve.points(mDocument); }
    const Hooks &hooks() const { return mHooks; }

    /**
     * The vertex whose bones the start of @p side follows. It is the patch's own, since parts that only touch may move
     * apart, unless it is a hook.
     */
    uint32_t corner(size_t patch, size_t side) const;

    /** The box round every control point. */
    const Box &bounds() const { return mBounds; }

    /** The control points of a patch. Those of a shared curve are the same, bit for bit, in every patch. */
    BezierPatch patch(size_t index) const;

private:
    struct Side;

    void weldCorners();
    std::vector<Side> uncollapsedSides() const;
    void joinSides(std::vector<Side> sides);

    const Document &mDocument;
    Box mBounds;
    /** For each vertex, the one that stands for all at its place. */
    std::vector<uint32_t> mWelded;
    CurveNet mNet;
    Hooks mHooks;
};

} // namespace Assimp::Legacy::AVA
