// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"
#include "support/Promises.h"

namespace Assimp::Legacy::Testing::Arp {
namespace {

const Settings kInTPose = { { AI_CONFIG_IMPORT_ARP_REST_POSE, "t" } };

/** It is linked with its arms drooping, its fingers curled, its legs apart, and a tail that hangs below its feet. */
Avatar slouchingAvatar() {
    Avatar avatar;
    avatar.bones = { boneOf("ROOT", "", {}, {}, 1), boneOf("TAIL", "ROOT", { 0, 0, -1 }, turn(kZAxis, -90), 12) };
    const auto add = [&](const std::string &name, const std::string &parent, const Vector &at, const Quaternion &by) {
        avatar.bones.push_back(boneOf(name, parent, at, by, 1));
    };
    for (const auto &[side, sign] : { std::pair<std::string, double>("L", 1), { "R", -1 } }) {
        add(side + "UPA", "ROOT", { 2 * sign, 5, 0 }, turn(kZAxis, 40 * sign - 90));
        add(side + "LRA", side + "UPA", { 3, 0, 0 }, turn(kYAxis, -20) * turn(kXAxis, 35));
        add(side + "WRI", side + "LRA", { 3, 0, 0 }, turn(kZAxis, 15));
        for (const auto &[finger, z] : { std::pair("TH", 0.6), { "IF", 0.3 }, { "MF", 0.1 }, { "PF", -0.3 } }) {
            const std::string name = side + finger;
            add(name + '1', side + "WRI", { 1, 0, z }, turn(kYAxis, -30 * z));
            add(name + '2', name + '1', { 0.4, 0, 0 }, turn(kZAxis, -30));
            add(name + '3', name + '2', { 0.3, 0, 0 }, turn(kZAxis, -30));
        }
        add(side + "THG", "ROOT", { sign, 0, 0 }, turn(kZAxis, 15 * sign - 90));
        add(side + "CLF", side + "THG", { 4, 0, 0 }, turn(kZAxis, -15 * sign));
        add(side + "FOT", side + "CLF", { 4, 0, 0 }, turn(kZAxis, 90) * turn(kYAxis, 25 * sign - 90));
    }
    avatar.defaultPose = poseOf(avatar.bones);
    const Player linked(avatar);
    Mesh &mesh = avatar.meshes.emplace_back();
    for (const auto &[bone, length] : { std::pair("LFOT", 2.0), { "RFOT", 2.0 }, { "TAIL", 12.0 } }) {
        addTube(mesh, linked, linked.world(bone),
                { { 0, 0.5, 0.5, { { bone, 1 } } }, { length, 0.5, 0.5, { { bone, 1 } } } }, 4);
    }
    return avatar;
}

double lowestOf(const std::vector<Vector> &points) {
    return std::min_element(points.begin(), points.end(), [](auto &a, auto &b) { return a.y < b.y; })->y;
}

TEST(ARPRestPose, TStraightensTheLimbsAndTurnsThePalmsDown) {
    const Imported imported = importAvatar(slouchingAvatar(), kInTPose);
    EXPECT_EQ(brokenPromises(imported.scene()) + imported.warnings(), "");
    const Pose rest(imported.scene());
    for (const auto &[prefix, sign] : { std::pair<std::string, double>("L", 1), { "R", -1 } }) {
        const auto way = [&, side = prefix](const char *from, const char *to) {
            return (rest.origin(side + to) - rest.origin(side + from)).Normalize();
        };
        for (const auto &[from, to] : { std::pair("UPA", "LRA"), { "LRA", "WRI" }, { "WRI", "MF1" }, { "IF1", "IF2" },
                     { "IF2", "IF3" }, { "PF2", "PF3" } }) {
            EXPECT_THAT(way(from, to), IsNear(sign, 0, 0)) << prefix << from;
        }
        EXPECT_THAT(aiMatrix3x3t<double>(rest.world(prefix + "MF3")) * kXAxis, IsNear(sign, 0, 0));
        EXPECT_THAT(way("TH2", "TH3"), IsNear(sign * std::sqrt(0.5), 0, std::sqrt(0.5)));
        EXPECT_NEAR(way("PF1", "IF1").y, 0, 1e-4);
        EXPECT_GT(way("PF1", "IF1").z, 0.9);
        EXPECT_THAT(way("THG", "CLF"), IsNear(0, -1, 0));
        EXPECT_THAT(way("CLF", "FOT"), IsNear(0, -1, 0));
        EXPECT_THAT(aiMatrix3x3t<double>(rest.world(prefix + "FOT")) * kXAxis, IsNear(0, 0, 1));
    }
}

TEST(ARPRestPose, TPutsTheSolesOnTheFloorWhateverHangsLower) {
    const Imported imported = importAvatar(slouchingAvatar(), kInTPose);
    const std::vector<Vector> points = Pose(imported.scene()).vertices(levelOf(imported));
    EXPECT_NEAR(lowestOf({ points.begin(), points.begin() + 16 }), 0, 1e-5);
    EXPECT_LT(lowestOf(points), -0.1);
}

TEST(ARPRestPose, TStandsAnAvatarWithoutFeetOnItsLowestPoint) {
    const Imported imported = importAvatar(smallAvatar(), kInTPose);
    EXPECT_EQ(brokenPromises(imported.scene()), "");
    EXPECT_NEAR(lowestOf(Pose(imported.scene()).vertices(levelOf(imported))), 0, 1e-5);
}

TEST(ARPRestPose, TOnlyLiftsTheAnimations) {
    Avatar avatar = smallAvatar();
    avatar.rootOffset = 2;
    avatar.bones.push_back(boneOf("LIF1", "LWRI", { 1, 0.3, 0 }, {}, 1));
    avatar.bones.push_back(boneOf("LPF1", "LWRI", { 1, -0.3, 0 }, {}, 1));
    const Imported bound = importWithSign(avatar, casJsonOf(smallSigns()));
    const Imported standing = importWithSign(avatar, casJsonOf(smallSigns()), kInTPose);
    const Vector lift = Pose(standing.scene()).origin("ROOT") - Pose(bound.scene()).origin("ROOT");
    EXPECT_GT(std::abs(lift.y), 0.1);
    for (const char *animation : { "sign", "default_pose", "ambient" }) {
        std::vector<Vector> expected = skinnedAt(bound, animation, 60);
        for (Vector &point : expected) {
            point.y += lift.y;
        }
        EXPECT_LT(millimetresApart(skinnedAt(standing, animation, 60), expected), kRounding) << animation;
    }
}

TEST(ARPRestPose, TheSampleIsAWholeHumanoid) {
    Settings settings = kInTPose;
    settings[AI_CONFIG_IMPORT_ARP_BONE_NAMES] = "humanoid";
    const Imported sample = Imported::fromDisk(kSampleBundle, settings);
    const Pose rest(sample.scene());
    EXPECT_THAT(rest.origin("LeftLeg"), IsNear(0.068, 0.378, 0, 1e-3));
    EXPECT_THAT(rest.origin("RightFoot"), IsNear(-0.068, 0.058, 0, 1e-3));
    EXPECT_NEAR(rest.origin("RightHandIndex1").z - rest.origin("RightHandPinky1").z, 0.066, 1e-3);
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
