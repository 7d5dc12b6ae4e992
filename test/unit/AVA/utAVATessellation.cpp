// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"

namespace Assimp::Legacy::Testing {

namespace {

AvaNet bumpyNet(std::mt19937 &random, double height) {
    std::uniform_real_distribution<double> unit(-1, 1);
    AvaNet net = avaSquare();
    for (AvaPoint &point : net) {
        point += AvaPoint{ 0.1 * unit(random), 0.1 * unit(random), height * unit(random) };
    }
    return net;
}

double boxDiagonalOf(const AvaFile &file) {
    AvaPoint low(1e300);
    AvaPoint high(-1e300);
    for (const AvaPatch &patch : file.patches) {
        for (const AvaPoint &point : patch.net) {
            for (unsigned axis = 0; axis < 3; ++axis) {
                low[axis] = std::min(low[axis], point[axis]);
                high[axis] = std::max(high[axis], point[axis]);
            }
        }
    }
    return (high - low).Length();
}

/** The furthest that a sample of each triangle is from the point of its patch with the same texture coordinates. */
double largestError(const aiMesh &mesh, const AvaNet &net) {
    double largest = 0;
    for (unsigned face = 0; face < mesh.mNumFaces; ++face) {
        for (const Vector &shares :
                { Vector(1, 0, 0), Vector(.5, .5, 0), Vector(0, .5, .5), Vector(.5, 0, .5), Vector(1.0 / 3) }) {
            Vector position;
            Vector uv;
            for (unsigned corner = 0; corner < 3; ++corner) {
                const unsigned vertex = mesh.mFaces[face].mIndices[corner];
                position += Vector(mesh.mVertices[vertex]) * shares[corner];
                uv += Vector(mesh.mTextureCoords[0][vertex]) * shares[corner];
            }
            largest = std::max(largest, (avaPointOn(net, uv.x, 1 - uv.y) - position).Length());
        }
    }
    return largest;
}

/** By the midpoint rule on the exact surface, with numerical derivatives. */
Moments exactMoments(const AvaFile &file) {
    constexpr int kSteps = 80;
    constexpr double kNudge = 1e-4;
    Moments exact;
    Vector squares;
    for (const AvaPatch &patch : file.patches) {
        for (int i = 0; i < kSteps * kSteps; ++i) {
            const int row = i / kSteps;
            const auto at = [&](double du, double dv) {
                return avaPointOn(patch.net, (i % kSteps + 0.5) / kSteps + du, (row + 0.5) / kSteps + dv);
            };
            const Vector point = at(0, 0);
            const Vector area = ((at(kNudge, 0) - at(-kNudge, 0)) ^ (at(0, kNudge) - at(0, -kNudge))) /
                    (4 * kNudge * kNudge * kSteps * kSteps);
            exact.area += area.Length();
            exact.centroid += point * area.Length();
            squares += Vector(point).SymMul(point) * area.Length();
            exact.facing += area;
            exact.volume += area * point / 3;
        }
    }
    exact.centroid /= exact.area;
    exact.volume -= exact.facing * exact.centroid / 3;
    exact.facing /= exact.area;
    for (unsigned axis = 0; axis < 3; ++axis) {
        exact.spread[axis] = std::sqrt(std::abs(squares[axis] / exact.area - std::pow(exact.centroid[axis], 2)));
    }
    return exact;
}

size_t triangleCount(const AvaNets &nets, const Settings &settings = {}) {
    return momentsOf(Pose(importAva(fileOf(nets), settings).scene())).triangles;
}

TEST(AVATessellation, StaysWithinTheToleranceOfTheExactSurface) {
    std::mt19937 random(1);
    const AvaNets egg = randomlyTurned(
            avaLathe({ { 0, 0 }, { 3, 0 }, { 3, 1 }, { 1, 2 }, { 0.2, 2.4 }, { 0.3, 3 }, { 0, 5 } }), random);
    AvaNets hooked = avaSplit(avaHills(1, 2)[0], { 0.1, 0.5 });
    hooked.push_back(avaHills(1, 2)[1]);
    for (const AvaNets &nets :
            { egg, hooked, avaHills(3, 2), AvaNets{ bumpyNet(random, 0.05), bumpyNet(random, 2) } }) {
        AvaFile file = fileOf(nets);
        for (size_t i = 0; i < nets.size(); ++i) { // A mesh for each patch, whose UVs are its parameters.
            file.patches[i].material.roughness = static_cast<float>(i);
            file.patches[i].image = AvaImage::of(testPattern(1, 1));
        }
        for (const char *tolerance : { "0.1", "0.01", "0.001", "0.0002" }) {
            const Imported imported = importAva(file, toleranceOf(tolerance));
            double largest = 0;
            for (unsigned i = 0; i < nets.size(); ++i) {
                largest = std::max(largest, largestError(*imported->mMeshes[i], file.patches[i].net));
            }
            const double allowed = std::stod(tolerance) * boxDiagonalOf(file);
            EXPECT_LE(largest, allowed) << tolerance;
            EXPECT_GE(largest, allowed / 10) << "needlessly fine at " << tolerance;
        }
    }
}

TEST(AVATessellation, AFineToleranceKeepsTheMomentsOfAnyShape) {
    constexpr double kAllowed = 0.0006;
    std::mt19937 random(2);
    const std::map<std::string, AvaNets> shapes = {
        { "sphere", avaSphere() },
        { "tiny", avaPlaced(avaSphere(), AvaPoint(1e-20)) },
        { "huge", avaPlaced(avaSphere(), AvaPoint(1e20)) },
        { "far off", avaPlaced(avaSphere(), AvaPoint(1), AvaPoint(1000)) },
        { "needle", avaPlaced(avaSphere(), { 1, 100, 1 }) },
        { "wire", avaPlaced(avaTorus(0.003), { 3, 1, 1 }) },
        { "band", avaLathe({ { 1, 0 }, { 1, 0.1 }, { 1, 0.2 }, { 1, 0.3 } }) },
        { "disc", avaLathe({ { 3, 0 }, { 2, 0 }, { 1, 0 }, { 0, 0 } }) },
        { "washer", avaLathe({ { 1, 0 }, { 0.99, 0 }, { 0.98, 0 }, { 0.97, 0 } }) },
        { "twisted ribbon", { avaQuad({ 0, 0, 0 }, { 1, 0, 0 }, { 1, 0, 0.01 }, { 0, 0.01, 0 }) } },
        { "bumpy", { bumpyNet(random, 0.5) } },
    };
    for (const auto &[name, nets] : shapes) {
        SCOPED_TRACE(name);
        const AvaFile file = fileOf(randomlyTurned(nets, random));
        const Moments exact = exactMoments(file);
        const Moments actual = momentsOf(Pose(importAva(file, toleranceOf("0.00015")).scene()));
        const double size = exact.spread.Length();
        EXPECT_NEAR(actual.area, exact.area, kAllowed * exact.area);
        EXPECT_NEAR(actual.volume, exact.volume, kAllowed * exact.area * size / 3);
        EXPECT_THAT(actual.centroid, IsWithin(kAllowed * size, exact.centroid));
        EXPECT_THAT(actual.spread, IsWithin(kAllowed * size, exact.spread));
        EXPECT_THAT(actual.facing, IsWithin(kAllowed, exact.facing));
    }
}

TEST(AVATessellation, AClosedModelHasNoOpenEdgeAndNoTriangleWithoutArea) {
    std::mt19937 random(3);
    const AvaNets tin = avaLathe(
            { { 0, 0 }, { 0, 0 }, { 1, 0 }, { 1, 0 }, { 1, 1 }, { 1, 2 }, { 1, 3 }, { 1, 3 }, { 0.1, 9 }, { 0, 3 } });
    // Forty different curves join the two poles.
    const AvaNets melon = avaLathe({ { 0, 0 }, { 1, 0 }, { 1, 2 }, { 0, 2 } }, 40);
    for (const AvaNets &nets : { avaSphere(), avaPlaced(avaTorus(0.2, 3), { 1, 4, 2 }), tin, melon }) {
        for (const Settings &settings :
                { toleranceOf("0.05"), toleranceOf("0.01"), toleranceOf("0.001"), gridOf(2), gridOf(7) }) {
            const Imported imported = importAva(fileOf(randomlyTurned(nets, random)), settings);
            EXPECT_EQ(openEdges(imported.scene()), 0U);
            EXPECT_EQ(trianglesWithoutArea(imported.scene()), 0U);
            EXPECT_EQ(imported.warnings(), "");
        }
    }
    EXPECT_EQ(openEdges(importAva(fileOf({ avaSquare() }), gridOf(3)).scene()), 12U);
}

TEST(AVATessellation, JoinsPatchesDespiteRoundingAndRepeatedVertices) {
    std::mt19937 random(4);
    std::uniform_real_distribution<double> rounding(-1e-7, 1e-7);
    AvaFile file = fileOf(randomlyTurned(avaSphere(), random));
    for (AvaPatch &patch : file.patches) {
        for (AvaPoint &point : patch.net) {
            point += AvaPoint{ rounding(random), rounding(random), rounding(random) };
        }
        for (int32_t &corner : patch.corners) {
            file.vertices.push_back(file.vertices[size_t(corner)] + AvaPoint(rounding(random) * 1e-8));
            corner = static_cast<int32_t>(file.vertices.size() - 1);
        }
    }
    EXPECT_EQ(openEdges(importAva(file, toleranceOf("0.005")).scene()), 0U);
}

TEST(AVATessellation, ASideWithOneVertexAtBothEndsMayBeALoop) {
    const std::array<AvaPoint, 4> loop = { { { 0, 0, 0 }, { 2, 0, 2 }, { -2, 0, 2 }, { 0, 0, 0 } } };
    AvaNets cones(2);
    for (size_t i = 0; i < 16; ++i) {
        const size_t row = i / 4;
        const double v = double(row) / 3;
        cones[0][i] = loop[i % 4] * (1 - v) + AvaPoint(0, 1, 1) * v;
        cones[1][i] = loop[3 - i % 4] * (1 - v) + AvaPoint(0, -5, 1) * v;
    }
    const Imported imported = importAva(fileOf(cones), toleranceOf("0.001"));
    EXPECT_EQ(openEdges(imported.scene()), 0U);
    // The loop encloses 1.2, and the cones are 6 high together.
    EXPECT_NEAR(std::abs(momentsOf(Pose(imported.scene())).volume), 2.4, 0.02);
}

TEST(AVATessellation, NormalsAreRightAtPolesAndAtHandlesOfNoLength) {
    std::mt19937 random(5);
    const Imported sphere = importAva(fileOf(randomlyTurned(avaSphere(), random)), gridOf(6));
    const aiMesh &ball = *sphere->mMeshes[0];
    for (unsigned i = 0; i < ball.mNumVertices; ++i) {
        EXPECT_THAT(ball.mNormals[i], IsWithin(0.004, Vector(ball.mVertices[i])));
    }
    const AvaNets cone = avaLathe({ { 1, 0 }, { 1, 0 }, { 0, 1 }, { 0, 1 } });
    const Imported peaked = importAva(fileOf(randomlyTurned(cone, random)), gridOf(6));
    const aiMesh &slope = *peaked->mMeshes[0];
    for (unsigned i = 0; i < slope.mNumVertices; ++i) {
        EXPECT_NEAR(slope.mNormals[i].y, std::sqrt(0.5), 0.002);
    }
    EXPECT_EQ(sphere.warnings() + peaked.warnings(), "");
}

TEST(AVATessellation, SpendsTrianglesOnlyWhereTheSurfaceBends) {
    EXPECT_EQ(triangleCount({ avaSquare() }), 2U);
    EXPECT_GT(triangleCount({ avaQuad({ 0, 0, 0 }, { 4, 0, 0 }, { 2, 1, 0 }, { 1, 3, 0 }) }), 2U) << "concave";
    EXPECT_EQ(triangleCount({ avaQuad({ 0, 0, 0 }, { 4, 0, 0 }, { 2, 1, 0 }, { 1, 1, 0 }) }), 2U);
    EXPECT_EQ(triangleCount({ avaQuad({ 0, 0, 0 }, { 1, 0, 0 }, { 1, 1, 0 }, { 0, 0, 0 }) }), 1U);
    EXPECT_EQ(triangleCount({ avaQuad({ 0, 0, 0 }, { 1, 0, 0 }, { 2, 0, 0 }, { 1, 1, 0 }) }), 2U);
    EXPECT_LT(triangleCount(avaLathe({ { 1, 0 }, { 1, 1 }, { 1, 2 }, { 1, 3 } }), toleranceOf("0.00015")), 300U);
}

TEST(AVATessellation, AFixedGridCutsEveryPatchAlike) {
    EXPECT_EQ(triangleCount({ avaSquare() }, gridOf(1)), 2U);
    EXPECT_EQ(triangleCount(avaTorus(0.3), gridOf(5)), 16U * 50);
    EXPECT_EQ(triangleCount(avaSphere(), gridOf(5)), 8U * 45);
}

TEST(AVATessellation, LeavesOutPatchesWithoutArea) {
    AvaFile file = fileOf({ avaSquare(), AvaNet() });
    file.add(avaQuad({ 0, 0, 0 }, { 1, 0, 0 }, { 3, 0, 0 }, { 2, 0, 0 }), { aiColor3D(1, 0, 0) });
    const Imported imported = importAva(file);
    ASSERT_EQ(imported->mNumMeshes, 1U);
    EXPECT_EQ(imported->mMeshes[0]->mNumVertices, 4U);
    EXPECT_THAT(imported.warnings(),
            HasSubstr("a patch without any area was left out (2 times): \"patch 1\", \"patch 2\""));
    EXPECT_EQ(importAva(fileOf({ AvaNet() }))->mNumMeshes, 0U);
}

TEST(AVATessellation, ControlGridsKeepEveryPointInOrder) {
    const AvaFile file = fileOf(avaSphere());
    const Imported imported = importAva(file, { { AI_CONFIG_IMPORT_AVA_CONTROL_GRIDS, "true" } });
    const aiMesh &mesh = *imported->mMeshes[0];
    ASSERT_EQ(mesh.mNumVertices, 8U * 16);
    ASSERT_EQ(mesh.mNumFaces, 8U * 9);
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        EXPECT_THAT(mesh.mVertices[i], IsWithin(1e-7, file.patches[i / 16].net[i % 16]));
    }
    const aiFace &face = mesh.mFaces[9 + 4];
    EXPECT_THAT(std::vector(face.mIndices, face.mIndices + face.mNumIndices), ::testing::ElementsAre(21, 22, 26, 25));
}

} // namespace

} // namespace Assimp::Legacy::Testing
