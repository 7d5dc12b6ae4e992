// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVADensity.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <numeric>

namespace Assimp::Legacy::AVA {

namespace {

// More than any budget allows, and few enough that the totals cannot overflow.
constexpr double kMostCells = 1 << 24;

/** An error of u h^2 + v k^2, for cells of h by k in a patch's parameters. */
struct ErrorFactors {
    double u = 0;
    double v = 0;
};

/** All zero for a patch that one cell covers exactly. */
struct PatchErrors {
    ErrorFactors distance;
    ErrorFactors area;
    Extent extent;
    Bending bending;
    Flex flex;
};

// A triangle within one cell strays from the patch by at most (uu h^2 + 2 uv h k + vv k^2) / 8, as Filip, Magedson and
// Markot showed in 1986. For any ratio r, 2 h k is at most r h^2 + k^2 / r.
ErrorFactors distanceFactors(const Bending &bending) {
    const auto [uu, uv, vv] = bending;
    const double ratio = uv > 0 ? std::sqrt((uu + uv) / (vv + uv)) : 1;
    return { (uu + uv * ratio) / 8, (vv + uv / ratio) / 8 };
}

// What a turn of 60 degrees about the patch's middle adds. It moves a point by its distance from there, times a weight
// whose first and second derivatives reach 1.5 and 6.
Bending whenPosed(const Bending &atRest, const Extent &extent, const Flex &flex) {
    const double size = std::hypot(extent.u, extent.v);
    return { atRest.uu + 3 * flex.u * size, atRest.uv + 1.5 * (flex.u * extent.v + flex.v * extent.u),
        atRest.vv + 3 * flex.v * size };
}

/** Estimates the error in area from how it changes when the cells of a coarse grid are joined in pairs. */
class AreaProbe {
public:
    explicit AreaProbe(const BezierPatch &patch) {
        for (size_t row = 0; row <= kCells; ++row) {
            const Cubic line = patch.alongU(double(row) / kCells).points;
            for (size_t column = 0; column <= kCells; ++column) {
                mPoints[row][column] = Basis(double(column) / kCells).pointOn(line);
            }
        }
        for (size_t row = 0; row < kCells; ++row) {
            for (size_t column = 0; column < kCells; ++column) {
                mAreas[row][column] = areaOf(row, column, 1, 1);
                mArea += mAreas[row][column];
            }
        }
    }

    double area() const { return mArea; }

    ErrorFactors factors() const {
        constexpr double kChangeInSquaredStep = 3.0 / (kCells * kCells);
        ErrorFactors change;
        for (size_t line = 0; line < kCells; ++line) {
            for (size_t pair = 0; pair < kCells; pair += 2) {
                change.u += std::abs(areaOf(line, pair, 1, 2) - mAreas[line][pair] - mAreas[line][pair + 1]);
                change.v += std::abs(areaOf(pair, line, 2, 1) - mAreas[pair][line] - mAreas[pair + 1][line]);
            }
        }
        return { change.u / kChangeInSquaredStep, change.v / kChangeInSquaredStep };
    }

private:
    static constexpr size_t kCells = 4;

    double areaOf(size_t row, size_t column, size_t rows, size_t columns) const {
        const Point &first = mPoints[row][column];
        const Point diagonal = mPoints[row + rows][column + columns] - first;
        const Point below = (mPoints[row][column + columns] - first) ^ diagonal;
        const Point above = (mPoints[row + rows][column] - first) ^ diagonal;
        return (below.Length() + above.Length()) / 2;
    }

