// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"
#include "AssetLib/LegacyCommon/Budget.h"

namespace Assimp::Legacy::AVA {

/** The curve that one side of a patch lies on. */
struct CurveUse {
    /** kNone if the side is collapsed to a point. */
    uint32_t curve = kNone;
    /** Whether the side runs against the curve's own direction. */
    bool reversed = false;
};

/**
 * A document's patches and the curves that they share. Two sides share a curve when they have the same ends and, but
 * for rounding, the same two points between; the ends alone may be joined by several curves.
 */
class Surface {
public:
    Surface(const Document &document, Budget &budget);

    size_t patchCount() const { return mUses.size(); }
    size_t curveCount() const { return mInnerPoints.size(); }
    CurveUse use(size_t patch, size_t side) const { return mUses[patch][side]; }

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
    std::vector<std::array<aiVector3D, 2>> mInnerPoints;
    std::vector<std::array<CurveUse, kSides>> mUses;
};

} // namespace Assimp::Legacy::AVA
