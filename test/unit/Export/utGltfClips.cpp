// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

namespace Assimp::Legacy::Testing {

namespace {

using ::testing::UnorderedElementsAre;

// As "knee rotation".
Words tracksOfClip(const rapidjson::Value &json, unsigned clip) {
    Words tracks;
    for (const auto &channel : json["animations"][clip]["channels"].GetArray()) {
        const auto &target = channel["target"];
        tracks.push_back(std::string(json["nodes"][target["node"].GetUint()]["name"].GetString()) + ' ' +
                target["path"].GetString());
    }
    return tracks;
}

class GltfClips : public ::testing::Test {
protected:
    GltfClips() {
        TestScene::bind(mMesh, mHip, { 1, 1, 0, 0 });
        TestScene::bind(mMesh, mKnee, { 0, 0, 1, 1 });
        TestScene::morph(mMesh, "smile", 2, { 1, 0, 0 });
        TestScene::morph(mMesh, "frown", 1, { 0, 1, 0 });
    }

    // One clip moves everything, and the other has a channel for just one joint.
    void addRunAndIdle() {
        aiAnimation &run = mScene.clip("run");
        TestScene::move(run, mHip, { 5, 0, 0 }, 0);
        TestScene::move(run, mKnee, {}, 1);
        TestScene::driveMorph(run, mBody);
        TestScene::move(mScene.clip("idle"), mHip, {}, 0.5);
    }

    TestScene mScene;
    aiNode &mBody = mScene.node("body");
    aiMesh &mMesh = mScene.mesh(mBody);
    aiNode &mHip = mScene.node("hip");
    aiNode &mKnee = mScene.node("knee", {}, &mHip);
};

TEST_F(GltfClips, EachSetsAllThatTheOthersOfItsSkeletonMove) {
    addRunAndIdle();
    const rapidjson::Document json = Exported(*mScene, "out.glb").json();
    for (const unsigned clip : { 0U, 1U }) {
        EXPECT_THAT(tracksOfClip(json, clip),
                UnorderedElementsAre("hip translation", "hip rotation", "knee rotation", "body weights"));
    }
}

TEST_F(GltfClips, OneLooksTheSameInBabylonAfterAnother) {
    if (!isInstalled(Witness::Babylon)) {
        GTEST_SKIP() << "Babylon.js is not installed; see scripts/test";
    }
    addRunAndIdle();
    const Exported out(*mScene, "out.glb");
    const Testimony found = ask(Witness::Babylon, { { out.path(), { { "run", 1 }, { "idle", 1 } } } }).at(0);
    ASSERT_EQ(found.error, "");
    for (const unsigned clip : { 0U, 1U }) {
        EXPECT_TRUE(haveSameShape(found.poses.at(clip), momentsOf(Pose(*mScene, (*mScene).mAnimations[clip], 1))));
    }
}

TEST_F(GltfClips, ThoseWithNothingInCommonKeepToTheirOwnNodes) {
    aiNode &door = mScene.node("door");
    aiNode &lid = mScene.node("lid");
    TestScene::move(mScene.clip("kick"), mKnee, {}, 1);
    TestScene::driveMorph(mScene.clip("smile"), mBody);
    aiAnimation &both = mScene.clip("open both");
    TestScene::move(both, door, { 1, 0, 0 }, 0);
    TestScene::move(both, lid, {}, 1);
    TestScene::move(mScene.clip("swing door"), door, {}, 1);
    const rapidjson::Document json = Exported(*mScene, "out.glb").json();
    EXPECT_THAT(tracksOfClip(json, 0), UnorderedElementsAre("knee rotation"));
    EXPECT_THAT(tracksOfClip(json, 1), UnorderedElementsAre("body weights"));
    EXPECT_THAT(tracksOfClip(json, 3), UnorderedElementsAre("door translation", "door rotation"));
    EXPECT_EQ(at(json, "/animations/0/samplers/0/input"), at(json, "/animations/3/samplers/0/input"));
}

TEST_F(GltfClips, WeightsAreDenseAndRestAtTheMeshesOwn) {
    mMesh.mAnimMeshes[1]->mWeight = 0.25;
    addRunAndIdle();
    const Exported out(*mScene, "out.glb");
    const rapidjson::Document json = out.json();
    EXPECT_THAT(out.floats(at(json, "/animations/0/samplers/0/output")), ::testing::ElementsAre(1, 0, 1, 0));
    EXPECT_THAT(out.floats(at(json, "/animations/1/samplers/1/output")), ::testing::ElementsAre(0, 0.25));
}

TEST(GltfAvatar, WithoutSignsItStartsWithItsIdleLoop) {
    const Imported avatar = Imported::fromDisk(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar");
    for (const char *name : { "out.glb", "out.assimp.glb" }) {
        const Exported out(avatar.scene(), name);
        ASSERT_EQ(out->mNumAnimations, 2U);
        EXPECT_STREQ(out->mAnimations[0]->mName.C_Str(), "ambient") << name;
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
