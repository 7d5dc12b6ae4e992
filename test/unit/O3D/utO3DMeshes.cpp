// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

namespace Assimp::Legacy::Testing {

namespace {

// Vertex i is at x = i.
W::Stream numberedPositions(int count) {
    W::Stream stream = { W::Position, { 3, {} } };
    for (int i = 0; i < count; ++i) {
        stream.field.values.insert(stream.field.values.end(), { double(i), double(i % 2), 0 });
    }
    return stream;
}

// By the numbers of numberedPositions(), whatever order the mesh has them in.
Faces numberedFaces(const aiMesh &mesh) {
    Faces faces = facesOf(mesh);
    for (auto &face : faces) {
        std::transform(
                face.begin(), face.end(), face.begin(), [&](unsigned i) { return unsigned(mesh.mVertices[i].x); });
    }
    return faces;
}

Faces facesOfType(W::PrimitiveType type, size_t count, const W::Numbers &indices, int startIndex = 0) {
    W scene;
    scene[addMesh(scene, { numberedPositions(8) }, type, count, indices)].properties["startIndex"] =
            W::number(startIndex);
    return numberedFaces(load(scene).meshAt("node"));
}

Imported loadStreams(std::vector<W::Stream> streams, bool inlineData = false) {
    W scene;
    scene.inlineData = inlineData;
    streams.push_back(trianglePositions());
    addMesh(scene, streams);
    return load(scene);
}

W::Field thrice(const W::Numbers &element, W::FieldType type = W::Float) {
    W::Field field = { int(element.size()), {}, type };
    for (int i = 0; i < 3; ++i) {
        field.values.insert(field.values.end(), element.begin(), element.end());
    }
    return field;
}

TEST(O3DMeshes, AllSixPrimitiveTypes) {
    const W::Numbers indices = { 7, 5, 3, 1, 0, 2 };
    EXPECT_EQ(facesOfType(W::Points, 2, indices), (Faces{ { 7 }, { 5 } }));
    EXPECT_EQ(facesOfType(W::Lines, 2, indices), (Faces{ { 7, 5 }, { 3, 1 } }));
    EXPECT_EQ(facesOfType(W::LineStrip, 3, indices), (Faces{ { 7, 5 }, { 5, 3 }, { 3, 1 } }));
    EXPECT_EQ(facesOfType(W::Triangles, 2, indices), (Faces{ { 7, 5, 3 }, { 1, 0, 2 } }));
    EXPECT_EQ(facesOfType(W::TriangleStrip, 3, indices), (Faces{ { 7, 5, 3 }, { 3, 5, 1 }, { 3, 1, 0 } }));
    EXPECT_EQ(facesOfType(W::TriangleFan, 3, indices), (Faces{ { 7, 5, 3 }, { 7, 3, 1 }, { 7, 1, 0 } }));
}

TEST(O3DMeshes, TheJoinsBetweenStripsMakeNoFaces) {
    EXPECT_EQ(facesOfType(W::TriangleStrip, 6, { 0, 1, 2, 2, 4, 4, 5, 6 }), (Faces{ { 0, 1, 2 }, { 5, 4, 6 } }));
}

TEST(O3DMeshes, APrimitiveStartsAtItsStartIndex) {
    EXPECT_EQ(facesOfType(W::Triangles, 1, { 99, 5, 3, 1, 99 }, 1), (Faces{ { 5, 3, 1 } }));
    EXPECT_EQ(facesOfType(W::TriangleFan, 2, {}, 4), (Faces{ { 4, 5, 6 }, { 4, 6, 7 } }));
}

TEST(O3DMeshes, AStreamStartsAtItsStartIndex) {
    W scene;
    W::Stream positions = numberedPositions(5);
    positions.startIndex = 2;
    addMesh(scene, { positions, { W::TexCoord, { 1, { 10, 11, 12, 13, 14 } }, 0, 1 } });
    const Imported imported = load(scene);
    EXPECT_EQ(numberedFaces(imported.meshAt("node")), (Faces{ { 2, 3, 4 } }));
    EXPECT_THAT(imported.meshAt("node").mTextureCoords[0][2], IsNear(13, 0, 0));
}

TEST(O3DMeshes, EachPrimitiveKeepsOnlyItsOwnVertices) {
    W scene;
    const W::Id bank = scene.bank({ numberedPositions(6) });
    const W::Id shape = scene.shape({ scene.primitive(bank, W::Triangles, 1, { 5, 1, 2 }),
            scene.primitive(bank, W::Triangles, 2, { 0, 1, 3, 3, 1, 5 }) });
    scene.show(scene.transform("node"), { shape });
    const Imported imported = load(scene);
    EXPECT_EQ(imported.meshAt("node", 0).mNumVertices, 3U);
    EXPECT_EQ(imported.meshAt("node", 1).mNumVertices, 4U);
    EXPECT_EQ(numberedFaces(imported.meshAt("node", 1)), (Faces{ { 0, 1, 3 }, { 3, 1, 5 } }));
}

TEST(O3DMeshes, ASharedShapeIsOneMesh) {
    W scene;
    const W::Id shape = scene.shape({ scene.primitive(scene.bank({ trianglePositions() }), W::Triangles, 1, {}) });
    scene.show(scene.transform("one"), { shape, shape });
    scene.show(scene.transform("two"), { shape });
    const Imported imported = load(scene);
    EXPECT_EQ(imported->mNumMeshes, 1U);
    EXPECT_EQ(imported.node("one").mNumMeshes, 1U);
    EXPECT_EQ(&imported.meshAt("one"), &imported.meshAt("two"));
}

TEST(O3DMeshes, EitherEndOfALinkIsEnough) {
    W scene = triangle();
    scene.first("o3d.Shape").properties.clear();
    W::Object &primitive = scene.first("o3d.Primitive");
    primitive.custom["indexBuffer"] = replaced(replaced(primitive.properties["indexBuffer"], "{\"ref\":", ""), "}", "");
    primitive.properties.erase("indexBuffer");
    scene.others["index-buffers.bin"] = W::bufferRecord({ { 1, { 2, 0, 1 }, W::UInt32 } });
    EXPECT_EQ(facesOf(load(scene).meshAt("node")), (Faces{ { 2, 0, 1 } }));
}

TEST(O3DMeshes, WhatShowsNothingIsLeftOutWithAWarning) {
    W scene = triangle();
    addMesh(scene, {}, W::Triangles, 0, {});
    scene.primitive(scene.bank({ trianglePositions() }), W::Points, 1, {});
    const Imported imported = load(scene);
    EXPECT_EQ(imported->mNumMeshes, 1U);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("without faces"), HasSubstr("no transform shows")));
}

