// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

#include "AssetLib/O3D/Maths/O3DCurve.h"

namespace Assimp::Legacy::Testing {

namespace {

using O3D::Curve;
using O3D::CurveKey;
using O3D::Infinity;

CurveKey stepKey(float x, float y) {
    return { O3D::KeyType::Step, { x, y }, {}, {} };
}

CurveKey linearKey(float x, float y) {
    return { O3D::KeyType::Linear, { x, y }, {}, {} };
}

CurveKey bezierKey(O3D::CurvePoint in, O3D::CurvePoint point, O3D::CurvePoint out) {
    return { O3D::KeyType::Bezier, point, in, out };
}

// One cursor serves them all, as it does in an import.
std::vector<double> valuesAt(const Curve &curve, std::vector<double> inputs) {
    size_t cursor = 0;
    for (double &x : inputs) {
        x = std::round(curve.evaluate(x, cursor) * 1e8) / 1e8;
    }
    return inputs;
}

// From (2, 10) by (3, 14) to (4, 12).
Curve peak(Infinity before, Infinity after) {
    return Curve({ linearKey(2, 10), linearKey(3, 14), linearKey(4, 12) }, before, after);
}

TEST(O3DCurve, NoKeysGiveZeroAndOneKeyItsValue) {
    EXPECT_THAT(valuesAt(Curve({}, Infinity::Linear, Infinity::Cycle), { -1, 0, 1 }), ElementsAre(0, 0, 0));
    EXPECT_THAT(
            valuesAt(Curve({ linearKey(1, 7) }, Infinity::Linear, Infinity::Cycle), { 0, 1, 2 }), ElementsAre(7, 7, 7));
}

TEST(O3DCurve, TheEarlierKeyDecidesASegmentAndKeysAreSorted) {
    const Curve curve({ stepKey(2, 5), stepKey(0, 1), linearKey(4, 0), linearKey(1, 3) });
    EXPECT_THAT(valuesAt(curve, { 0.99, 1, 1.5, 3.99, 4, 0.5, 2, 1.25 }), ElementsAre(1, 3, 4, 5, 0, 1, 5, 3.5));
}

TEST(O3DCurve, OfTwoKeysAtOneTimeTheLaterWins) {
    const Curve curve({ linearKey(0, 0), linearKey(1, 2), linearKey(1, 8), linearKey(2, 6) });
    EXPECT_THAT(valuesAt(curve, { 0.5, 1, 1.5 }), ElementsAre(1, 8, 7));
}

TEST(O3DCurve, BezierHandlesAreAbsolutePoints) {
    // With evenly spaced handles this is 10 + 3 t^2 - 2 t^3 for t = (x - 3) / 3.
    const Curve smooth({ bezierKey({}, { 3, 10 }, { 4, 10 }), bezierKey({ 5, 11 }, { 6, 11 }, {}) });
    EXPECT_THAT(valuesAt(smooth, { 3.75, 4.5 }), ElementsAre(10.15625, 10.5));
    // x = u^3 and y = 3 u, so y is three times the cube root of x.
    const Curve root({ bezierKey({}, { 0, 0 }, { 0, 1 }), bezierKey({ 0, 2 }, { 1, 3 }, {}) });
    EXPECT_THAT(valuesAt(root, { 0.008, 0.125, 0.729 }), ElementsAre(0.6, 1.5, 2.7));
}

TEST(O3DCurve, AnotherKindOfKeyEndsABezierWithAHandleAThirdOfTheWayBack) {
    // The control values are 0, 0, 2 and 3, so half way it is (3 * 2 + 3) / 8.
    EXPECT_THAT(valuesAt(Curve({ bezierKey({}, { 0, 0 }, { 1, 0 }), linearKey(3, 3) }), { 1.5 }), ElementsAre(1.125));
}

TEST(O3DCurve, AllFiveInfinities) {
    const auto outside = [](Infinity mode) { return valuesAt(peak(mode, mode), { -1.5, 1.5, 4.5, 6.5 }); };
    EXPECT_THAT(outside(Infinity::Constant), ElementsAre(10, 10, 12, 12));
    EXPECT_THAT(outside(Infinity::Linear), ElementsAre(-4, 8, 11, 7));
    EXPECT_THAT(outside(Infinity::Cycle), ElementsAre(12, 13, 12, 12));
    EXPECT_THAT(outside(Infinity::CycleRelative), ElementsAre(8, 11, 14, 16));
    EXPECT_THAT(outside(Infinity::Oscillate), ElementsAre(12, 12, 13, 12));
    EXPECT_THAT(valuesAt(peak(Infinity::Linear, Infinity::Cycle), { 1, 5 }), ElementsAre(6, 14));
}

TEST(O3DCurve, LinearInfinityIsFlatAfterKeysThatAlmostCoincide) {
    const Curve curve({ linearKey(0, 0), linearKey(1e-6F, 5) }, Infinity::Linear, Infinity::Linear);
    EXPECT_THAT(valuesAt(curve, { -1, 1 }), ElementsAre(0, 5));
}

TEST(O3DCurve, HandlesAloneCanMakeItMove) {
    EXPECT_TRUE(Curve({ linearKey(0, 1), stepKey(1, 1), linearKey(2, 1) }).isConstant());
    EXPECT_FALSE(Curve({ bezierKey({}, { 0, 1 }, { 1, 2 }), linearKey(3, 1) }).isConstant());
    EXPECT_FALSE(Curve({ bezierKey({}, { 0, 1 }, { 1, 1 }), bezierKey({ 2, 0 }, { 3, 1 }, {}) }).isConstant());
}

TEST(O3DCurve, LandmarksFollowTheInfinities) {
    const Curve lopsided({ linearKey(4, 0), linearKey(5, 1), linearKey(8, 0) }, Infinity::Oscillate, Infinity::Cycle);
    EXPECT_THAT(lopsided.landmarks(10), ElementsAre(0, 3, 4, 5, 8, 9));
    EXPECT_THAT(peak(Infinity::Linear, Infinity::Constant).landmarks(10), ElementsAre(2, 3, 4));
}

} // namespace

} // namespace Assimp::Legacy::Testing
