// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVADensity.h"

#include <numeric>

namespace Assimp::Legacy::AVA {

namespace {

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
};

// A triangle within one cell strays from the patch by at most (uu h^2 + 2 uv h k + vv k^2) / 8, as Filip, Magedson and
// Markot showed in 1986. For any ratio r, 2 h k is at most r h^2 + k^2 / r.
ErrorFactors distanceFactors(const Bending &bending) {
    const auto [uu, uv, vv] = bending;
    const double ratio = uv > 0 ? std::sqrt((uu + uv) / (vv + uv)) : 1;
    return { (uu + uv * ratio) / 8, (vv + uv / ratio) / 8 };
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
    // More than any budget allows, and few enough that the totals cannot overflow.
    constexpr double kMostCells = 1 << 24;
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

PatchNeed needOf(const PatchErrors &errors, double distance, double areaError) {
    // How second a chord may sag, as a share of its cell's width, before a joint to other chords folds visibly.
    constexpr double kMostSag = 0.02;
    const Cells forDistance = cellsWithin(distance, errors.distance);
    const Cells forArea = cellsWithin(areaError, errors.area);
    const Cells cells = { std::max(forDistance.u, forArea.u), std::max(forDistance.v, forArea.v) };
    return { cells,
        { errors.bending.uu / 8 / cells.u / cells.u > kMostSag * errors.extent.v / cells.v,
                errors.bending.vv / 8 / cells.v / cells.v > kMostSag * errors.extent.u / cells.u } };
}

/** The segments that each curve needs, where some curves are tied to have the same number. */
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

SegmentCounts segmentsOfCurves(const Surface &surface, const std::vector<PatchNeed> &needs) {
    SegmentCounts segments(surface.curveCount());
    for (size_t patch = 0; patch < needs.size(); ++patch) {
        for (size_t side = 0; side < kSides; ++side) {
            const uint32_t curve = surface.use(patch, side).curve;
            const uint32_t opposite = surface.use(patch, (side + 2) % kSides).curve;
            if (curve != kNone) {
                segments.of(curve) = std::max(segments.of(curve), needs[patch].cells.alongSide(side));
                if (opposite != kNone && needs[patch].needsEqualSides[side % 2]) {
                    segments.tie(curve, opposite);
                }
            }
        }
    }
    return segments;
}

PatchDensity densityOf(const PatchNeed &need, std::array<uint32_t, kSides> sides) {
    std::array<uint32_t, 2> cells = { need.cells.u, need.cells.v };
    for (size_t axis = 0; axis < 2; ++axis) {
        uint32_t &first = sides[axis];
        uint32_t &second = sides[axis + 2];
        // A side that is collapsed has no count of its own. Where the two agree, the grid follows them.
        if (first == 0 || second == 0 || first == second) {
            cells[axis] = first = second = std::max({ first, second, cells[axis] });
        }
    }
    // Unequal sides need a point inside to meet at.
    const uint32_t least = sides[0] == sides[2] && sides[1] == sides[3] ? 1 : 2;
    return { { std::max(cells[0], least), std::max(cells[1], least) }, sides };
}

} // namespace

std::vector<PatchNeed> needsForTolerance(const Document &document, const Surface &surface, double tolerance) {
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
        // Two triangles cover a polygon exactly, but would distort an image that is spread unevenly over it.
        const double margin = std::min(kFlatness, tolerance / 16) * std::min(extent.u, extent.v);
        if (probe.area() > 0 && (document.patches[i].image != kNone || !patch.isPolygon(margin))) {
            const Bending bending = patch.bending();
            errors[i] = { distanceFactors(bending), probe.factors(), extent, bending };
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

std::vector<PatchDensity> matchAlongCurves(const Surface &surface, const std::vector<PatchNeed> &needs) {
    SegmentCounts segments = segmentsOfCurves(surface, needs);
    std::vector<PatchDensity> densities(needs.size());
    for (size_t patch = 0; patch < needs.size(); ++patch) {
        std::array<uint32_t, kSides> sides{};
        for (size_t side = 0; side < kSides; ++side) {
            const uint32_t curve = surface.use(patch, side).curve;
            sides[side] = curve == kNone ? 0 : segments.of(curve);
        }
        densities[patch] = densityOf(needs[patch], sides);
    }
    return densities;
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