TEST(O3DStreams, ColoursAreRgbaInEveryFieldType) {
    for (const bool inlineData : { false, true }) {
        const Imported imported = loadStreams(
                { { W::Colour, thrice({ 0.5, 2, -1 }), 7 }, { W::Colour, thrice({ 255, 51, 0, 102 }, W::UByteN), 0 },
                        { W::Colour, thrice({ 1, 2, 3, 4 }, W::UInt32), 2 } },
                inlineData);
        const aiMesh &mesh = imported.meshAt("node");
        ASSERT_EQ(mesh.GetNumColorChannels(), 3U);
        EXPECT_EQ(mesh.mColors[0][2], aiColor4D(1, 0.2F, 0, 0.4F));
        EXPECT_EQ(mesh.mColors[1][2], aiColor4D(1, 2, 3, 4));
        EXPECT_EQ(mesh.mColors[2][2], aiColor4D(0.5F, 2, -1, 1));
    }
}

TEST(O3DStreams, UvsAreNotFlippedAndHaveTwoComponentsUnderAStockShader) {
    const Imported imported =
            loadStreams({ { W::TexCoord, thrice({ 0.5, 0.75, 9 }), 1 }, { W::TexCoord, thrice({ 0.1, 0.2 }), 0 } });
    const aiMesh &mesh = imported.meshAt("node");
    EXPECT_THAT(mesh.mTextureCoords[0][1], IsNear(0.1, 0.2, 0));
    EXPECT_THAT(mesh.mTextureCoords[1][1], IsNear(0.5, 0.75, 0));
    EXPECT_EQ(mesh.mNumUVComponents[1], 2U);
    EXPECT_THAT(imported.warnings(), HasSubstr("components of a UV set"));
}

