// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"
#include "writers/AWDWriter.h"

#include <assimp/GltfMaterial.h>

#include <utility>

namespace Assimp::Legacy::Testing {

namespace {

class ExportGltf : public ::testing::Test {
protected:
    Exported exported() const { return Exported(*mScene, "out.glb"); }

    template <typename T>
    void setPaint(const T &value, const char *key, unsigned type, unsigned index) {
        mScene.paint().AddProperty(&value, 1, key, type, index);
    }

    TestScene mScene;
    aiNode &mNode = mScene.node("node");
    aiMesh &mMesh = mScene.mesh(mNode);
};

TEST_F(ExportGltf, MorphTargetsAreNamedSparseAndBounded) {
    TestScene::morph(mMesh, "smile", 2, { 0.5, -1, 0 });
    TestScene::morph(mMesh, "nothing", 0, {});
    for (const char *name : { "out.glb", "my model#1.gltf" }) {
        const Exported out(*mScene, name);
        const rapidjson::Document json = out.json();
        const auto &mesh = json["meshes"][0];
        EXPECT_STREQ(mesh["extras"]["targetNames"][1].GetString(), "nothing");
        const auto &smile = json["accessors"][mesh["primitives"][0]["targets"][0]["POSITION"].GetUint()];
        EXPECT_EQ(smile["sparse"]["count"].GetInt(), 1);
        EXPECT_EQ(smile["min"][1].GetDouble(), -1);
        EXPECT_EQ(smile["max"][1].GetDouble(), 0);
        EXPECT_THAT(out->mMeshes[0]->mAnimMeshes[0]->mVertices[2], IsNear(0.5, 1, 0));
    }
}

TEST_F(ExportGltf, MorphTargetsAreDenseWhereSparseIndicesWouldOverflow) {
    constexpr unsigned kVertices = 70000;
    std::vector vertices(mMesh.mVertices, mMesh.mVertices + mMesh.mNumVertices);
    vertices.resize(kVertices);
    Export::replaceArray(vertices, mMesh.mVertices, mMesh.mNumVertices);
    delete[] std::exchange(mMesh.mNormals, nullptr);
    delete[] std::exchange(mMesh.mTextureCoords[0], nullptr);
    TestScene::morph(mMesh, "last", kVertices - 1, { 1, 0, 0 });
    EXPECT_THAT(exported()->mMeshes[0]->mAnimMeshes[0]->mVertices[kVertices - 1], IsNear(1, 0, 0));
}

TEST(ExportGltfOfAwd, AMeshWithoutNormalsIsSmoothed) {
    Awd::Writer roof;
    roof.geometry("roof", { { { 0, 1, 0, 0, 1, 1, 1, 0, 0, -1, 0, 0 }, { 0, 1, 2, 1, 0, 3 } } });
    const Imported imported = Imported::fromBytes(roof.file(), "roof.awd");
    const Exported out(imported.scene(), "out.glb");
    const aiMesh &mesh = *out->mMeshes[0];
    ASSERT_TRUE(mesh.HasNormals());
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        aiVector3D expected(mesh.mVertices[i].x, 1, 0);
        expected.Normalize();
        EXPECT_THAT(mesh.mNormals[i], IsNear(expected.x, expected.y, 0));
    }
}

TEST_F(ExportGltf, TheCallersPropertiesWin) {
    TestScene::morph(mMesh, "smile", 2, { 1, 0, 0 });
    ExportProperties properties;
    properties.SetPropertyBool("GLTF2_SPARSE_ACCESSOR_EXP", false);
    EXPECT_THAT(Exported(*mScene, "out.glb", 0, &properties).text("out.glb"), Not(HasSubstr("sparse")));
}

TEST_F(ExportGltf, VerticesThatDifferOnlyInAMorphStayApart) {
    mMesh.mVertices[1] = mMesh.mVertices[0];
    mMesh.mNormals[1] = mMesh.mNormals[0];
    mMesh.mTextureCoords[0][1] = mMesh.mTextureCoords[0][0];
    TestScene::morph(mMesh, "open", 1, { 1, 0, 0 });
    const Exported out = exported();
    ASSERT_EQ(out->mMeshes[0]->mNumVertices, 4U);
    EXPECT_THAT(out->mMeshes[0]->mAnimMeshes[0]->mVertices[1], IsNear(1, 0, 0));
}

TEST_F(ExportGltf, MeshesOfANodeStayTogetherOnlyIfTheirMorphsMatch) {
    mScene.mesh(mNode);
    EXPECT_EQ(exported()->mRootNode->FindNode("node")->mNumMeshes, 2U);
    TestScene::morph(mMesh, "smile", 2, { 1, 0, 0 });
    EXPECT_EQ(exported()->mRootNode->FindNode("node")->mNumChildren, 2U);
}

TEST_F(ExportGltf, KeepsTheFourLargestWeightsAndNormalises) {
    float x = 0;
    for (const float weight : { 0.1F, 0.3F, 0.05F, 0.25F, 0.15F, 0.15F }) {
        ++x;
        TestScene::bind(mMesh, mScene.node(std::to_string(x), placed({ x, 0, 0 })), std::vector(4, weight));
    }
    const Exported out = exported();
    const double expected = (2 * 0.3 + 4 * 0.25 + 5 * 0.15 + 6 * 0.15) / 0.85;
    EXPECT_THAT(Pose(*out).vertices(*out->mRootNode->FindNode("node"))[0], IsNear(expected, 0, 0));
    EXPECT_THAT(out.warnings(), HasSubstr("4 vertices keep their largest 4"));
}

TEST_F(ExportGltf, SkinsThatDisagreeOnAJointKeepTheirMotion) {
    aiNode &a = mScene.node("a");
    aiNode &b = mScene.node("b", placed({ 0, 1, 0 }), &a);
    const auto bind = [&](aiMesh &mesh, const aiMatrix4x4 &toA, const aiMatrix4x4 &toB) {
        TestScene::bind(mesh, a, { 1, 1, 0.5, 0 }, toA);
        TestScene::bind(mesh, b, { 0, 0, 0.5, 1 }, toB);
    };
    const aiMatrix4x4 down = placed({ 0, -1, 0 });
    const aiMatrix4x4 shape = placed({ 3, 0, 1 }, 1, { 1, 2, 3 });
    bind(mMesh, {}, down);
    bind(mScene.mesh(mScene.node("elsewhere")), shape, down * shape);
    TestScene::move(mScene.clip("clip"), b, { 1, 2, 3 });
    const Exported moved = exported();
    expectSameShape(*moved, *mScene, { 1 });
    EXPECT_EQ(moved.json()["skins"][0]["joints"].Size(), 2U);

    bind(mScene.mesh(mScene.node("posed")), {}, placed({ 2, 0, 0 }, 1));
    const Exported posed = exported();
    expectSameShape(*posed, *mScene, { 1 });
    EXPECT_EQ(posed.json()["skins"][0]["joints"].Size(), 3U);
}

TEST_F(ExportGltf, KeyTimesStartAtZeroAndStayDistinct) {
    aiNodeAnim &channel = TestScene::move(mScene.clip("clip", 100), mNode, {});
    Export::replaceArray(
            { { -10, { 0, 0, 0 } }, { 10, { 2, 0, 0 } }, { 500, { 2, 0, 0 } }, { 500.000001, { 9, 0, 0 } } },
            channel.mPositionKeys, channel.mNumPositionKeys);
    expectSameShape(*exported(), *mScene, { 0, 0.5, 49.9, 50.1 });
}

TEST_F(ExportGltf, ClipsKeepTheirLengthWhateverTheirKeys) {
    TestScene::move(mScene.clip("pose", 0), mNode, {}).mNumPositionKeys = 1;
    (*mScene).mAnimations[0]->mChannels[0]->mNumRotationKeys = 1;
    TestScene::move(mScene.clip("hold", 1), mNode, {});
    (*mScene).mAnimations[1]->mDuration *= 3;
    TestScene::morph(mMesh, "smile", 2, { 1, 0, 0 });
    TestScene::driveMorph(mScene.clip("only morphs"), mNode);
    const Exported out = exported();
    ASSERT_EQ(out->mNumAnimations, 2U);
    EXPECT_EQ(out->mAnimations[0]->mDuration, 0);
    EXPECT_STREQ(out->mAnimations[1]->mName.C_Str(), "hold");
    EXPECT_DOUBLE_EQ(out->mAnimations[1]->mDuration / out->mAnimations[1]->mTicksPerSecond, 3);
    EXPECT_THAT(out.warnings(), HasSubstr("leaves out 1 morph-weight track\n"));
}

TEST_F(ExportGltf, ColoursAreClamped) {
    TestScene::colour(mMesh, { 2, -1, 0.5, 1 });
    setPaint(aiColor3D(3, 0.5, -1), AI_MATKEY_COLOR_DIFFUSE);
    const Exported out = exported();
    EXPECT_EQ(out->mMeshes[0]->mColors[0][0], aiColor4D(1, 0, 0.5, 1));
    EXPECT_EQ(materialValue<aiColor3D>(out.material(), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1, 0.5, 0));
}

TEST_F(ExportGltf, APhongMaterialNeedsNoExtension) {
    setPaint(aiColor3D(1), AI_MATKEY_COLOR_SPECULAR);
    setPaint(30.0F, AI_MATKEY_SHININESS);
    setPaint(1, AI_MATKEY_TWOSIDED);
    const rapidjson::Document json = exported().json();
    EXPECT_FALSE(json.HasMember("extensionsUsed"));
    EXPECT_NEAR(json["materials"][0]["pbrMetallicRoughness"]["roughnessFactor"].GetDouble(), 0.5, 1e-6);
    EXPECT_TRUE(json["materials"][0].HasMember("doubleSided"));
}

TEST_F(ExportGltf, AnUnlitMaterialShowsItsEmission) {
    setPaint(int(aiShadingMode_NoShading), AI_MATKEY_SHADING_MODEL);
    setPaint(aiColor3D(1, 0.5, 0), AI_MATKEY_COLOR_EMISSIVE);
    const Exported out = exported();
    EXPECT_STREQ(out.json()["extensionsUsed"][0].GetString(), "KHR_materials_unlit");
    EXPECT_EQ(materialValue<aiColor3D>(out.material(), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1, 0.5, 0));
}

TEST_F(ExportGltf, AlphaModeFollowsTheMaterial) {
    const auto mode = [&] { return materialText(exported().material(), AI_MATKEY_GLTF_ALPHAMODE); };
    EXPECT_EQ(mode(), "OPAQUE");
    setPaint(int(aiTextureFlags_UseAlpha), AI_MATKEY_TEXFLAGS_DIFFUSE(0));
    EXPECT_EQ(mode(), "BLEND");
    const aiString mask("MASK");
    mScene.paint().AddProperty(&mask, AI_MATKEY_GLTF_ALPHAMODE);
    setPaint(0.25F, AI_MATKEY_GLTF_ALPHACUTOFF);
    EXPECT_EQ(mode(), "MASK");
    EXPECT_EQ(materialValue<float>(exported().material(), AI_MATKEY_GLTF_ALPHACUTOFF), 0.25F);
}

TEST_F(ExportGltf, OneImageCanWrapInTwoWaysAndUseAMissingUvSet) {
    const std::string image = mScene.embed(pngOf(testPattern()));
    TestScene::texture(mScene.paint(), aiTextureType_DIFFUSE, image);
    TestScene::texture(mScene.paint(), aiTextureType_EMISSIVE, image);
    setPaint(int(aiTextureMapMode_Clamp), AI_MATKEY_MAPPINGMODE_U_EMISSIVE(0));
    setPaint(1, AI_MATKEY_UVWSRC_EMISSIVE(0));
    const Exported out = exported();
    EXPECT_EQ(materialValue<int>(out.material(), AI_MATKEY_MAPPINGMODE_U_DIFFUSE(0)), aiTextureMapMode_Wrap);
    EXPECT_EQ(materialValue<int>(out.material(), AI_MATKEY_MAPPINGMODE_U_EMISSIVE(0)), aiTextureMapMode_Clamp);
    EXPECT_EQ(materialValue<aiColor3D>(out.material(), AI_MATKEY_COLOR_EMISSIVE), aiColor3D(1));
    EXPECT_EQ(out->mMeshes[0]->GetNumUVChannels(), 2U);
}

TEST(ExportValidator, FindsTheFaultsOfAnUnpreparedExport) {
    if (!hasValidator()) {
        GTEST_SKIP() << "node or the glTF validator is not installed, so no glTF file is validated; see scripts/test";
    }
    const TestScene scene;
    TestScene::colour(scene.mesh(scene.node("node")), { 2, 0, 0, 1 });
    const TemporaryFolder folder;
    ASSERT_EQ(Exporter().Export(&*scene, "glb2", folder.path("plain.glb")), aiReturn_SUCCESS);
    EXPECT_THAT(validatorErrors(folder.path("plain.glb")), HasSubstr("ACCESSOR_NON_CLAMPED"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
