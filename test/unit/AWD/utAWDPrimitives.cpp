// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

namespace Assimp::Legacy::Testing::Awd {
namespace {

const double kHalfTurn = std::acos(-1.0);

Imported loadPrimitive(uint8_t type, const Properties &properties = {}) {
    Writer out;
    out.primitive("p", type, properties);
    return load(out);
}

Moments momentsOfPrimitive(uint8_t type, const Properties &properties = {}) {
    return momentsOf(Pose(loadPrimitive(type, properties).scene()));
}

/** The UV of the vertex at a position whose normal is the one given. */
aiVector3D uvAt(const aiMesh &mesh, const aiVector3D &position, const aiVector3D &normal) {
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        if ((mesh.mVertices[i] - position).Length() < 1e-3 && mesh.mNormals[i] * normal > 0.99) {
            return mesh.mTextureCoords[0][i];
        }
    }
    throw std::runtime_error("no such vertex");
}

TEST(AWDPrimitives, HaveAway3DsVertexAndTriangleCounts) {
    const std::vector<std::array<unsigned, 3>> typeVerticesTriangles = { { 1, 4, 2 }, { 2, 24, 12 }, { 3, 221, 352 },
        { 4, 102, 64 }, { 5, 68, 48 }, { 6, 272, 448 }, { 7, 153, 256 } };
    for (const auto &[type, vertices, triangles] : typeVerticesTriangles) {
        const Imported imported = loadPrimitive(uint8_t(type));
        EXPECT_EQ(imported.meshAt("p").mNumVertices, vertices) << type;
        EXPECT_EQ(imported.meshAt("p").mNumFaces, triangles) << type;
    }
}

TEST(AWDPrimitives, ApproachTheirClosedFormAreaAndVolume) {
    const Writer out;
    const Properties fine = { out.real(101, 3), out.real(102, 1), out.real(103, 2), out.u16(301, 128),
        out.u16(302, 128) };
    const double pi = kHalfTurn;
    const std::vector<std::array<double, 3>> typeAreaVolume = { { 1, 3, 0 }, { 2, 22, 6 }, { 3, 36 * pi, 36 * pi },
        { 4, pi * (10 + 4 * std::sqrt(8.0)), pi * 26 / 3 }, { 5, pi * (9 + 3 * std::sqrt(10.0)), 3 * pi },
        { 6, 42 * pi, 45 * pi }, { 7, 12 * pi * pi, 6 * pi * pi } };
    for (const auto &[type, area, volume] : typeAreaVolume) {
        const Moments moments = momentsOfPrimitive(uint8_t(type), fine);
        EXPECT_NEAR(moments.area, area, area * 0.004) << type;
        EXPECT_NEAR(moments.volume, volume, volume * 0.002 + 1e-9) << type;
    }
}

TEST(AWDPrimitives, NormalsAgreeWithTheFaces) {
    const Writer out;
    for (uint8_t type = 1; type <= 7; ++type) {
        for (const unsigned flag : { 0U, 1U }) {
            const Imported imported = loadPrimitive(
                    type, { out.real(101, 60), out.real(102, 20), out.u8(701, flag), out.u8(702, 1 - flag) });
            const aiMesh &mesh = imported.meshAt("p");
            for (unsigned face = 0; face < mesh.mNumFaces; ++face) {
                const unsigned *at = mesh.mFaces[face].mIndices;
                aiVector3D normal = (mesh.mVertices[at[1]] - mesh.mVertices[at[0]]) ^
                        (mesh.mVertices[at[2]] - mesh.mVertices[at[0]]);
                ASSERT_TRUE(normal.Length() == 0 || normal.Normalize() * mesh.mNormals[at[0]] > 0.9)
                        << int(type) << " face " << face;
            }
        }
    }
}

TEST(AWDPrimitives, FlagsTurnOpenAndDoubleThem) {
    const Writer out;
    EXPECT_THAT(momentsOfPrimitive(1).facing, IsNear(0, 1, 0));
    EXPECT_THAT(momentsOfPrimitive(1, { out.u8(701, 0) }).facing, IsNear(0, 0, 1));
    EXPECT_NEAR(momentsOfPrimitive(1, { out.u8(702, 1) }).area, 20000, 1e-3);
    EXPECT_LT(momentsOfPrimitive(4, { out.u8(701, 0) }).facing.y, -0.1);
    EXPECT_GT(momentsOfPrimitive(4, { out.u8(702, 0) }).facing.y, 0.1);
    EXPECT_GT(momentsOfPrimitive(5, { out.u8(702, 0) }).centroid.z, -50);
    EXPECT_THAT(momentsOfPrimitive(1, { out.real(110, 4), out.real(111, 2) }).uv, IsNear(2, 0, 0));
}

TEST(AWDPrimitives, CubeFacesTakeTheirCellOfTheAtlas) {
    const Imported tiled = loadPrimitive(2);
    EXPECT_THAT(uvAt(tiled.meshAt("p"), { -50, 50, 50 }, { 0, 0, 1 }), IsNear(1.0 / 3, 0.5, 0));
    EXPECT_THAT(uvAt(tiled.meshAt("p"), { 50, 50, 50 }, { 1, 0, 0 }), IsNear(2.0 / 3, 0.5, 0));
    EXPECT_THAT(uvAt(tiled.meshAt("p"), { -50, 50, -50 }, { 0, 1, 0 }), IsNear(1.0 / 3, 1, 0));
    const Imported plain = loadPrimitive(2, { Writer().u8(701, 0) });
    EXPECT_THAT(uvAt(plain.meshAt("p"), { 50, -50, 50 }, { 0, 0, 1 }), IsNear(1, 0, 0));
}

TEST(AWDPrimitives, OddParametersAreRepairedOrRefused) {
    const Writer out;
    EXPECT_THAT(loadPrimitive(1, { out.u16(301, 0) }).warnings(), HasSubstr("0 segments"));
    EXPECT_THAT(loadPrimitive(3, { out.u16(302, 1) }).warnings(), HasSubstr("without triangles"));
    EXPECT_THAT(loadPrimitive(9).warnings(), HasSubstr("primitive of unknown type 9"));
    EXPECT_THAT(loadPrimitive(3, { out.u32(301, 4000000000) }).error(), HasSubstr("over the format's limit of 65535"));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
