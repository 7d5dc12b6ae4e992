// SPDX-License-Identifier: BSD-3-Clause
// Files as a reader of the specification would write them, where real ones differ.
#include "AWDTesting.h"

namespace Assimp::Legacy::Testing::Awd {
namespace {

const Numbers kSquareMatrix = { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 10, 20, 30, 1 };

TEST(AWDSpecification, ASceneMatrixMayHave16NumbersOfEitherWidthWhateverTheFlagsSay) {
    for (const int variant : { 0, 1, 2, 3 }) {
        Format format = specifiedFormat(variant % 2 == 0);
        format.flags = variant < 2 ? 0 : 2;
        format.blockFlags = 0;
        Writer out(format);
        out.instance({ "ship", translated(10, 20, 30) }, out.geometry("g", { triangle() }));
        out.block(22,
                out.fields()
                        .put<uint32_t>(0)
                        .raw(out.reals(kSquareMatrix))
                        .raw(out.named("padded").bytes())
                        .raw(Bytes(11)));
        const Imported imported = load(out);
        EXPECT_THAT(vertexAt(imported, "ship", 1), IsNear(10, 21, -30));
        EXPECT_THAT(Pose(imported.scene()).origin("padded"), IsNear(10, 20, -30));
        out.instance({ "wreck" }, 9);
        EXPECT_THAT(load(out).error(), HasSubstr("(mesh instance \"wreck\"): its geometry is block 9"));
    }
}

TEST(AWDSpecification, TwelveNumbersThatLookLike16AreStillTwelve) {
    Writer out; // The pivot's 1 lies where a last row would end.
    out.container({ "", translated(4, 5, 0), 0, { out.real(1, 1), out.real(2, 0) } });
    EXPECT_THAT(Pose(load(out).scene()).origin("node"), IsNear(4, 5, 0));
}

TEST(AWDSpecification, APoseMayHave16NumbersAndAUvFrameFloat64) {
    Writer out(specifiedFormat(true));
    out.skeleton("s", { { "hip" } });
    out.block(102,
            out.named("pose")
                    .put<uint16_t>(1)
                    .raw(out.list({}))
                    .put<uint8_t>(1)
                    .raw(out.reals(kSquareMatrix))
                    .raw(Bytes(4)));
    out.block(121,
            out.named("uv").put<uint16_t>(1).raw(out.list({})).raw(out.reals({ 1, 0, 0, 1, 0.25, 0 })).raw(Bytes(6)));
    const Imported imported = load(out);
    EXPECT_THAT(Pose(imported.scene(), &imported.animation("pose")).origin("hip"), IsNear(10, 20, -30));
    EXPECT_THAT(Pose(imported.scene(), &imported.animation("uv")).origin("uv"), IsNear(0.25, 0, 0));
}

TEST(AWDSpecification, JointsLinkByIdAndASkinMayNameThemSo) {
    const auto loadLeg = [](const std::array<uint32_t, 3> &ids, const std::vector<uint16_t> &indices) {
        Writer out(specifiedFormat(false));
        out.skeleton("s",
                { { "hip", 0, kIdentity, {}, ids[0] }, { "knee", 1, kIdentity, {}, ids[1] },
                        { "foot", 2, kIdentity, {}, ids[2] } });
        Part part = skinnedTriangle();
        part.joints = indices;
        out.geometry("leg", { part });
        out.pose({ kIdentity, translated(2, 0, 0), translated(0, 0, 3) }, "step");
        return load(out);
    };
    for (const Imported &imported : { loadLeg({ 0, 1, 2 }, { 0, 1, 2 }), loadLeg({ 30, 0, 7 }, { 0, 1, 2 }),
                 loadLeg({ 30, 0, 7 }, { 30, 0, 7 }), loadLeg({ 1, 2, 3 }, { 1, 2, 3 }) }) {
        EXPECT_EQ(imported.node("foot").mParent, &imported.node("knee"));
        EXPECT_THAT(vertexAt(imported, "leg", 0, "step"), IsNear(0, 0, 0));
        EXPECT_THAT(vertexAt(imported, "leg", 2, "step"), IsNear(3, 0, -3));
    }
    EXPECT_THAT(loadLeg({ 30, 0, 7 }, { 30, 0, 8 }).error(), HasSubstr("uses joint index 30"));
}

TEST(AWDSpecification, ASubGeometrysPropertiesMayBeLongerThanItsLastStreams) {
    for (const bool lengthCountsProperties : { false, true }) {
        for (size_t size = 0; size < 120; ++size) {
            Format format;
            format.lengthCountsProperties = lengthCountsProperties;
            Writer out(format);
            Part part = triangle();
            part.normals = { 1, 0, 0, 1, 0, 0, 1, 0, 0 };
            part.properties = { { 9, Bytes(size) } };
            out.geometry("g", { part, part });
            ASSERT_THAT(load(out).meshAt("g", 1).mNormals[2], IsNear(1, 0, 0)) << size;
        }
    }
}

TEST(AWDSpecification, TheFirstStreamOfAVertexClipIsFloat32BesideFloat64Geometry) {
    Writer out({ 2, 1, 14, Packing::None, Packing::None, true });
    const Address quad = out.geometry("g", { { Numbers(12), { 0, 1, 2 } } });
    const Bytes positions = Writer().reals(Numbers(12, 2));
    out.vertexClip("clip", quad, { { 1, { positions } }, { 1, { ByteWriter().sized<uint32_t>(positions).bytes() } } });
    const Imported imported = load(out);
    EXPECT_THAT(imported.meshAt("g").mAnimMeshes[0]->mVertices[3], IsNear(2, 2, -2));
    EXPECT_THAT(imported.meshAt("g").mAnimMeshes[1]->mVertices[3], IsNear(2, 2, -2));
}

TEST(AWDSpecification, CubeFacesNeedNoLengths) {
    const auto jpeg = [](char mark) {
        return bytesOf(std::string("\xFF\xD8\xFF\xE1\xFF\xD8thumbnail\xFF\xD9\xFF\xDB") + mark + "\xFF\xD9");
    };
    const std::vector<Bytes> faces = { jpeg('a'), jpeg('b'), pngOf(testPattern(1, 1)), pngOf(testPattern(2, 1)),
        jpeg('c'), jpeg('d') };
    Writer out(specifiedFormat(false));
    out.cubeTexture("sky", faces);
    const Imported imported = load(out);
    ASSERT_EQ(imported->mNumTextures, 6U);
    for (size_t i = 0; i < faces.size(); ++i) {
        const auto *stored = reinterpret_cast<const uint8_t *>(imported->mTextures[i]->pcData);
        EXPECT_EQ(Bytes(stored, stored + imported->mTextures[i]->mWidth), faces[i]);
    }
}

TEST(AWDSpecification, MethodsAreReadAsTheirTablesHaveThem) {
    Writer out(specifiedFormat(true));
    const Address soft = out.sharedMethod({ 1103, { out.real(201, 8) } }, out.light({ "sun" }, 2));
    const Address untyped = out.block(91, out.named("shared").raw(out.list({ out.real(101, 0.5) })).raw(Bytes(4)));
    out.material("m", 1, {},
            { { 52, { out.u32(1, soft) } }, { 999, { out.u32(1, untyped) } },
                    { 401, { { 801, Writer().reals(Numbers(20, 3)) } } } });
    const Imported imported = load(out);
    EXPECT_EQ(materialText(imported.material("m"), AI_MATKEY_AWD_METHODS), "softShadow;method0;colorMatrix");
    EXPECT_EQ(materialValue<int>(imported.material("m"), "$awd.softShadow.samples"), 8);
    EXPECT_EQ(materialValue<float>(imported.material("m"), "$awd.method0.101"), 0.5);
    std::vector<ai_real> matrix(20);
    unsigned count = 20;
    imported.material("m").Get("$awd.colorMatrix.matrix", 0, 0, matrix.data(), &count);
    EXPECT_EQ(matrix, std::vector<ai_real>(20, 3));
}

TEST(AWDSpecification, ACommandNeedsNoSceneHeaderAndANamespaceBlockMayBeAList) {
    Writer out(specifiedFormat(false));
    out.block(254,
            out.fields()
                    .put<uint8_t>(1)
                    .raw(out.named("urn:a").bytes())
                    .put<uint8_t>(2)
                    .raw(out.named("urn:b").bytes()));
    const Address flag = out.container({ "flag" });
    out.command({}, { { 1, { out.u32(1, flag), out.u32(2, out.container({ "pole" })) } } }, false, false);
    const Imported imported = load(out);
    EXPECT_EQ(imported.node("flag").mParent, &imported.node("pole"));
    EXPECT_EQ(metadataText(imported->mMetaData, "awd.namespace.2"), "urn:b");
    EXPECT_THAT(imported.warnings(), Not(HasSubstr("AWD:")));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
