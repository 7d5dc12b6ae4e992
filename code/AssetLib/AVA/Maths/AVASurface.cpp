// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVASurface.h"

#include <tuple>
#include <utility>

namespace Assimp::Legacy::AVA {

namespace {

/** How far the rounding in a writer's arithmetic may have moved a control point, among others of this @p span. */
double roundingMargin(const Point &point, double span) {
    constexpr double kShareOfSpan = 1e-5;
    return kShareOfSpan * span + 2 * roundingAt(point);
}

bool isCollapsed(const Cubic &side, double patchSpan) {
    const double margin = roundingMargin(side[0], patchSpan);
    return (side[1] - side[0]).Length() <= margin && (side[2] - side[0]).Length() <= margin;
}

} // namespace

/** A side of a patch, turned so that any other on its curve runs the same way. */
struct Surface::Side {
    bool operator<(const Side &other) const { return std::tie(ends, inner) < std::tie(other.ends, other.inner); }

    bool passesThrough(const std::array<aiVector3D, 2> &points) const {
        return (widened(inner[0]) - widened(points[0])).Length() <= margin &&
                (widened(inner[1]) - widened(points[1])).Length() <= margin;
    }

    /** The two welded vertices, the lower first. */
    std::array<uint32_t, 2> ends;
    std::array<aiVector3D, 2> inner;
    float margin;
    uint32_t patch;
    uint8_t index;
    bool reversed;
};

Surface::Surface(const Document &document, Budget &budget) : mDocument(document) {
    constexpr uint64_t kWeldingCost = 40;
    budget.expect(document.vertexCount(), kWeldingCost, "the vertices");
    budget.expect(document.patches.size() * kSides, sizeof(Side), "the patches");
    budget.charge(document.patches.size() * kSides, sizeof(CurveUse) + sizeof(Curve), "the patches");
    mNet.uses.resize(document.patches.size());
    for (const Patch &patch : document.patches) {
        for (const Point &point : document.controlPoints(patch).points) {
            mBounds.add(point);
        }
    }
    weldCorners();
    joinSides(uncollapsedSides());
    mHooks = joinHooks(document, mNet, budget);
}

// A writer may list one place several times, at a seam or a pole, with differences far below the model's size.
void Surface::weldCorners() {
    const double cell = mBounds.diagonal() * std::numeric_limits<float>::epsilon();
    const double scale = cell > 0 ? 1 / cell : 0;
    mWelded.assign(mDocument.vertexCount(), kNone);
    std::vector<std::pair<std::array<int32_t, 3>, uint32_t>> places;
    for (const Patch &patch : mDocument.patches) {
        for (const uint32_t corner : patch.corners) {
            if (std::exchange(mWelded[corner], corner) == kNone) {
                const Point at = (mDocument.vertex(corner) - mBounds.low) * scale + Point(0.5);
                places.push_back({ { int32_t(at.x), int32_t(at.y), int32_t(at.z) }, corner });
            }
        }
    }
    std::sort(places.begin(), places.end());
    for (size_t i = 1; i < places.size(); ++i) {
        if (places[i].first == places[i - 1].first) {
            mWelded[places[i].second] = mWelded[places[i - 1].second];
        }
    }
}

std::vector<Surface::Side> Surface::uncollapsedSides() const {
    std::vector<Side> sides;
    sides.reserve(patchCount() * kSides);
    for (uint32_t patch = 0; patch < patchCount(); ++patch) {
        const auto &corners = mDocument.patches[patch].corners;
        const BezierPatch net = mDocument.controlPoints(mDocument.patches[patch]);
        for (uint8_t index = 0; index < kSides; ++index) {
            uint32_t from = mWelded[corners[index]];
            uint32_t to = mWelded[corners[(index + 1U) % kSides]];
            Cubic points = net.side(index);
            if (from == to && isCollapsed(points, (net.side((index + 2U) % kSides)[1] - points[0]).Length())) {
                continue;
            }
            const bool reversed = from != to ? from > to : points[2] < points[1];
            if (reversed) {
                std::swap(from, to);
                std::reverse(points.begin(), points.end());
            }
            const double margin = roundingMargin(points[1], (points[2] - points[0]).Length());
            sides.push_back({ { from, to }, { narrowed(points[1]), narrowed(points[2]) }, static_cast<float>(margin),
                    patch, index, reversed });
        }
    }
    return sides;
}

void Surface::joinSides(std::vector<Side> sides) {
    // Sorting puts equal sides together, so a short search does, however many curves join the same two vertices.
    constexpr size_t kMaxCandidates = 16;
    std::sort(sides.begin(), sides.end());
    size_t firstWithSameEnds = 0;
    for (size_t i = 0; i < sides.size(); ++i) {
        const Side &side = sides[i];
        if (i != 0 && side.ends != sides[i - 1].ends) {
            firstWithSameEnds = curveCount();
        }
        size_t curve = curveCount() - std::min(curveCount() - firstWithSameEnds, kMaxCandidates);
        while (curve < curveCount() && !side.passesThrough(mNet.curves[curve].inner)) {
            ++curve;
        }
        if (curve == curveCount()) {
            mNet.curves.push_back({ side.ends, side.inner, static_cast<uint32_t>(curve) });
        }
        mNet.uses[side.patch][side.index] = { static_cast<uint32_t>(curve), side.reversed };
    }
}

uint32_t Surface::corner(size_t patch, size_t side) const {
    const uint32_t own = mDocument.patches[patch].corners[side % kSides];
    return mHooks.count(mWelded[own]) != 0 ? mWelded[own] : own;
}

BezierPatch Surface::patch(size_t index) const {
    const Patch &stored = mDocument.patches[index];
    BezierPatch net = mDocument.controlPoints(stored);
    for (size_t side = 0; side < kSides; ++side) {
        const auto &places = kSidePoints[side];
        const Point corner = mDocument.vertex(mWelded[stored.corners[side]]);
        const auto [curve, reversed] = use(index, side);
        net.points[places[0]] = corner;
        net.points[places[1]] = curve == kNone ? corner : widened(mNet.curves[curve].inner[reversed ? 1 : 0]);
        net.points[places[2]] = curve == kNone ? corner : widened(mNet.curves[curve].inner[reversed ? 0 : 1]);
    }
    return net;
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