    std::array<std::array<Point, kCells + 1>, kCells + 1> mPoints;
    std::array<std::array<double, kCells>, kCells> mAreas{};
    double mArea = 0;
};

uint32_t cellsWithin(double error, double factor) {
    return factor <= error ? 1 : static_cast<uint32_t>(std::min(std::ceil(std::sqrt(factor / error)), kMostCells));
}

// The straighter direction gets half of the error, and the other whatever is then left.
Cells cellsWithin(double error, const ErrorFactors &factors) {
    const auto [lesser, greater] = std::minmax(factors.u, factors.v);
    const uint32_t few = cellsWithin(error / 2, lesser);
    const uint32_t many = cellsWithin(std::max(error - lesser / few / few, error / 2), greater);
    return factors.u < factors.v ? Cells{ few, many } : Cells{ many, few };
}

/** Sharing out the error in area in proportion to this takes the fewest cells in all. */
double claimOnAreaError(const PatchErrors &errors) {
    return std::sqrt(errors.area.u + errors.area.v);
}

/** However small the patch, since a knuckle is looked at more closely than the whole figure. */
uint32_t cellsToBend(double flex) {
    constexpr double kCellsFromBoneToBone = 4;
    return static_cast<uint32_t>(std::lround(kCellsFromBoneToBone * flex));
}

PatchNeed needOf(const PatchErrors &errors, double distance, double areaError) {
    // How far a chord may sag, as a share of its cell's width, before a joint to other chords folds visibly.
    constexpr double kMostSag = 0.02;
    const Cells forDistance = cellsWithin(distance, errors.distance);
    const Cells forArea = cellsWithin(areaError, errors.area);
    const Cells cells = { std::max({ forDistance.u, forArea.u, cellsToBend(errors.flex.u) }),
        std::max({ forDistance.v, forArea.v, cellsToBend(errors.flex.v) }) };
    return { cells,
        { errors.bending.uu / 8 / cells.u / cells.u > kMostSag * errors.extent.v / cells.v,
                errors.bending.vv / 8 / cells.v / cells.v > kMostSag * errors.extent.u / cells.u } };
}

/** The segments that each span needs, where some spans are tied to have the same number. */
class SegmentCounts {
public:
    explicit SegmentCounts(size_t curveCount) : mLeaders(curveCount), mSegments(curveCount) {
        std::iota(mLeaders.begin(), mLeaders.end(), 0U);
    }

    uint32_t &of(uint32_t curve) { return mSegments[leaderOf(curve)]; }

    void tie(uint32_t a, uint32_t b) {
        const uint32_t segments = std::max(of(a), of(b));
        const uint32_t leader = leaderOf(a);
        mLeaders[leaderOf(b)] = leader;
        mSegments[leader] = segments;
    }

private:
    uint32_t leaderOf(uint32_t curve) {
        while (mLeaders[curve] != curve) {
            curve = mLeaders[curve] = mLeaders[mLeaders[curve]];
        }
        return curve;
    }