TEST(O3DStreams, ACustomShaderKeepsTheThirdUvComponent) {
    EXPECT_EQ(load(everything(false)).meshAt("carrier").mNumUVComponents[0], 3U);
}

TEST(O3DStreams, FourComponentPositionsAreHomogeneous) {
    W scene;
    addMesh(scene,
            { { W::Position, { 4, { 1, 2, 3, 1, 2, 4, 8, 2, 5, 6, 7, 0 } } },
                    { W::Normal, thrice({ 0, 0, 1000, 0 }) } });
    const Imported imported = load(scene);
    const aiMesh &mesh = imported.meshAt("node");
    EXPECT_THAT(std::vector(mesh.mVertices, mesh.mVertices + 3),
            ElementsAre(IsNear(1, 2, 3), IsNear(1, 2, 4), IsNear(5, 6, 7)));
    EXPECT_THAT(mesh.mNormals[1], IsNear(0, 0, 1));
}

TEST(O3DStreams, AMissingHalfOfTheTangentFrameIsComputed) {
    const W::Stream normals = { W::Normal, thrice({ 0, 0, 1 }) };
    EXPECT_THAT(loadStreams({ normals, { W::Tangent, thrice({ 2, 0, 0 }) } }).meshAt("node").mBitangents[0],
            IsNear(0, 1, 0));
    EXPECT_THAT(loadStreams({ normals, { W::Binormal, thrice({ 0, 1, 0 }) } }).meshAt("node").mTangents[0],
            IsNear(1, 0, 0));
}

TEST(O3DStreams, StreamsThatAssimpHasNoArrayForBecomeNamedUvSets) {
    const Imported imported =
            loadStreams({ { W::Normal, thrice({ 0, 0, 1 }) }, { W::Tangent, thrice({ 0, 0.6, 0.8 }), 1 },
                    { W::Tangent, thrice({ 1, 0, 0 }) }, { W::Binormal, thrice({ 0, -1, 0 }) }, { 9, thrice({ 7 }) },
                    { W::Position, thrice({ 4, 5, 6 }), 1 }, { W::TexCoord, thrice({ 0, 1 }) } });
    const aiMesh &mesh = imported.meshAt("node");
    EXPECT_THAT(mesh.mBitangents[0], IsNear(0, -1, 0));
    ASSERT_EQ(mesh.GetNumUVChannels(), 4U);
    EXPECT_STREQ(mesh.GetTextureCoordsName(1)->C_Str(), "position1");
    EXPECT_STREQ(mesh.GetTextureCoordsName(2)->C_Str(), "tangent1");
    EXPECT_STREQ(mesh.GetTextureCoordsName(3)->C_Str(), "semantic9_0");
    EXPECT_THAT(mesh.mTextureCoords[2][0], IsNear(0, 0.6, 0.8));
}

TEST(O3DStreams, SetsBeyondAssimpsAreDroppedWithAWarning) {
    std::vector<W::Stream> streams;
    for (int set = 0; set < 9; ++set) {
        streams.push_back({ W::TexCoord, thrice({ 0, 1 }), set });
        streams.push_back({ W::Colour, thrice({ 0, 1, 0 }), set });
    }
    EXPECT_THAT(loadStreams(streams).warnings(), AllOf(HasSubstr("all the UV sets"), HasSubstr("all the colour sets")));
}

// O3D's shaders add a normal map's green along the binormal, and its V runs up the image.
TEST(O3DMeshes, ABitangentIsTheStoredBinormalOrElseFollowsV) {
    const auto each = [](double x, double y, double z) { return W::Field{ 3, { x, y, z, x, y, z, x, y, z } }; };
    std::vector<W::Stream> streams = { trianglePositions(), { W::Normal, each(0, 0, 1) },
        { W::TexCoord, { 2, { 0, 0, 1, 0, 0, 1 } } }, { W::Tangent, each(1, 0, 0) } };
    W lone;
    addMesh(lone, streams);
    EXPECT_THAT(load(lone).meshAt("node").mBitangents[0], IsNear(0, 1, 0));
    streams.push_back({ W::Binormal, each(0, -1, 0) });
    W mirrored;
    addMesh(mirrored, streams);
    EXPECT_THAT(load(mirrored).meshAt("node").mBitangents[0], IsNear(0, -1, 0));
}

} // namespace

} // namespace Assimp::Legacy::Testing
