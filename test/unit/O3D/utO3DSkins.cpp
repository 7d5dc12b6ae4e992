// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

namespace Assimp::Legacy::Testing {

namespace {

class O3DSkins : public ::testing::Test {
protected:
    W::Joint jointAt(const std::string &name, double x, double y, double z) {
        return { mScene.transform(name, W::kRoot, W::value(W::translation(x, y, z))), W::translation(0, 0, 0) };
    }

    W::Id skinTriangle(const W::Influences &influences, const std::vector<W::Joint> &joints) {
        const W::Id bank = mScene.skinnedBank(
                { trianglePositions(), { W::TexCoord, { 2, { 0, 0, 1, 0, 0, 0.5 } } } }, influences, joints, mCarrier);
        const W::Id shape = mScene.shape({ mScene.primitive(bank, W::Triangles, 1, { 0, 1, 2 }) });
        mScene.show(mCarrier, { shape });
        return shape;
    }

    std::vector<Vector> atRest() const {
        const Imported imported = load(mScene);
        return Pose(imported.scene()).vertices(imported.node("carrier"));
    }

    W mScene;
    W::Id mCarrier = mScene.transform("carrier", W::kRoot, W::value(W::translation(0, 0, 100)));
};

TEST_F(O3DSkins, VerticesFollowTheirJointsAndTheBaseCancels) {
    const W::Json turn = mScene.rotate({ 0, 0, 1 }, mScene.curve({ { 2, 0, 0 }, { 2, 1, kQuarterTurn } }));
    const W::Joint elbow = { mScene.transform("elbow", W::kRoot, turn), W::translation(1, 0, 0) };
    skinTriangle(
            { { 0, 1 }, { 2, 1 }, { 0, 0.5, 2, 0.5 } }, { jointAt("hip", 0, 0, 4), jointAt("idle", 0, 0, 0), elbow });
    const Imported imported = load(mScene);
    EXPECT_THAT(poseAt(imported, 1).vertices(imported.node("carrier")),
            ElementsAre(IsNear(0, 0, 4), IsNear(0, 2, 0), IsNear(-0.5, 1, 2)));
    const aiMesh &mesh = imported.meshAt("carrier");
    ASSERT_EQ(mesh.mNumBones, 2U);
    EXPECT_EQ(mesh.mBones[1]->mOffsetMatrix.a4, 1);
    EXPECT_THAT(mesh.mTextureCoords[0][2], IsNear(0, 0.5, 0));
    EXPECT_EQ(imported.warnings(), "");
}

TEST_F(O3DSkins, AnyNumberOfInfluencesIsKeptInlineToo) {
    mScene.inlineData = true;
    std::vector<W::Joint> joints;
    W::Numbers all;
    for (int i = 0; i < 20; ++i) {
        joints.push_back(jointAt("joint" + std::to_string(i), 0, 0, i));
        all.insert(all.end(), { double(i), 0.05 });
    }
    skinTriangle({ all, { 0, 1 }, { 0, 1 } }, joints);
    EXPECT_THAT(atRest()[0], IsNear(0, 0, 9.5));
}

TEST_F(O3DSkins, AVertexWithoutInfluenceStaysWithItsCarrier) {
    skinTriangle({ { 0, 1 }, {}, { 0, 0 } }, { jointAt("hip", 0, 0, 4) });
    EXPECT_THAT(atRest(), ElementsAre(IsNear(0, 0, 4), IsNear(1, 0, 100), IsNear(0, 1, 100)));
}

TEST_F(O3DSkins, ATransformCanBeTwoJointsAndAJointAConstant) {
    const W::Joint hip = jointAt("hip", 0, 0, 4);
    skinTriangle({ { 0, 1 }, { 1, 1 }, { 2, 1 } }, { hip, { hip.transform, W::translation(0, 0, 1) }, hip });
    mScene.first("o3d.ParamArray").paramList[2] = W::value(W::translation(0, 0, 7));
    EXPECT_THAT(atRest(), ElementsAre(IsNear(0, 0, 4), IsNear(1, 0, 5), IsNear(0, 1, 7)));
}

TEST_F(O3DSkins, WeightsFollowTheirVerticesThroughCompaction) {
    const W::Id bank = mScene.skinnedBank({ trianglePositions() }, { { 0, 1 }, { 0, 1 }, { 1, 1 } },
            { jointAt("low", 0, 0, 1), jointAt("high", 0, 0, 2) }, mCarrier);
    mScene.show(mCarrier, { mScene.shape({ mScene.primitive(bank, W::Lines, 1, { 2, 1 }) }) });
    EXPECT_THAT(atRest(), ElementsAre(IsNear(0, 1, 2), IsNear(1, 0, 1)));
}

TEST_F(O3DSkins, EachInstanceHasItsOwnMesh) {
    const W::Id shape = skinTriangle(W::Influences(3, { 0, 1 }), { jointAt("hip", 0, 0, 4) });
    mScene.show(mScene.transform("twin", mCarrier), { shape });
    const Imported imported = load(mScene);
    EXPECT_NE(&imported.meshAt("carrier"), &imported.meshAt("twin"));
    EXPECT_EQ(imported.warnings(), "");
}

TEST_F(O3DSkins, AStillShapeBesideASkinGetsBonesThereAndIsSharedElsewhere) {
    const W::Id skin = skinTriangle(W::Influences(3, { 0, 1 }), { jointAt("hip", 0, 0, 4) });
    const W::Id still =
            mScene.shape({ mScene.primitive(mScene.bank({ trianglePositions() }), W::Triangles, 1, { 0, 1, 2 }) });
    mScene.show(mScene.transform("before"), { still });
    mScene.show(mScene.transform("both", mCarrier), { still, skin });
    mScene.show(mScene.transform("after"), { still });
    const Imported imported = load(mScene);
    EXPECT_THAT(Pose(imported.scene()).vertices(imported.node("both"))[1], IsNear(1, 0, 100));
    EXPECT_EQ(imported.meshAt("both").mNumBones, 2U);
    EXPECT_EQ(&imported.meshAt("before"), &imported.meshAt("after"));
    EXPECT_FALSE(imported.meshAt("after").HasBones());
}

TEST_F(O3DSkins, ABaseThatDoesNotCancelIsReported) {
    skinTriangle(W::Influences(3, { 0, 1 }), { jointAt("hip", 0, 0, 4) });
    mScene.first("o3d.SkinEval").params["o3d.base"] = W::value(W::translation(0, 0, 0));
    EXPECT_THAT(load(mScene).warnings(), HasSubstr("not its skin's base"));
    mScene.first("o3d.SkinEval").params["o3d.base"] = W::value(W::translation(0, 0, 100));
    EXPECT_EQ(load(mScene).warnings(), "");
}

TEST_F(O3DSkins, JointsAndVerticesMustBeInRange) {
    const W::Joint hip = jointAt("hip", 0, 0, 4);
    const W clean = mScene;
    const auto error = [&](const W::Influences &influences, bool inlineData = false) {
        mScene = clean;
        mScene.inlineData = inlineData;
        skinTriangle(influences, { hip, hip });
        return errorOf(mScene);
    };
    EXPECT_THAT(error({ { 2, 1 }, {}, {} }),
            AllOf(HasSubstr("o3d.Skin "), HasSubstr("joint 2 is out of range: there are 2 inverse bind matrices")));
    EXPECT_THAT(error({ {}, { -1, 1 }, {} }), HasSubstr("vertex 1 follows joint -1"));
    EXPECT_THAT(error({ {}, {} }), HasSubstr("3 vertices, but its skin has influences for only 2"));
    EXPECT_THAT(error({ {}, { 0 }, {} }, true), HasSubstr("vertex 1 are not pairs"));
    EXPECT_EQ(error({ { 1, 1 }, {}, {} }), "");
    mScene.first("o3d.ParamArray").paramList.pop_back();
    EXPECT_THAT(errorOf(mScene), AllOf(HasSubstr("o3d.SkinEval"), HasSubstr("there are 1 matrices")));
}

} // namespace

} // namespace Assimp::Legacy::Testing
