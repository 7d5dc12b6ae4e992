// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVABezier.h"

namespace Assimp::Legacy::AVA {

namespace {

/** Four control points, @p step apart. */
Cubic cubicFrom(const BezierPatch &patch, size_t first, size_t step) {
    const auto &points = patch.points;
    return { points[first], points[first + step], points[first + 2 * step], points[first + 3 * step] };
}

Cubic rowOf(const BezierPatch &patch, size_t row) {
    return cubicFrom(patch, 4 * row, 1);
}

Cubic columnOf(const BezierPatch &patch, size_t column) {
    return cubicFrom(patch, column, 4);
}

/** De Casteljau's construction, with a parameter of its own for each of the three rounds. */
Point blossom(Cubic c, const std::array<double, 3> &parameters) {
    for (size_t round = 0; round < parameters.size(); ++round) {
        for (size_t i = 0; i + round < parameters.size(); ++i) {
            c[i] += (c[i + 1] - c[i]) * parameters[round];
        }
    }
    return c[0];
}

double largestSquaredSecondDifference(const Cubic &c) {
    return std::max((c[0] - c[1] * 2.0 + c[2]).SquareLength(), (c[1] - c[2] * 2.0 + c[3]).SquareLength());
}

/** Whether a side is straight, with the whole patch on its inner side. */
bool isPolygonSide(const BezierPatch &patch, const Cubic &side, const Point &normal, double margin) {
    const Point chord = side[3] - side[0];
    const double length = chord.Length();
    if (length == 0) {
        return polygonLength(side) <= margin;
    }
    const Point inward = (normal ^ chord) / length;
    const auto depth = [&](const Point &point) { return (point - side[0]) * inward; };
    return depth(side[1]) <= margin && depth(side[2]) <= margin &&
            std::all_of(patch.points.begin(), patch.points.end(), [&](const Point &p) { return depth(p) >= -margin; });
}

} // namespace

void Box::add(const Point &point) {
    low = Point(std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z));
    high = Point(std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z));
}

double polygonLength(const Cubic &c) {
    return (c[1] - c[0]).Length() + (c[2] - c[1]).Length() + (c[3] - c[2]).Length();
}

Cubic partOf(const Cubic &c, double from, double to) {
    return { blossom(c, { from, from, from }), blossom(c, { from, from, to }), blossom(c, { from, to, to }),
        blossom(c, { to, to, to }) };
}

// Samples, and then halves the step: Newton's method would stall where a handle has no length.
double nearestPlace(const Cubic &c, const Point &point) {
    constexpr int kSamples = 32;
    constexpr int kHalvings = 26;
    double best = 0;
    double leastSquare = (c[0] - point).SquareLength();
    const auto consider = [&](double t) {
        const double square = (Basis(t).pointOn(c) - point).SquareLength();
        if (square < leastSquare && t >= 0 && t <= 1) {
            best = t;
            leastSquare = square;
        }
    };
    for (int sample = 1; sample <= kSamples; ++sample) {
        consider(double(sample) / kSamples);
    }
    for (int halving = 1; halving <= kHalvings; ++halving) {
        const double step = std::ldexp(1.0 / kSamples, -halving);
        const double centre = best;
        consider(centre - step);
        consider(centre + step);
    }
    return best;
}

Cubic BezierPatch::side(size_t index) const {
    const auto &places = kSidePoints[index];
    return { points[places[0]], points[places[1]], points[places[2]], points[places[3]] };
}

IsoCurve BezierPatch::alongU(double v) const {
    const Basis basis(v);
    IsoCurve curve;
    for (size_t i = 0; i < 4; ++i) {
        const Cubic column = columnOf(*this, i);
        curve.points[i] = basis.pointOn(column);
        curve.leftward[i] = basis.slopeOf(column);
    }
    return curve;
}

IsoCurve BezierPatch::alongBorder(size_t sideIndex) const {
    constexpr std::array<std::array<size_t, 4>, kSides> kNextInside = { { { 4, 5, 6, 7 }, { 2, 6, 10, 14 },
            { 11, 10, 9, 8 }, { 13, 9, 5, 1 } } };
    IsoCurve curve = { side(sideIndex), {} };
    for (size_t i = 0; i < 4; ++i) {
        curve.leftward[i] = (points[kNextInside[sideIndex][i]] - curve.points[i]) * 3.0;
    }
    return curve;
}

Point BezierPatch::limitNormal(Parameters at) const {
    // Far enough inside for the patch's shape to outweigh the rounding of its points.
    constexpr double kStep = 1e-3;
    const auto inside = [](double t) { return t < 0.5 ? t + kStep : t - kStep; };
    return alongU(inside(at.v)).areaVector(Basis(inside(at.u)));
}

// A derivative of a Bezier patch is another, whose control points are differences of the first's and enclose it.
Bending BezierPatch::bending() const {
    Bending squared;
    for (size_t i = 0; i < 4; ++i) {
        squared.uu = std::max(squared.uu, largestSquaredSecondDifference(rowOf(*this, i)));
        squared.vv = std::max(squared.vv, largestSquaredSecondDifference(columnOf(*this, i)));
    }
    for (const size_t i : { 0U, 1U, 2U, 4U, 5U, 6U, 8U, 9U, 10U }) {
        squared.uv = std::max(squared.uv, (points[i] - points[i + 1] - points[i + 4] + points[i + 5]).SquareLength());
    }
    return { 6 * std::sqrt(squared.uu), 9 * std::sqrt(squared.uv), 6 * std::sqrt(squared.vv) };
}

Extent BezierPatch::extent() const {
    Extent mean;
    for (size_t i = 0; i < 4; ++i) {
        mean.u += polygonLength(rowOf(*this, i)) / 4;
        mean.v += polygonLength(columnOf(*this, i)) / 4;
    }
    return mean;
}

bool BezierPatch::isPolygon(double margin) const {
    const Point areaVector = (points[15] - points[0]) ^ (points[12] - points[3]);
    const double length = areaVector.Length();
    if (length == 0) {
        return false;
    }
    const Point normal = areaVector / length;
    const auto inPlane = [&](const Point &point) { return std::abs((point - points[0]) * normal) <= margin; };
    bool polygon = std::all_of(points.begin(), points.end(), inPlane);
    for (size_t index = 0; polygon && index < kSides; ++index) {
        polygon = isPolygonSide(*this, side(index), normal, margin);
    }
    return polygon;
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
