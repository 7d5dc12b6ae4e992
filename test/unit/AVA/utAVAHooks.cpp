// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"

namespace Assimp::Legacy::Testing {

namespace {

/** Splits most patches, and one part of each again, so that curves have hooks on one side, on both and at their ends.
 */
AvaNets hookedTorus(std::mt19937 &random) {
    constexpr size_t kSectors = 6;
    const std::vector<std::vector<double>> cuts = { { 0.5 }, { 0.25, 0.75 }, { 0.25, 0.5, 0.75 }, { 0.1, 0.37 } };
    const AvaNets whole = randomlyTurned(avaPlaced(avaTorus(0.4, kSectors), { 1, 2, 3 }), random);
    AvaNets nets;
    for (const AvaNet &net : whole) {
        if (random() % 3 == 0) {
            nets.push_back(net);
            continue;
        }
        AvaNets parts = avaSplit(net, cuts[random() % cuts.size()]);
        const AvaNets across = avaSplit(avaTurned(parts.back()), cuts[random() % cuts.size()]);
        parts.pop_back();
        nets.insert(nets.end(), parts.begin(), parts.end());
        nets.insert(nets.end(), across.begin(), across.end());
    }
    std::shuffle(nets.begin(), nets.end(), random);
    // Away from 0, where rounding would make two vertices of one, which could then get different bones.
    return randomlyTurned(avaPlaced(nets, AvaPoint(1), AvaPoint(0.01)), random);
}

/** A square on top of two halves, with its left on the bone "upper" and its right on "lower". The hook is "upper"'s. */
AvaFile hookedSheet() {
    AvaFile file = fileOf({ avaSquare(0, 1) });
    file.addAll(avaSplit(avaSquare(), { 0.5 }), { aiColor3D(1, 0, 0) });
    file.bones = {
        { "upper", 0, { -1, 0, 0 }, {}, { -1, 1, 0 }, file.verticesWhere([](const AvaPoint &at) { return at.x < 1; }) },
        { "lower", 1, {}, { 1, 0, 0 }, { 0, 1, 0 }, file.verticesWhere([](const AvaPoint &at) { return at.x == 1; }) }
    };
    return file;
}

TEST(AVAProperties, AModelFullOfHooksIsClosedInAnyPose) {
    for (unsigned seed = 0; seed < 12; ++seed) {
        SCOPED_TRACE(seed);
        std::mt19937 random(seed);
        AvaFile file = fileOf(hookedTorus(random));
        for (AvaPatch &patch : file.patches) {
            patch.material.ambiance = static_cast<float>(random() % 3);
        }
        for (const char *name : { "a", "b", "c" }) {
            file.bones.push_back({ name, file.bones.size(), { 0, 1, 0 }, { 1, 2, 3 }, { 1, 0, 0 },
                    file.verticesWhere([&](const AvaPoint &) { return random() % 3 == 0; }) });
        }
        const Imported imported = importAva(file, seed % 3 == 0 ? gridOf(1 + int(seed) / 3) : toleranceOf("0.03"));
        ASSERT_EQ(brokenPromises(imported.scene()), "");
        EXPECT_EQ(openEdges(imported.scene()), 0U);
        EXPECT_EQ(trianglesWithoutArea(imported.scene()), 0U);
        turnNode(imported, "a", 0.5F);
        turnNode(imported, "c", -1.3F);
        EXPECT_EQ(openEdges(imported.scene()), 0U);
    }
}

TEST(AVAHooks, LeaveTheSurfaceAsItIs) {
    std::mt19937 random(1);
    const Moments whole = momentsOf(Pose(importAva(fileOf(avaPlaced(avaTorus(0.4, 6), { 1, 2, 3 }))).scene()));
    const Moments hooked = momentsOf(Pose(importAva(fileOf(hookedTorus(random))).scene()));
    EXPECT_NEAR(hooked.area, whole.area, 0.002 * whole.area);
    EXPECT_NEAR(hooked.volume, whole.volume, 0.005 * whole.volume);
}

TEST(AVAHooks, BothSidesFollowTheBonesOfTheWholeCurve) {
    const Imported imported = importAva(hookedSheet(), gridOf(4));
    for (const aiMesh *mesh : { imported->mMeshes[0], imported->mMeshes[1] }) {
        for (int eighths = 0; eighths <= 8; ++eighths) {
            const double x = eighths / 8.0;
            EXPECT_NEAR(weightAt(*mesh, "lower", vertexAt(*mesh, { x, 1, 0 })), x * x * (3 - 2 * x), 1e-6);
        }
    }
    // A quarter of the way in, the seam's blend of 5/16 has faded that far towards the far side's 1/2.
    const aiMesh &halves = *imported->mMeshes[1];
    EXPECT_NEAR(weightAt(halves, "lower", vertexAt(halves, { 0.25, 0.75, 0 })), 23.0 / 64 * 0.5 * 27 / 32, 1e-6);
}

TEST(AVAHooks, JoinPartsWithTangentsOfTheirOwnButNotAHole) {
    const auto openEdgesWithBulge = [](double bulge) {
        AvaFile file = hookedSheet();
        file.patches[1].net[13].z = file.patches[1].net[14].z = bulge;
        return openEdges(importAva(file, gridOf(2)).scene());
    };
    EXPECT_EQ(openEdgesWithBulge(0), 14U);
    EXPECT_EQ(openEdgesWithBulge(0.03), 14U);
    EXPECT_EQ(openEdgesWithBulge(0.3), 14U + 2 + 1);
}

TEST(AVAHooks, MayLieOnALoop) {
    const std::array<AvaPoint, 4> loop = { { { 0, 0, 0 }, { 2, 0, 2 }, { -2, 0, 2 }, { 0, 0, 0 } } };
    AvaNets cones(2);
    for (size_t i = 0; i < 16; ++i) {
        const size_t row = i / 4;
        const double v = double(row) / 3;
        cones[0][i] = loop[i % 4] * (1 - v) + AvaPoint(0, 1, 1) * v;
        cones[1][i] = loop[3 - i % 4] * (1 - v) + AvaPoint(0, -5, 1) * v;
    }
    const AvaFile file = fileOf({ cones[0] }).addAll(avaSplit(cones[1], { 0.25, 0.5 }));
    EXPECT_EQ(openEdges(importAva(file, toleranceOf("0.02")).scene()), 0U);
}

TEST(AVAHooks, ClosedPartsThatOnlyTouchKeepTheirOwnBones) {
    const AvaNet half = avaSplit(avaSquare(), { 0.5 })[0];
    AvaFile file = fileOf({ avaSquare(0, 1) });
    file.addAll({ half, avaQuad(half[0], half[12], half[15], half[3]) }, { aiColor3D(1, 0, 0) });
    file.bones = { { "half", 0, {}, { 1, 0, 0 }, { 0, 1, 0 },
            file.verticesWhere([](const AvaPoint &at) { return at.x == 0.5; }) } };
    const Imported imported = importAva(file);
    const aiMesh &mesh = *imported->mMeshes[1];
    EXPECT_EQ(weightAt(mesh, "half", vertexAt(mesh, { 0.5, 1, 0 })), 1);
}

} // namespace

} // namespace Assimp::Legacy::Testing
