// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"
#include "AssetLib/ARP/Maths/ARPRigid.h"

namespace Assimp::Legacy::Testing::Arp {
namespace {

ARP::RigidFit fitOf(const ARP::Rigid &motion, const std::vector<Vector> &points) {
    ARP::RigidFit fit;
    for (const Vector &point : points) {
        fit.addPoint(point, motion * point);
    }
    return fit;
}

TEST(ARPRigidFit, FindsAnyTurnFromThreePoints) {
    for (const double degrees : { 0, 1, 90, 120, 180, 270 }) {
        const ARP::Rigid motion = { turn({ 1, -2, 3 }, degrees).GetMatrix(), { 4, 5, 6 } };
        const ARP::Rigid found = fitOf(motion, { { 1000, 0, 0 }, { 1001, 0, 0 }, { 1000, 1, 0 } }).solve({});
        EXPECT_THAT(found * Vector(1000, 3, 7), IsWithin(1e-7, motion * Vector(1000, 3, 7))) << degrees;
        EXPECT_THAT(motion.inverse() * (motion * kYAxis), IsWithin(1e-12, kYAxis));
    }
}

TEST(ARPRigidFit, SettlesTheTurnAboutALineByADirectionOrElseByTheGuess) {
    const ARP::Rigid motion = { turn(kXAxis, 90).GetMatrix(), {} };
    ARP::RigidFit fit = fitOf(motion, { { 1, 0, 0 }, { 2, 0, 0 } });
    const ARP::Matrix3 guess = turn(kXAxis, -90).GetMatrix();
    EXPECT_THAT(fit.solve(guess) * kYAxis, IsNear(0, 0, -1));
    EXPECT_THAT(fitOf(motion, { { 1, 0, 0 } }).solve(guess) * kYAxis, IsNear(0, 0, -1));
    fit.addDirection(kYAxis, kZAxis, 0.001);
    EXPECT_THAT(fit.solve(guess) * kYAxis, IsNear(0, 0, 1));
}

TEST(ARPRigidFit, WeighsPoints) {
    ARP::RigidFit fit;
    fit.addPoint({}, { 4, 0, 0 }, 3);
    fit.addPoint({}, {}, 1);
    EXPECT_THAT(fit.solve({}).translation, IsNear(3, 0, 0));
}

TEST(ARPRigidFit, NeverReflects) {
    ARP::RigidFit fit;
    for (const Vector &point : { Vector(), kXAxis, kYAxis * 2.0, kZAxis * 3.0 }) {
        fit.addPoint(point, { -point.x, point.y, point.z });
    }
    EXPECT_NEAR(fit.solve({}).rotation.Determinant(), 1, 1e-12);
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
