// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include "Export/Gltf/GltfBuffer.h"
#include "programs/Witness.h"

#include <assimp/postprocess.h>

#include <utility>

namespace Assimp::Legacy::Testing {

namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::FloatNear;

class ExportGltf : public ::testing::Test {
protected:
    Exported exported() const { return Exported(*mScene, "out.glb"); }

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
        EXPECT_TRUE(smile["sparse"]["indices"].HasMember("byteOffset"));
        EXPECT_EQ(smile["min"][1].GetDouble(), -1);
        EXPECT_EQ(smile["max"][1].GetDouble(), 0);
        const aiVector3D *moved = out->mMeshes[0]->mAnimMeshes[0]->mVertices; // Assimp may reorder them.
        EXPECT_THAT(std::vector(moved, moved + 4), ::testing::Contains(IsNear(0.5, 1, 0)));
    }
}

TEST_F(ExportGltf, MorphTargetsStaySparseOnALargeMesh) {
    constexpr unsigned kVertices = 70000;
    std::vector vertices(mMesh.mVertices, mMesh.mVertices + mMesh.mNumVertices);
    vertices.resize(kVertices);
    Export::replaceArray(vertices, mMesh.mVertices, mMesh.mNumVertices);
    delete[] std::exchange(mMesh.mNormals, nullptr);
    delete[] std::exchange(mMesh.mTextureCoords[0], nullptr);
    TestScene::morph(mMesh, "last", kVertices - 1, { 1, 0, 0 });
    mMesh.mFaces[0].mIndices[0] = kVertices - 1;
    const Exported out = exported();
    EXPECT_THAT(out.text("out.glb"), HasSubstr("sparse"));
    const aiMesh &read = *out->mMeshes[0];
    EXPECT_THAT(read.mAnimMeshes[0]->mVertices[read.mFaces[0].mIndices[0]], IsNear(1, 0, 0));
}

TEST_F(ExportGltf, AssimpsPropertiesKeepTheirEffect) {
    TestScene::morph(mMesh, "smile", 2, { 1, 0, 0 });
    mMesh.mAnimMeshes[0]->mNormals = new aiVector3D[4];
    for (const auto &[key, text] :
            { std::pair{ "GLTF2_SPARSE_ACCESSOR_EXP", "sparse" }, std::pair{ "GLTF2_TARGETNAMES_EXP", "smile" },
                    std::pair{ "GLTF2_TARGET_NORMAL_EXP", R"(,"NORMAL":4)" } }) {
        ExportSettings settings;
        settings.properties.SetPropertyBool(key, false);
        EXPECT_THAT(exported().text("out.glb"), HasSubstr(text));
        EXPECT_THAT(Exported(*mScene, "out.glb", settings).text("out.glb"), Not(HasSubstr(text)));
    }
}

TEST_F(ExportGltf, PolygonsLinesAndPointsCanShareAMesh) {
    mMesh.mFaces[0].mNumIndices = 1;
    mMesh.mFaces[1].mNumIndices = 2;
    Export::replaceArray({ 0U, 1U, 2U, 3U }, mMesh.mFaces[2].mIndices, mMesh.mFaces[2].mNumIndices);
    const Exported out = exported();
    ASSERT_EQ(out->mNumMeshes, 3U);
    EXPECT_EQ(out->mMeshes[2]->mNumFaces, 3U);
}

TEST_F(ExportGltf, BitangentsPointUpTheImageWhateverTheMeshSays) {
    mMesh.mNumFaces = 1;
    std::fill_n(mMesh.mNormals, 4, aiVector3D(0, 0, 1));
    std::fill_n(mMesh.mTangents = new aiVector3D[4], 4, aiVector3D(2, 0, 0));
    std::fill_n(mMesh.mBitangents = new aiVector3D[4], 4, aiVector3D(0, -1, 0));
    const auto firstTangent = [&] {
        const Exported out = exported();
        std::vector<float> tangents = out.floats(at(out.json(), "/meshes/0/primitives/0/attributes/TANGENT"));
        tangents.resize(4);
        return tangents;
    };
    EXPECT_THAT(firstTangent(), ElementsAre(1, 0, 0, 1));
    mMesh.mTextureCoords[0][2].y = -1;
    EXPECT_THAT(firstTangent(), ElementsAre(1, 0, 0, -1));
}

