// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

namespace Assimp::Legacy::Testing::Awd {
namespace {

class AWDVertexClips : public ::testing::Test {
protected:
    Bytes triangleAt(double z) const { return out.reals({ 0, 0, z, 0, 1, z, 1, 0, z }); }

    Imported loadClip(const std::vector<VertexFrame> &frames, const Properties &properties,
            const std::vector<uint16_t> &streams = { 1 }) const {
        Writer copy = out;
        copy.vertexClip("clip", geometry, frames, properties, streams);
        return load(copy);
    }

    Writer out;
    Address geometry = out.geometry("g", { triangle() });
    Address flag = out.instance({ "flag" }, geometry);
};

TEST_F(AWDVertexClips, DriveEveryInstanceOfTheirGeometry) {
    out.instance({ "twin", translated(9, 0, 0) }, geometry);
    out.vertexClip("still", geometry, { { 0, { triangleAt(7) } } }, {}, { 1 }, 111);
    out.vertexClip("wave", flag, { { 100, { triangleAt(2) } }, { 300, { triangleAt(4) } } });
    const Imported imported = load(out);
    EXPECT_EQ(imported->mNumMeshes, 1U);
    EXPECT_STREQ(imported.meshAt("flag").mAnimMeshes[2]->mName.C_Str(), "wave_1");
    EXPECT_THAT(vertexAt(imported, "flag", 1), IsNear(0, 1, 0));
    EXPECT_THAT(vertexAt(imported, "flag", 1, "still"), IsNear(0, 1, -7));
    EXPECT_THAT(vertexAt(imported, "twin", 1, "wave", 0.025), IsNear(9, 1, -2.5));
    EXPECT_EQ(imported.animation("wave").mDuration, 100);
    EXPECT_TRUE(metadataValue<bool>(imported->mMetaData, "awd.clip.wave.loop"));
}

TEST_F(AWDVertexClips, AStitchedLoopReturnsToItsFirstFrame) {
    std::vector<VertexFrame> frames = { { 100, { triangleAt(2) } }, { 300, { triangleAt(4) } } };
    EXPECT_THAT(vertexAt(loadClip(frames, { out.u8(2, 1) }), "flag", 0, "clip", 0.325), IsNear(0, 0, -2.5));
    EXPECT_EQ(loadClip(frames, { out.u8(1, 0), out.u8(2, 1), out.u8(3, 1) }).animation("clip").mDuration, 100);
    frames[1].duration = 0;
    EXPECT_EQ(loadClip(frames, { out.u8(2, 1) }).animation("clip").mMorphMeshChannels[0]->mNumKeys, 2U);
}

TEST_F(AWDVertexClips, StyleOneStartsAtAnOffset) {
    const Imported imported =
            loadClip({ { 0, { out.reals({ 1, 1, 1 }) } } }, { out.u8(4, 0), out.u16(5, 1), out.u32(6, 2) });
    EXPECT_THAT(vertexAt(imported, "flag", 1, "clip"), IsNear(0, 1, 0));
    EXPECT_THAT(vertexAt(imported, "flag", 2, "clip"), IsNear(2, 1, -1));
}

TEST_F(AWDVertexClips, StyleTwoListsItsVerticesWithOrWithoutStreamLengths) {
    const std::vector<Bytes> streams = { ByteWriter().put<uint32_t>(1).bytes(),
        ByteWriter().putAll<double>(Numbers{ 5, 6, 7 }).bytes(), out.reals({ 0.25, 0.25 }), out.reals({ 2, 0, 0 }) };
    ByteWriter bare;
    ByteWriter withLengths;
    for (const Bytes &stream : streams) {
        bare.raw(stream);
        withLengths.sized<uint32_t>(stream);
    }
    for (const Bytes &data : { bare.bytes(), withLengths.bytes() }) {
        const Imported imported = loadClip({ { 0, { data }, 2 } }, { out.u8(7, 1) }, { 3, 2, 4, 6 });
        EXPECT_THAT(vertexAt(imported, "flag", 1, "clip"), IsNear(5, 6, -7));
        EXPECT_THAT(vertexAt(imported, "flag", 2, "clip"), IsNear(1, 0, 0));
        const aiAnimMesh &target = *imported.meshAt("flag").mAnimMeshes[0];
        EXPECT_THAT(target.mNormals[1], IsNear(1, 0, 0));
        EXPECT_THAT(target.mTextureCoords[0][1], IsNear(0.25, 0.75, 0));
    }
}

TEST_F(AWDVertexClips, AnAnimatorLendsThemToGeometryThatFits) {
    const Address same = out.instance({ "same" }, out.geometry("same", { triangle() }));
    const Address ball = out.instance({ "ball" }, out.primitive("ball", 3));
    const Address clip = out.vertexClip("clip", 0, { { 0, { triangleAt(3) } } });
    EXPECT_THAT(load(out).warnings(), HasSubstr("drives no mesh that is shown was left out: \"clip\""));
    out.animator("a", 0, out.animationSet("set", { clip }), { same, ball });
    const Imported imported = load(out);
    EXPECT_THAT(vertexAt(imported, "same", 0, "clip"), IsNear(0, 0, -3));
    EXPECT_THAT(imported.warnings(), HasSubstr("was not applied to a primitive"));
}

TEST_F(AWDVertexClips, DataThatDoesNotFitIsAnError) {
    const std::vector<VertexFrame> oneVertex = { { 0, { out.reals({ 1, 1, 1 }) } } };
    EXPECT_EQ(loadClip(oneVertex, {}).error(),
            "AWD: vertex clip \"clip\": frame 0 is for 1 vertices, but sub-geometry 0 of \"g\" has 3");
    EXPECT_THAT(loadClip(oneVertex, { out.u16(5, 1), out.u32(6, 3) }).error(), HasSubstr("is for 4 vertices"));
    EXPECT_THAT(loadClip({ { 0, { Bytes(16, 1) } } }, { out.u16(5, 2) }, { 3, 1 }).error(),
            HasSubstr("is for 16843010 vertices"));
    EXPECT_THAT(loadClip({ { 0, { triangleAt(0), triangleAt(0) } } }, {}).error(),
            HasSubstr("2 sub-geometries, but its geometry has 1"));
    EXPECT_THAT(loadClip(oneVertex, { out.u16(5, 1), { 6, { 1, 1 } } }).error(), HasSubstr("no vertex offset"));
    EXPECT_THAT(loadClip(oneVertex, { out.u16(5, 2) }).error(), HasSubstr("needs a stream of vertex indices"));
    EXPECT_THAT(loadClip(oneVertex, { out.u16(5, 3) }).error(), HasSubstr("parsing style 3 is unknown"));
    EXPECT_THAT(loadClip(oneVertex, {}, { 9 }).error(), HasSubstr("stream of unknown kind 9"));
    EXPECT_THAT(loadClip(oneVertex, {}, {}).error(), HasSubstr("it has 0 streams"));
    EXPECT_THAT(loadClip(oneVertex, {}, { 6 }).error(), HasSubstr("no stream of positions"));
    EXPECT_THAT(loadClip({ { 0, { Bytes(13) } } }, {}).error(), HasSubstr("not a whole number of vertices"));
}

TEST(AWDUvClips, MoveANodeAsTheUvsWouldMove) {
    Writer out;
    out.uvClip("spin", { { 1, 0, 0, 1, 0, 0 }, { 0, 2, -2, 0, 0.5F, 0.25F } }, 500);
    const Imported imported = load(out);
    // The file takes its (0.25, 0.125) to (0.25, 0.75); Assimp's V is 1 minus the file's.
    const Pose pose(imported.scene(), &imported.animation("spin"), 0.5);
    EXPECT_THAT(pose.world("spin") * Vector(0.25, 0.875, 0), IsNear(0.25, 0.25, 0));
    EXPECT_EQ(metadataText(imported.node("spin").mMetaData, AI_METADATA_AWD_TYPE), "uvAnimation");
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