    std::vector<uint32_t> mLeaders;
    std::vector<uint32_t> mSegments;
};

void raiseSegments(const Surface &surface, const Curve &curve, uint32_t cells, SegmentCounts &segments) {
    constexpr double kRoundingOfHook = 1e-4;
    for (uint32_t span = curve.firstSpan; span < curve.firstSpan + curve.spanCount; ++span) {
        const double share = (surface.curve(span).to - surface.curve(span).from) / (curve.to - curve.from);
        const auto needed = static_cast<uint32_t>(std::ceil(cells * share - kRoundingOfHook));
        segments.of(span) = std::max({ segments.of(span), needed, 1U });
    }
}

std::vector<uint32_t> segmentsOfSpans(const Surface &surface, const std::vector<PatchNeed> &needs) {
    SegmentCounts segments(surface.curveCount());
    for (size_t patch = 0; patch < needs.size(); ++patch) {
        for (size_t side = 0; side < kSides; ++side) {
            const uint32_t curve = surface.use(patch, side).curve;
            const uint32_t opposite = surface.use(patch, (side + 2) % kSides).curve;
            if (curve == kNone) {
                continue;
            }
            raiseSegments(surface, surface.curve(curve), needs[patch].cells.alongSide(side), segments);
            if (opposite != kNone && needs[patch].needsEqualSides[side % 2] && surface.curve(curve).spanCount == 1 &&
                    surface.curve(opposite).spanCount == 1) {
                segments.tie(surface.curve(curve).firstSpan, surface.curve(opposite).firstSpan);
            }
        }
    }
    std::vector<uint32_t> counts(surface.curveCount());
    for (uint32_t span = 0; span < counts.size(); ++span) {
        counts[span] = segments.of(span);
    }
    return counts;
}

uint32_t segmentsAlong(const Curve &curve, const std::vector<uint32_t> &segments) {
    const auto first = segments.begin() + curve.firstSpan;
    const double total = std::accumulate(first, first + curve.spanCount, 0.0);
    if (total > 16 * kMostCells) {
        fail("the hooks on one side of a patch would cut it into ", total, " segments, which no mesh can hold");
    }
    return static_cast<uint32_t>(total);
}

PatchDensity densityOf(const PatchNeed &need, std::array<uint32_t, kSides> sides, bool hasHooks) {
    std::array<uint32_t, 2> cells = { need.cells.u, need.cells.v };
    for (size_t axis = 0; axis < 2; ++axis) {
        uint32_t &first = sides[axis];
        uint32_t &second = sides[axis + 2];
        // A side that is collapsed has no count of its own. Where the two agree, the grid follows them.
        if (first == 0 || second == 0 || first == second) {
            cells[axis] = first = second = std::max({ first, second, cells[axis] });
        }
    }
    // Sides that are cut unlike each other need a point inside to meet at.
    const uint32_t least = !hasHooks && sides[0] == sides[2] && sides[1] == sides[3] ? 1 : 2;
    return { { std::max(cells[0], least), std::max(cells[1], least) }, sides };
}

} // namespace

std::vector<PatchNeed> needsForTolerance(
        const Document &document, const Surface &surface, const std::vector<Flex> &flexes, double tolerance) {
    constexpr double kAreaErrorInTolerances = 2;
    constexpr double kFlatness = 1e-5;
    std::vector<PatchErrors> errors(surface.patchCount());
    double area = 0;
    double claims = 0;
    for (size_t i = 0; i < errors.size(); ++i) {
        const BezierPatch patch = surface.patch(i);
        const Extent extent = patch.extent();
        const AreaProbe probe(patch);
        area += probe.area();
        const Flex flex = flexes.empty() ? Flex() : flexes[i];
        // Two triangles cover a polygon exactly, but cannot bend, and would distort an image that is spread unevenly.
        const bool isPlain = document.patches[i].image == kNone && flex.u == 0 && flex.v == 0;
        const double margin = std::min(kFlatness, tolerance / 16) * std::min(extent.u, extent.v);
        if (probe.area() > 0 && !(isPlain && patch.isPolygon(margin))) {
            const Bending bending = patch.bending();
            errors[i] = { distanceFactors(whenPosed(bending, extent, flex)), probe.factors(), extent, bending, flex };
            claims += claimOnAreaError(errors[i]);
        }
    }
    const double distance = tolerance * surface.bounds().diagonal();
    const double areaErrorPerClaim = claims > 0 ? kAreaErrorInTolerances * tolerance * area / claims : 0;
    std::vector<PatchNeed> needs(errors.size());
    std::transform(errors.begin(), errors.end(), needs.begin(), [&](const PatchErrors &each) {
        return needOf(each, distance, areaErrorPerClaim * claimOnAreaError(each));
    });
    return needs;
}

Densities matchAlongCurves(const Surface &surface, const std::vector<PatchNeed> &needs) {
    Densities densities = { std::vector<PatchDensity>(needs.size()), segmentsOfSpans(surface, needs) };
    for (size_t patch = 0; patch < needs.size(); ++patch) {
        std::array<uint32_t, kSides> sides{};
        bool hasHooks = false;
        for (size_t side = 0; side < kSides; ++side) {
            if (const uint32_t curve = surface.use(patch, side).curve; curve != kNone) {
                sides[side] = segmentsAlong(surface.curve(curve), densities.segments);
                hasHooks = hasHooks || surface.curve(curve).spanCount > 1;
            }
        }
        densities.patches[patch] = densityOf(needs[patch], sides, hasHooks);
    }
    return densities;
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
