// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/types.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace Assimp::Legacy::AVA {

/** In double precision, where products of a file's floats neither overflow nor vanish. */
using Point = aiVector3t<double>;

inline aiVector3D narrowed(const Point &point) {
    return { static_cast<ai_real>(point.x), static_cast<ai_real>(point.y), static_cast<ai_real>(point.z) };
}

inline Point widened(const aiVector3D &point) {
    return { point.x, point.y, point.z };
}

/** No less than the step from one float to the next in any coordinate of @p point. */
inline double roundingAt(const Point &point) {
    return std::max({ std::abs(point.x), std::abs(point.y), std::abs(point.z) }) *
            std::numeric_limits<float>::epsilon();
}

struct Box {
    void add(const Point &point);
    /** 0 while the box is empty. */
    double diagonal() const { return low.x <= high.x ? (high - low).Length() : 0; }

    Point low = Point(std::numeric_limits<double>::max());
    Point high = Point(std::numeric_limits<double>::lowest());
};

/** A place on a patch: u runs from p1 to p4, and v from p1 to p13. */
struct Parameters {
    double u;
    double v;
};

/** Side n runs from corner n to the next, counter-clockwise: p1, p4, p16, p13. The even sides run along u. */
inline constexpr size_t kSides = 4;
inline constexpr std::array<std::array<size_t, 4>, kSides> kSidePoints = { { { 0, 1, 2, 3 }, { 3, 7, 11, 15 },
        { 15, 14, 13, 12 }, { 12, 8, 4, 0 } } };

/** The place that is @p t of the way along a side. */
inline Parameters alongSide(size_t side, double t) {
    switch (side) {
    case 0: return { t, 0 };
    case 1: return { 1, t };
    case 2: return { 1 - t, 1 };
    default: return { 0, 1 - t };
    }
}

/** The sum of the last two Bernstein weights: how much of a cubic follows its second half's control points. */
inline double eased(double t) {
    return t * t * (3 - 2 * t);
}

using Cubic = std::array<Point, 4>;

/** No less than the length of the curve. */
double polygonLength(const Cubic &c);

/** The same curve between two of its parameters. */
Cubic partOf(const Cubic &c, double from, double to);

/** The parameter of the curve's point that is nearest to @p point. */
double nearestPlace(const Cubic &c, const Point &point);

/** The weights of a cubic's control points at one parameter, and those of their three differences for its slope. */
struct Basis {
    explicit Basis(double t) {
        const double s = 1 - t;
        value = { s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t };
        slope = { 3 * s * s, 6 * s * t, 3 * t * t };
    }

    Point pointOn(const Cubic &c) const {
        return c[0] * value[0] + c[1] * value[1] + c[2] * value[2] + c[3] * value[3];
    }

    Point slopeOf(const Cubic &c) const {
        return (c[1] - c[0]) * slope[0] + (c[2] - c[1]) * slope[1] + (c[3] - c[2]) * slope[2];
    }

    std::array<double, 4> value;
    std::array<double, 3> slope;
};

/** A patch along one line of constant u or v. */
struct IsoCurve {
    /** dS/du x dS/dv, which is zero where the patch is pinched. */
    Point areaVector(const Basis &at) const { return at.slopeOf(points) ^ at.pointOn(leftward); }

    Cubic points;
    /** The derivative across the line, towards its left as seen from the front. */
    Cubic leftward;
};

/** Upper bounds on the lengths of a patch's second derivatives. */
struct Bending {
    double uu = 0;
    double uv = 0;
    double vv = 0;
};

/** The mean lengths of a patch's rows and columns of control points. */
struct Extent {
    double u = 0;
    double v = 0;
};

struct BezierPatch {
    Cubic side(size_t index) const;
    IsoCurve alongU(double v) const;
    IsoCurve alongBorder(size_t sideIndex) const;

    /**
     * The direction that the normal tends to on approaching a place where the patch is pinched, such as a pole. Zero
     * if the patch has no area there.
     */
    Point limitNormal(Parameters at) const;

    Bending bending() const;
    Extent extent() const;

    /** Whether the patch is, to within @p margin, a flat convex polygon with straight sides. */
    bool isPolygon(double margin) const;

    /** Row by row: p1 to p16. */
    std::array<Point, 16> points;
};

} // namespace Assimp::Legacy::AVA
