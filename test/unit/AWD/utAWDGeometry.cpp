// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

namespace Assimp::Legacy::Testing::Awd {
namespace {

Imported loadPart(const Part &part, const Properties &properties = {}) {
    Writer out;
    out.geometry("g", { part }, properties);
    return load(out);
}

Part changedTriangle(const std::function<void(Part &)> &change) {
    Part part = triangle();
    change(part);
    return part;
}

TEST(AWDGeometry, BecomesRightHandedWithItsUvOriginAtTheBottom) {
    Part part = triangle();
    part.positions = { 0, 0, 5, 0, 1, 5, 1, 0, 5 };
    part.otherStreams = { { 5, 7, Writer().reals({ 1, 0, 0, 1, 0, 0, 1, 0, 0 }) } };
    const Imported imported = loadPart(part);
    const aiMesh &mesh = imported.meshAt("g");
    EXPECT_THAT(mesh.mVertices[1], IsNear(0, 1, -5));
    EXPECT_THAT(mesh.mNormals[0], IsNear(0, 0, 1));
    EXPECT_THAT(momentsOf(Pose(imported.scene())).facing, IsNear(0, 0, 1));
    EXPECT_THAT(mesh.mTextureCoords[0][1], IsNear(0, 1, 0));
    EXPECT_THAT(mesh.mTangents[0], IsNear(1, 0, 0));
    EXPECT_THAT(mesh.mBitangents[0], IsNear(0, -1, 0));
}

TEST(AWDGeometry, MissingNormalsCountEveryFaceAlikeInTheMeshAndInEachFrame) {
    // A large face that looks along -Z and a small one that looks along -X share an edge. The third has no area.
    const Part fold = { { 0, 0, 0, 0, 1, 0, 100, 0, 0, 0, 0, 1e-30 }, { 0, 1, 2, 1, 0, 3, 0, 0, 1 } };
    Writer out;
    out.vertexClip(
            "flat", out.geometry("g", { fold }), { { 0, { out.reals({ 0, 0, 0, 0, 0, 1, 1, 0, 0, -1, 0, 0 }) } } });
    const Imported imported = load(out);
    const aiMesh &mesh = imported.meshAt("g");
    EXPECT_THAT(mesh.mNormals[0], IsNear(-std::sqrt(0.5), 0, std::sqrt(0.5)));
    EXPECT_THAT(mesh.mNormals[2], IsNear(0, 0, 1));
    EXPECT_THAT(std::vector(mesh.mAnimMeshes[0]->mNormals, mesh.mAnimMeshes[0]->mNormals + 4),
            ::testing::Each(IsNear(0, 1, 0)));
    EXPECT_THAT(imported.warnings(), Not(HasSubstr("normal")));
}

TEST(AWDGeometry, AFrameGetsItsOwnNormalsThoughTheMeshHasSome) {
    Writer out;
    out.vertexClip("tip", out.geometry("g", { triangle() }), { { 0, { out.reals({ 0, 0, 0, 0, 1, 0, 0, 0, 1 }) } } });
    EXPECT_THAT(load(out).meshAt("g").mAnimMeshes[0]->mNormals[0], IsNear(1, 0, 0));
}

TEST(AWDGeometry, KeepsEveryUvSetAndScalesTheFirstOnce) {
    const Writer out;
    Part part = triangle();
    part.otherStreams = { { 8, 7, out.reals(Numbers(6, 0.125)) }, { 3, 7, out.reals(Numbers(6, 0.25)) } };
    part.properties = { out.real(1, 2), out.real(2, 3) };
    const Imported imported = loadPart(part, { out.real(1, 2) });
    EXPECT_THAT(imported.meshAt("g").mTextureCoords[0][2], IsNear(2, -2, 0));
    EXPECT_THAT(imported.meshAt("g").mTextureCoords[1][2], IsNear(0.25, 0.75, 0));
    EXPECT_THAT(imported.meshAt("g").mTextureCoords[2][2], IsNear(0.125, 0.875, 0));
}

TEST(AWDGeometry, Tells32BitIndicesFrom16BitOnesMarkedAsSuch) {
    Part large = { Numbers(size_t(3) * 70000), { 0, 1, 69999 } };
    large.wideIndices = true;
    EXPECT_EQ(loadPart(large).meshAt("g").mFaces[0].mIndices[0], 69999U);

    Part mislabelled = { Numbers(12), {} };
    mislabelled.otherStreams = { { 2, 6, ByteWriter().putAll<uint16_t>(std::vector{ 1, 0, 2, 0, 3, 2 }).bytes() } };
    EXPECT_EQ(loadPart(mislabelled).meshAt("g").mNumFaces, 2U);

    EXPECT_THAT(loadPart(changedTriangle([](Part &p) { p.wideIndices = true, p.indices[2] = 65536; })).error(),
            HasSubstr("a face has the index 65536, but there are only 3 vertices"));
}

TEST(AWDGeometry, StreamsThatDisagreeAreAnError) {
    const auto errorOf = [](const std::function<void(Part &)> &change) {
        return loadPart(changedTriangle(change)).error();
    };
    EXPECT_EQ(errorOf([](Part &p) { p.indices[0] = 3; }),
            "AWD: block 1 (geometry \"g\"): sub-geometry 0: a face has the index 3, but there are only 3 vertices");
    EXPECT_THAT(errorOf([](Part &p) { p.indices.push_back(0); }), HasSubstr("not a whole number of triangles"));
    EXPECT_THAT(errorOf([](Part &p) { p.positions.push_back(0); }), HasSubstr("positions take 40 bytes"));
    EXPECT_THAT(errorOf([](Part &p) { p.normals.resize(6); }), HasSubstr("3 vertices, but 2 normals"));
    EXPECT_THAT(errorOf([](Part &p) { p.uvs.resize(8); }), HasSubstr("3 vertices, but 4 UVs"));
    EXPECT_THAT(errorOf([](Part &p) { p.joints.resize(3); }), HasSubstr("3 joint indices and 0 weights"));
    EXPECT_THAT(
            errorOf([](Part &p) { p.positions[4] = NAN; }), HasSubstr("position of vertex 1 is not a finite number"));
}

TEST(AWDGeometry, WhatIsRepairedOrLeftOutIsLogged) {
    const Writer out;
    const Imported repaired = loadPart(changedTriangle([](Part &p) {
        p.normals = { 0, 0, 0, NAN, 0, 0, 0, 9, 0 }, p.uvs[0] = NAN;
    }));
    EXPECT_THAT(repaired.meshAt("g").mNormals[1], IsNear(0, 0, 1));
    EXPECT_THAT(repaired.meshAt("g").mNormals[2], IsNear(0, 1, 0));
    EXPECT_THAT(repaired.warnings(), AllOf(HasSubstr("computed from its faces (2 times)"), HasSubstr("was set to 0")));

    Part part = { triangle().positions, { 0, 1, 2 } };
    part.otherStreams.assign(9, { 3, 7, out.reals(Numbers(6)) });
    part.otherStreams.push_back({ 30, 7, Bytes(5) });
    EXPECT_THAT(loadPart(part, { { 1, Bytes(64) } }).warnings(),
            AllOf(HasSubstr("UV set beyond"), HasSubstr("unknown kind 30"), HasSubstr("bind-shape")));
    EXPECT_THAT(loadPart({}).warnings(), HasSubstr("without triangles"));
}

TEST(AWDGeometry, IsSharedUnlessItsMaterialDiffers) {
    Writer out;
    const Address red = out.material("red", 1);
    const Address blue = out.material("blue", 1);
    const Address geometry = out.geometry("g", { triangle(), triangle(), triangle() });
    const Address first = out.instance({ "a" }, geometry, { red, blue });
    out.instance({ "b" }, first, { red, blue });
    out.instance({ "c" }, geometry, { red, 0, red });
    out.instance({ "empty" }, 0);
    const Imported imported = load(out);
    const auto materialAt = [&](const char *node, unsigned part) {
        return std::string(imported->mMaterials[imported.meshAt(node, part).mMaterialIndex]->GetName().C_Str());
    };
    EXPECT_EQ(imported->mNumMeshes, 5U);
    EXPECT_EQ(&imported.meshAt("a", 2), &imported.meshAt("b", 2));
    EXPECT_EQ(&imported.meshAt("a", 0), &imported.meshAt("c", 0));
    EXPECT_EQ(materialAt("a", 2), "blue");
    EXPECT_EQ(materialAt("c", 1), AI_DEFAULT_MATERIAL_NAME);
    EXPECT_EQ(imported.node("empty").mNumMeshes, 0U);
}

TEST(AWDGeometry, UnusedGeometryIsShownOnlyAloneOrOnRequest) {
    Writer out;
    out.geometry("spare", { triangle() });
    const Address used = out.geometry("used", { triangle() });
    EXPECT_EQ(load(out)->mNumMeshes, 2U);
    out.instance({ "ship" }, used);
    const Imported usual = load(out);
    EXPECT_EQ(usual->mNumMeshes, 1U);
    EXPECT_THAT(usual.warnings(), HasSubstr(AI_CONFIG_IMPORT_AWD_UNUSED_GEOMETRY));
    const Imported all = load(out, { { AI_CONFIG_IMPORT_AWD_UNUSED_GEOMETRY, "true" } });
    EXPECT_EQ(all->mNumMeshes, 2U);
    EXPECT_TRUE(metadataValue<bool>(all.node("spare").mMetaData, AI_METADATA_AWD_UNUSED));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