TEST_F(ExportGltf, VerticesThatDifferOnlyInAMorphStayApart) {
    mMesh.mVertices[1] = mMesh.mVertices[0];
    mMesh.mNormals[1] = mMesh.mNormals[0];
    mMesh.mTextureCoords[0][1] = mMesh.mTextureCoords[0][0];
    TestScene::morph(mMesh, "open", 1, { 1, 0, 0 });
    const Exported out = exported();
    ASSERT_EQ(out->mMeshes[0]->mNumVertices, 4U);
    const aiVector3D *moved = out->mMeshes[0]->mAnimMeshes[0]->mVertices;
    EXPECT_THAT(std::vector(moved, moved + 4), ::testing::IsSupersetOf({ IsNear(0, 0, 0), IsNear(1, 0, 0) }));
}

TEST_F(ExportGltf, MeshesOfANodeStayTogetherOnlyIfTheirMorphsMatch) {
    mScene.mesh(mNode);
    EXPECT_EQ(exported()->mRootNode->FindNode("node")->mNumMeshes, 2U);
    TestScene::morph(*(*mScene).mMeshes[1], "smile", 2, { 1, 0, 0 });
    TestScene::driveMorph(mScene.clip("clip"), mNode);
    const rapidjson::Document json = exported().json();
    EXPECT_STREQ(at(json, "/nodes/2/name").GetString(), "node_mesh");
    EXPECT_EQ(at(json, "/animations/0/channels/0/target/node").GetInt(), 2);
}

TEST_F(ExportGltf, AMorphTrackLeavesTheMeshesBelowItsNodeAloneInThreeJs) {
    if (!hasNodeModules()) {
        GTEST_SKIP() << "three.js is not installed; see scripts/test";
    }
    TestScene::morph(mMesh, "smile", 2, { 1, 0, 0 });
    TestScene::morph(mScene.mesh(mScene.node("tail", {}, &mNode)), "wag", 3, { 0, 0, 9 });
    aiAnimation &clip = mScene.clip("clip");
    TestScene::driveMorph(clip, mNode);
    const TemporaryFolder folder;
    ASSERT_TRUE(ExportScene(*mScene, folder.path("out.glb")));
    EXPECT_NEAR(ask(Witness::ThreeJs, { { folder.path("out.glb"), { { "clip", 1 } } } }).at(0).poses.at(0).area,
            momentsOf(Pose(*mScene, &clip, 1)).area, 1e-4);
}

TEST_F(ExportGltf, StepsOnAJoinedSceneKeepItsMorphTargets) {
    TestScene::morph(mMesh, "smile", 2, { 1, 0, 0 });
    (*mScene).mFlags = AI_SCENE_FLAGS_NON_VERBOSE_FORMAT;
    const Exported out(*mScene, "out.glb", { "", aiProcess_Triangulate | aiProcess_GenSmoothNormals });
    EXPECT_EQ(out->mMeshes[0]->mAnimMeshes[0]->mNumVertices, 4U);
}

TEST_F(ExportGltf, TheBufferIsFoundUnderANameThatIsNotUtf8) {
    const TemporaryFolder folder;
    ASSERT_TRUE(ExportScene(*mScene, folder.path("caf\xE9.gltf")));
    EXPECT_TRUE(ReadBack(folder.path("caf\xE9.gltf"))->HasMeshes());
}

TEST_F(ExportGltf, UvsThatViewersIgnoreAreReported) {
    mMesh.mNumUVComponents[0] = 3;
    TestScene::morph(mMesh, "slide", 2, {});
    mMesh.mAnimMeshes[0]->mTextureCoords[0] = new aiVector3D[4];
    EXPECT_THAT(exported().warnings(), AllOf(HasSubstr("third UV component"), HasSubstr("UVs in the morph targets")));
}

