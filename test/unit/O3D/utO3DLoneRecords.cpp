// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

namespace Assimp::Legacy::Testing {

namespace {

Bytes vertexRecord(size_t count) {
    W::Field positions = { 3, {} };
    for (size_t i = 0; i < count; ++i) {
        positions.values.insert(positions.values.end(), { double(i), double(i * i), 0 });
    }
    return W::bufferRecord({ positions });
}

Bytes indexRecord(const W::Numbers &indices) {
    return W::bufferRecord({ { 1, indices, W::UInt32 } });
}

Imported loadRecords(const std::vector<Bytes> &vertices, const std::vector<Bytes> &indices,
        const std::vector<Bytes> &skins = {}, const std::string &opened = "vertex-buffers.bin") {
    return Imported::fromFiles({ { "vertex-buffers.bin", joined(vertices) }, { "index-buffers.bin", joined(indices) },
                                       { "skins.bin", joined(skins) } },
            opened);
}

bool isPointCloud(const aiMesh &mesh) {
    return mesh.mPrimitiveTypes == aiPrimitiveType_POINT && mesh.mNumFaces == mesh.mNumVertices;
}

TEST(O3DLoneRecords, TheSpecificationsBytesAreRead) {
    const Bytes record = { 'B', 'U', 'F', 'F', 1, 0, 0, 0, 2, 0, 0, 0, 1, 3, 3, 4, 1, 0, 0, 0, //
        0, 0, 0x80, 0x3F, 0, 0, 0, 0x40, 0, 0, 0x40, 0xC0, 255, 0, 51, 255 };
    const Imported imported = Imported::fromBytes(record, "points");
    EXPECT_THAT(imported.meshAt("buffer0").mVertices[0], IsNear(1, 2, -3));
    EXPECT_EQ(imported.meshAt("buffer0").mColors[0][0], aiColor4D(1, 0, 0.2F, 1));
    EXPECT_THAT(imported.warnings(), HasSubstr("became a point cloud"));
}

TEST(O3DLoneRecords, FieldsAreGuessedByPlaceAndWidth) {
    const W::Field up = { 3, { 0, 1, 0 } };
    const Imported imported = Imported::fromBytes(W::bufferRecord({ up, up, up, { 2, { 0.5, 0.25 } } }), "a.bin");
    EXPECT_THAT(imported.meshAt("buffer0").mNormals[0], IsNear(0, 1, 0));
    EXPECT_THAT(imported.meshAt("buffer0").mTextureCoords[0][0], IsNear(0.5, 0.25, 0));
    EXPECT_THAT(imported.notes(), HasSubstr("unknown2 became a UV set"));
    EXPECT_THAT(imported.meshAt("buffer0").mTextureCoords[1][0], IsNear(0, 1, 0));
}

TEST(O3DLoneRecords, OneMatchingIndexBufferMakesAMeshWhicheverFileIsOpened) {
    for (const char *opened : { "vertex-buffers.bin", "index-buffers.bin" }) {
        const Imported imported = loadRecords({ vertexRecord(3) },
                { indexRecord({ 0, 1, 7 }), indexRecord({ 2, 1, 0 }), indexRecord({ 0 }) }, {}, opened);
        EXPECT_EQ(facesOf(imported.meshAt("buffer0")), (Faces{ { 2, 1, 0 } }));
        EXPECT_THAT(imported.warnings(),
                AllOf(HasSubstr("taken as its triangles"),
                        HasSubstr(R"(skipped (2 times): "index buffer 0", "index buffer 2")")));
    }
}

// For each vertex buffer, the number of faces of each of its meshes.
std::vector<std::vector<unsigned>> faceCountsOf(const Imported &imported) {
    std::vector<std::vector<unsigned>> counts;
    std::for_each_n(imported->mRootNode->mChildren, imported->mRootNode->mNumChildren, [&](const aiNode *node) {
        counts.emplace_back();
        std::for_each_n(node->mMeshes, node->mNumMeshes,
                [&](unsigned mesh) { counts.back().push_back(imported->mMeshes[mesh]->mNumFaces); });
    });
    return counts;
}

TEST(O3DLoneRecords, IndexBuffersFollowTheOrderOfTheVertexBuffers) {
    const Bytes first = indexRecord({ 0, 1, 2 });
    const Bytes quad = indexRecord({ 0, 1, 2, 1, 3, 2 });
    const Bytes four = vertexRecord(4);
    EXPECT_EQ(faceCountsOf(loadRecords({ four }, { first, indexRecord({ 1, 3, 2 }) })), (Faces{ { 1, 1 } }));
    EXPECT_EQ(faceCountsOf(loadRecords({ four, four }, { quad, quad })), (Faces{ { 2 }, { 2 } }));
    EXPECT_EQ(
            faceCountsOf(loadRecords({ vertexRecord(9), vertexRecord(9) }, { quad, first })), (Faces{ { 2 }, { 1 } }));
    EXPECT_EQ(faceCountsOf(loadRecords(
                      { vertexRecord(7), four }, { quad, indexRecord({ 4, 5, 6 }), first, indexRecord({ 0, 2, 3 }) })),
            (Faces{ { 2, 1 }, { 1, 1 } }));
    const Imported skipping = loadRecords({ vertexRecord(2), four }, { quad });
    EXPECT_TRUE(isPointCloud(skipping.meshAt("buffer0")));
    EXPECT_EQ(skipping.meshAt("buffer1").mNumFaces, 2U);
}

TEST(O3DLoneRecords, IndexBuffersOutOfOrderArePairedByTheirSize) {
    EXPECT_EQ(faceCountsOf(loadRecords({ vertexRecord(4), vertexRecord(3) },
                      { indexRecord({ 0, 1, 2 }), indexRecord({ 0, 1, 2, 2, 1, 3 }) })),
            (Faces{ { 2 }, { 1 } }));
}

TEST(O3DLoneRecords, LinesAreToldFromTriangles) {
    const auto lastTypeOf = [](const std::vector<Bytes> &vertices, const std::vector<Bytes> &indices) {
        const Imported imported = loadRecords(vertices, indices);
        return imported->mMeshes[imported->mNumMeshes - 1]->mPrimitiveTypes;
    };
    const Bytes bare = vertexRecord(4);
    const Bytes lit = W::bufferRecord({ { 3, W::Numbers(12, 1) }, { 3, W::Numbers(12, 1) } });
    const W::Numbers either = { 0, 1, 2, 1, 3, 2 };
    const Bytes twoLines = indexRecord({ 0, 1, 2, 3 });
    EXPECT_EQ(lastTypeOf({ lit }, { twoLines }), aiPrimitiveType_LINE);
    EXPECT_EQ(lastTypeOf({ bare }, { indexRecord({ 0, 1, 1, 2, 2, 3 }) }), aiPrimitiveType_LINE);
    EXPECT_EQ(lastTypeOf({ bare }, { W::bufferRecord({ { 2, either, W::UInt32 } }) }), aiPrimitiveType_LINE);
    EXPECT_EQ(lastTypeOf({ bare }, { W::bufferRecord({ { 3, either, W::UInt32 } }) }), aiPrimitiveType_TRIANGLE);
    EXPECT_EQ(lastTypeOf({ lit, bare }, { indexRecord(either), indexRecord(either) }), aiPrimitiveType_TRIANGLE);
    EXPECT_EQ(lastTypeOf({ lit, bare, bare }, { indexRecord(either), twoLines, indexRecord(either) }),
            aiPrimitiveType_LINE);
}

TEST(O3DLoneRecords, EveryFieldOfASecondBufferIsKept) {
    const Bytes second = W::bufferRecord({ { 2, W::Numbers(6, 0.5) }, { 4, W::Numbers(12, 51), W::UByteN } });
    const Imported imported = loadRecords({ vertexRecord(3), second, vertexRecord(3), second }, {});
    for (const char *name : { "buffer0", "buffer1" }) {
        ASSERT_TRUE(imported.meshAt(name).HasVertexColors(0));
        EXPECT_EQ(imported.meshAt(name).mColors[0][2], aiColor4D(0.2F));
    }
}

TEST(O3DLoneRecords, OneMatchingSkinGivesBonesAndABufferOfUvsJoinsIn) {
    const Bytes skin = W::skinRecord({ { 0, 1 }, { 0, 0.25, 2, 0.75 }, { 2, 1 } });
    const std::vector<Bytes> vertices = { W::bufferRecord({ { 2, W::Numbers(6, 0.5) } }), vertexRecord(3) };
    const Imported imported =
            loadRecords(vertices, { indexRecord({ 0, 1, 2 }) }, { W::skinRecord({ {} }), skin }, "skins.bin");
    const aiMesh &mesh = imported.meshAt("buffer0");
    ASSERT_EQ(mesh.mNumBones, 2U);
    EXPECT_STREQ(mesh.mBones[1]->mName.C_Str(), "buffer0_joint2");
    EXPECT_EQ(mesh.mBones[1]->mWeights[0].mWeight, 0.75F);
    EXPECT_THAT(mesh.mTextureCoords[0][2], IsNear(0.5, 0.5, 0));
    EXPECT_FALSE(loadRecords(vertices, { indexRecord({ 0, 1, 2 }) }, { skin, skin }).meshAt("buffer0").HasBones());
}

TEST(O3DLoneRecords, CompanionsUnderOtherNamesAreFoundByContent) {
    const TemporaryFolder folder;
    folder.save("faces.dat", indexRecord({ 0, 1, 2 }));
    folder.save("another.dat", vertexRecord(4));
    folder.save("scene.json", bytesOf(R"({"asset":{"version":"2.0"}})"));
    const Imported imported = Imported::fromDisk(folder.save("points.dat", vertexRecord(3)));
    EXPECT_EQ(imported->mNumMeshes, 1U);
    EXPECT_THAT(imported.warnings(), HasSubstr("beside this one: \"faces.dat\""));
    EXPECT_EQ(facesOf(imported.meshAt("buffer0")), (Faces{ { 0, 1, 2 } }));
}

TEST(O3DLoneRecords, RecordsInMemoryHaveNothingBesideThem) {
    const auto importer = newImporter();
    importer->SetIOHandler(new MemoryFiles(triangle().files()));
    const Bytes record = vertexRecord(3);
    const aiScene *scene = importer->ReadFileFromMemory(record.data(), record.size(), 0);
    ASSERT_NE(scene, nullptr);
    EXPECT_TRUE(isPointCloud(*scene->mMeshes[0]));
}

TEST(O3DLoneRecords, EachCurveIsAChannelOfAnIncompleteScene) {
    const Imported imported =
            Imported::fromBytes(joined({ W::curveRecord({ { 2, 0, 1 }, { 1, 2, 5 }, { 2, 3, 0 } }), W::curveRecord({}),
                                        W::curveRecord({ { 3, 0, 0, 0, 0, 1, 0 }, { 3, 3, 1, 2, 1, 3, 1 } }) }),
                    "curve-keys.bin");
    EXPECT_NE(imported->mFlags & AI_SCENE_FLAGS_INCOMPLETE, 0U);
    EXPECT_EQ(imported.animation("animation").mNumChannels, 3U);
    EXPECT_THAT(poseAt(imported, 1).origin("curve0"), IsNear(3, 0, 0));
    EXPECT_THAT(poseAt(imported, 0.75).origin("curve2"), IsNear(0.15625, 0, 0, 2e-4));
    EXPECT_THAT(imported.warnings(), HasSubstr("along X (3 times)"));
}

TEST(O3DLoneRecords, WhereNothingCanBeMadeTheMissingFilesAreNamed) {
    for (const Bytes &record : { indexRecord({ 0, 1, 2 }), W::skinRecord({ { 0, 1 } }), W::bufferRecord({}) }) {
        EXPECT_THAT(Imported::fromBytes(record, "a.bin").error(),
                AllOf(HasSubstr("scene.json"), HasSubstr("vertex-buffers.bin")));
    }
}

TEST(O3DLoneRecords, ADamagedRecordIsFoundByItsPlace) {
    const auto errorAfterOne = [](Bytes second, size_t at, uint8_t byte) {
        second[at] = byte;
        return Imported::fromBytes(joined({ vertexRecord(1), second }), "a.bin").error();
    };
    EXPECT_THAT(errorAfterOne(vertexRecord(1), 0, 'X'), HasSubstr("\"a.bin\", record at byte 30: no BUFF record"));
    EXPECT_THAT(errorAfterOne(vertexRecord(1), 4, 2), HasSubstr("has version 2"));
    EXPECT_THAT(errorAfterOne(vertexRecord(99), 9, 1), HasSubstr("257 fields"));
    EXPECT_THAT(errorAfterOne(vertexRecord(1), 12, 4), HasSubstr("field at byte 42 has the unknown type 4"));
    EXPECT_THAT(errorAfterOne(vertexRecord(1), 13, 0), HasSubstr("no components"));
    EXPECT_THAT(errorAfterOne(vertexRecord(1), 14, 2), HasSubstr("2 elements"));
    EXPECT_THAT(
            errorAfterOne(W::curveRecord({ { 2, 0, 0 } }), 8, 9), HasSubstr("key at byte 38 has the unknown type 9"));
    EXPECT_THAT(errorAfterOne(W::curveRecord({ { 2, 0, 1 } }), 16, 0x7F),
            HasSubstr("key 0 has a value that is not a finite"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