TEST_F(ExportGltf, TakesTheCallersExtrasAsAssimpDoes) {
    rapidjson::Document extras;
    extras.Parse(R"({ "by": "me" })");
    ExportSettings settings;
    settings.properties.SetPropertyCallback("extras", [&](void *) { return static_cast<rapidjson::Value *>(&extras); });
    EXPECT_STREQ(at(Exported(*mScene, "out.glb", settings).json(), "/extras/by").GetString(), "me");
}

TEST_F(ExportGltf, AllWeightsAreKeptWithTheLargestFirstOrFourByAssimp) {
    float x = 0;
    for (const float weight : { 0.1F, 0.3F, 0.05F, 0.25F, 0.15F, 0.15F }) {
        ++x;
        TestScene::bind(mMesh, mScene.node(std::to_string(x), placed({ x, 0, 0 })), std::vector(4, weight));
    }
    const Exported ours = exported();
    const auto firstOf = [&](const std::string &set) {
        std::vector<float> weights = ours.floats(at(ours.json(), "/meshes/0/primitives/0/attributes/" + set));
        weights.resize(4);
        return weights;
    };
    EXPECT_THAT(firstOf("WEIGHTS_0"), ::testing::Pointwise(FloatNear(1e-6F), { 0.3F, 0.25F, 0.15F, 0.15F }));
    EXPECT_THAT(firstOf("WEIGHTS_1"), ::testing::Pointwise(FloatNear(1e-6F), { 0.1F, 0.05F, 0.0F, 0.0F }));

    const Exported out(*mScene, "out.assimp.glb");
    const double expected = (2 * 0.3 + 4 * 0.25 + 5 * 0.15 + 6 * 0.15) / 0.85;
    EXPECT_THAT(Pose(*out).vertices(*out->mRootNode->FindNode("node"))[0], IsNear(expected, 0, 0));
    EXPECT_THAT(out.warnings(), HasSubstr("4 vertices keep their largest 4"));
}

TEST_F(ExportGltf, WeightsOfZeroAreNotReportedAsLost) {
    for (int i = 0; i < 6; ++i) {
        TestScene::bind(mMesh, mScene.node("joint" + std::to_string(i)), { 1, 1, 1, 1 });
        std::for_each_n(mMesh.mBones[i]->mWeights, 4, [i](aiVertexWeight &each) { each.mWeight = i == 0 ? 1 : 0; });
    }
    EXPECT_THAT(Exported(*mScene, "out.assimp.glb").warnings(), Not(HasSubstr("largest 4")));
}

TEST_F(ExportGltf, EachSkeletonIsOneSkinWithItsWeightlessJoints) {
    aiNode &hip = mScene.node("hip", placed({ 1, 0, 0 }));
    aiNode &knee = mScene.node("knee", placed({ 0, 2, 0 }), &hip);
    aiNode &toe = mScene.node("toe", placed({ 0, 0, 3 }), &knee);
    mScene.mesh(mScene.node("shoe", {}, &toe));
    TestScene::bind(mMesh, knee, { 1, 1, 1, 1 }, placed({ -1, -2, 0 }));
    TestScene::bind(mScene.mesh(mScene.node("other")), mScene.node("stranger"), { 1, 1, 1, 1 });
    const Exported out = exported();
    const rapidjson::Document json = out.json();
    ASSERT_EQ(json["skins"].Size(), 2U);
    EXPECT_THAT(numbersAt(json, "/skins/0/joints"), ElementsAre(2, 3, 4));
    const std::vector<float> matrices = out.floats(at(json, "/skins/0/inverseBindMatrices"));
    EXPECT_THAT(std::vector(&matrices[12], &matrices[15]), ElementsAre(-1, 0, 0));
    EXPECT_THAT(std::vector(&matrices[44], &matrices[47]), ElementsAre(-1, -2, -3));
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
    EXPECT_EQ(moved.json()["skins"].Size(), 1U);
    expectSameShape(*Exported(*mScene, "out.assimp.glb"), *mScene, { 1 });

    bind(mScene.mesh(mScene.node("posed")), {}, placed({ 2, 0, 0 }, 1));
    const Exported posed = exported();
    expectSameShape(*posed, *mScene, { 1 });
    EXPECT_EQ(posed.json()["skins"].Size(), 2U);
    EXPECT_THAT(Exported(*mScene, "out.assimp.glb").warnings(), HasSubstr("leaves out 1 further bind pose"));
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
    ASSERT_EQ(out->mNumAnimations, 3U);
    EXPECT_EQ(out->mAnimations[0]->mDuration, 0);
    EXPECT_STREQ(out->mAnimations[1]->mName.C_Str(), "hold");
    EXPECT_DOUBLE_EQ(out->mAnimations[1]->mDuration / out->mAnimations[1]->mTicksPerSecond, 3);
    EXPECT_DOUBLE_EQ(out->mAnimations[2]->mDuration / out->mAnimations[2]->mTicksPerSecond, 2);
    EXPECT_EQ(out.warnings(), "");
}

TEST_F(ExportGltf, AClipKeepsTheNameThatItSharesWithAMeshAndANode) {
    mMesh.mName = mNode.mName = "walk";
    TestScene::move(mScene.clip("walk"), mNode, { 1, 0, 0 });
    EXPECT_STREQ(Exported(*mScene, "out.assimp.glb")->mAnimations[0]->mName.C_Str(), "walk");
}

TEST_F(ExportGltf, AVertexClipGrowsInProportionToItsFrames) {
    aiAnimation &clip = mScene.clip("clip", 40);
    TestScene::driveMorph(clip, mNode);
    aiMeshMorphAnim &channel = *clip.mMorphMeshChannels[0];
    channel.mNumKeys = 400;
    delete[] std::exchange(channel.mKeys, new aiMeshMorphKey[channel.mNumKeys]);
    for (unsigned frame = 0; frame < channel.mNumKeys; ++frame) {
        TestScene::morph(mMesh, std::to_string(frame), 1, { static_cast<float>(frame), 0, 0 });
        aiMeshMorphKey &key = channel.mKeys[frame];
        key.mTime = frame;
        assignArray({ frame }, key.mValues, key.mNumValuesAndWeights);
        assignArray({ 1.0 }, key.mWeights, key.mNumValuesAndWeights);
    }
    const Exported out = exported();
    EXPECT_LT(at(out.json(), "/buffers/0/byteLength").GetUint(), 40 * channel.mNumKeys);
    expectSameShape(*out, *mScene, { 0.25, 31.12 });
}

TEST_F(ExportGltf, CamerasOfBothKindsLookTheSameWay) {
    aiCamera &eye = mScene.camera(mScene.node("eye"));
    eye.mLookAt = { 0.6F, 0, 0.8F };
    eye.mHorizontalFOV = 2 * std::atan(1.5F);
    aiCamera &plan = mScene.camera(mScene.node("plan"));
    plan.mLookAt = { 0, 0, -1 };
    plan.mOrthographicWidth = 3;
    plan.mClipPlaneNear = -5;
    const Exported out = exported();
    const rapidjson::Document json = out.json();
    EXPECT_NEAR(at(json, "/cameras/0/perspective/yfov").GetDouble(), AI_MATH_HALF_PI, 1e-6);
    EXPECT_THAT(Pose(*out).world("eye_camera") * Vector(0, 0, -1), IsNear(0.6, 0, 0.8));
    EXPECT_EQ(at(json, "/cameras/1/orthographic/ymag").GetDouble(), 2);
    EXPECT_EQ(at(json, "/nodes/3/camera").GetInt(), 1);
}

TEST_F(ExportGltf, LightsKeepTheirDirectionAndBecomeLinear) {
    aiLight &sun = mScene.light(mScene.node("sun"), aiLightSource_DIRECTIONAL);
    sun.mColorDiffuse = { 0.5, 0.25, 0 };
    sun.mColorAmbient = { 0.1F, 0.1F, 0.1F };
    mScene.light(mScene.node("torch"), aiLightSource_SPOT);
    mScene.light(mScene.node("sky"), aiLightSource_AMBIENT);
    const Exported out = exported();
    const rapidjson::Document json = out.json();
    const auto &lights = at(json, "/extensions/KHR_lights_punctual/lights");
    EXPECT_THAT(numbersAt(lights, "/0/color"), ElementsAre(1, DoubleNear(0.214, 1e-3), 0));
    EXPECT_NEAR(at(lights, "/0/intensity").GetDouble(), 0.214 * AI_MATH_PI, 1e-3);
    EXPECT_STREQ(at(lights, "/1/type").GetString(), "spot");
    EXPECT_THAT(Pose(*out).world("sun_light") * Vector(0, 0, -1), IsNear(1, 0, 0));
    EXPECT_FALSE(json.HasMember("extensionsRequired"));
    EXPECT_THAT(out.warnings(), AllOf(HasSubstr("light \"sky\" is left out"), HasSubstr("1 ambient light term")));
}

TEST_F(ExportGltf, MetadataBecomesExtrasAndGlossesGoWithTheirClip) {
    aiMetadata &node = *(mNode.mMetaData = new aiMetadata);
    node.Add("mass", 2.5F);
    node.Add("note", aiString(mScene.embed(pngOf(testPattern()))));
    node.Add("pivot", aiVector3D(1, 2, 3));
    node.Add("o3d.hidden", true);
    aiMetadata &scene = *((*mScene).mMetaData = new aiMetadata);
    scene.Add("author", aiString("caf\xE9"));
    scene.Add("arp.gloss.ask.0", aiString("why"));
    scene.Add("arp.glossStart.ask.0", 0.25);
    TestScene::move(mScene.clip("ask"), mNode, {});
    const Exported out = exported();
    const rapidjson::Document json = out.json();
    EXPECT_EQ(at(json, "/nodes/1/extras/mass").GetDouble(), 2.5);
    EXPECT_STREQ(at(json, "/nodes/1/extras/note").GetString(), "*0");
    EXPECT_THAT(numbersAt(json, "/nodes/1/extras/pivot"), ElementsAre(1, 2, 3));
    EXPECT_FALSE(at(json, "/nodes/1/extensions/KHR_node_visibility/visible").GetBool());
    EXPECT_THAT(out.warnings(), HasSubstr("will show 1 hidden node"));
    EXPECT_STREQ(at(json, "/scenes/0/extras/author").GetString(), "caf\xC3\xA9");
    EXPECT_STREQ(at(json, "/animations/0/extras/signs/0/gloss").GetString(), "why");
    EXPECT_EQ(at(json, "/animations/0/extras/signs/0/start").GetDouble(), 0.25);
}

TEST_F(ExportGltf, AFaultyEditGivesAnError) {
    const auto failsWith = [](const char *cause) { return ::testing::ThrowsMessage<std::exception>(HasSubstr(cause)); };
    TestScene::bind(mMesh, mScene.node("joint"), { 1, 1, 1 });
    EXPECT_THAT([&] { exported(); }, failsWith("none of them holds vertex 3"));
    mMesh.mVertices[1].x = NAN;
    EXPECT_THAT([&] { exported(); }, failsWith("not finite"));
    mMesh.mFaces[0].mIndices[0] = 4;
    EXPECT_THAT([&] { exported(); }, failsWith("a vertex that it does not have"));
    mMesh.mBones[0]->mName = "nobody";
    EXPECT_THAT([&] { exported(); }, failsWith("a node \"nobody\""));
}

TEST(ExportGltfBinary, RefusesToGrowPastItsLimitBeforeItTakesTheMemory) {
    using namespace Export::Gltf;
    const Budget unlimited(UINT32_MAX, 1);
    Binary binary(UINT32_MAX, unlimited, false);
    const auto addHuge = [&] { binary.addAccessor(SparseValues{ 1U << 30U, {}, {} }, { Use::Keys, 1 }); };
    EXPECT_THAT(addHuge, ::testing::ThrowsMessage<ImportError>(HasSubstr("4 GiB")));
}

TEST(ExportValidator, FindsTheFaultsOfAnUnpreparedExport) {
    if (!hasNodeModules()) {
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
