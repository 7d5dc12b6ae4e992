// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"
#include "support/Promises.h"

namespace Assimp::Legacy::Testing::Arp {
namespace {

double bindErrorOf(const Imported &imported) {
    return 1000 * metadataValue<float>(imported->mMetaData, AI_METADATA_ARP_BIND_ERROR);
}

std::map<std::string, float> weightsAt(const Imported &imported, unsigned vertex) {
    std::map<std::string, float> weights;
    const aiMesh &mesh = *imported->mMeshes[0];
    for (unsigned i = 0; i < mesh.mNumBones; ++i) {
        std::for_each_n(mesh.mBones[i]->mWeights, mesh.mBones[i]->mNumWeights, [&](const aiVertexWeight &weight) {
            if (weight.mVertexId == vertex) {
                weights[mesh.mBones[i]->mName.C_Str()] += weight.mWeight;
            }
        });
    }
    return weights;
}

auto HasWeight(const char *bone, float weight) {
    return ::testing::Pair(bone, ::testing::FloatNear(weight, 1e-5F));
}

TEST(ARPFaces, AStripAlternatesItsWindingAcrossDroppedTriangles) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].strip = { 0, 1, 2, 3, 3, 4, 5, 6 };
    const Imported imported = importAvatar(avatar);
    std::vector<unsigned> indices;
    std::for_each_n(imported->mMeshes[0]->mFaces, imported->mMeshes[0]->mNumFaces,
            [&](const aiFace &face) { indices.insert(indices.end(), face.mIndices, face.mIndices + 3); });
    EXPECT_THAT(indices, ::testing::ElementsAre(0, 1, 2, 2, 1, 3, 3, 4, 5, 5, 4, 6));
}

TEST(ARPVertices, ADuplicateHasItsPointsPlaceAndItsOwnUv) {
    const Imported imported = importAvatar(smallAvatar());
    const aiMesh &mesh = *imported->mMeshes[0];
    EXPECT_THAT(mesh.mVertices[26], IsNear(0.4, 0.35, 0));
    EXPECT_THAT(mesh.mNormals[26], IsNear(0, 1, 0));
    EXPECT_THAT(mesh.mTextureCoords[0][6], IsNear(0, 0.25, 0));
    EXPECT_THAT(mesh.mTextureCoords[0][26], IsNear(1, 0.25, 0));
    EXPECT_EQ(weightsAt(imported, 26), weightsAt(imported, 6));
}

TEST(ARPVertices, MayLackUvs) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].uvs.resize(24);
    const Imported partly = importAvatar(avatar);
    EXPECT_THAT(partly->mMeshes[0]->mTextureCoords[0][26], IsNear(0, 0.25, 0));
    EXPECT_THAT(partly.warnings(), HasSubstr("24 texture coordinates for its 32 vertices"));
    avatar.meshes[0].uvs.clear();
    EXPECT_FALSE(importAvatar(avatar)->mMeshes[0]->HasTextureCoords(0));
}

TEST(ARPVertices, GetANormalWhereTheFileHasNone) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].points[4][0].normal = {};
    avatar.meshes[0].points[7][0].normal.x = NAN;
    const Imported imported = importAvatar(avatar);
    EXPECT_EQ(brokenPromises(imported.scene()), "");
    EXPECT_GT(imported->mMeshes[0]->mAnimMeshes[0]->mNormals[4].z, 0.8);
    EXPECT_LT(bindErrorOf(imported), kRounding);
}

TEST(ARPBindPose, IsThatOfTheLinksAndTheNodesRestInIt) {
    const Imported imported = importAvatar(smallAvatar());
    const Pose rest(imported.scene());
    EXPECT_THAT(rest.origin("LLRA"), IsNear(0.4, 0.3, 0));
    EXPECT_THAT(rest.origin("LWRI"), IsNear(0.7, 0.3, 0));
    const aiMesh &mesh = *imported->mMeshes[0];
    EXPECT_LT(
            millimetresApart(rest.vertices(levelOf(imported)), { mesh.mVertices, mesh.mVertices + mesh.mNumVertices }),
            kRounding);
    EXPECT_LT(bindErrorOf(imported), kRounding);
    EXPECT_EQ(imported.warnings(), "");
}

TEST(ARPBindPose, FollowsTheSkeletonWhereTheLinksSayNothing) {
    Avatar avatar = smallAvatar();
    avatar.bones.push_back({ "TIP", "LWRI", { 1, 0, 0 } });
    const Imported imported = importAvatar(avatar);
    EXPECT_THAT(Pose(imported.scene()).origin("TIP"), IsNear(0.8, 0.3, 0));
    EXPECT_THAT(Pose(imported.scene()).origin("HEAD"), IsNear(0, 0.4, 0));
}

TEST(ARPBindPose, IsSettledByTwoPointsAndTheirNormals) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].points[14] = { { "LWRI", {} } };
    EXPECT_THAT(importAvatar(avatar)->mMeshes[0]->mVertices[15], IsNear(0.8, 0.35, 0));
}

TEST(ARPBindPose, IsSettledByOnePointItsNormalAndTheJoint) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].points[13] = avatar.meshes[0].points[14] = { { "LWRI", {} } };
    avatar.bones[4].rotation = turn(kYAxis, 50) * turn(kXAxis, 30);
    for (const bool withNormal : { true, false }) {
        const Player straight(avatar, { 0, { { "LUPA", turn(kZAxis, -90) }, { "LLRA", {} }, { "LWRI", {} } } });
        avatar.meshes[0].points[12] = linkedPoint(
                straight, { 7, 3.5, 0 }, withNormal ? kZAxis : Vector(), { { "LWRI", 0.75 }, { "LLRA", 0.25 } });
        const Imported imported = importAvatar(avatar);
        EXPECT_LT(bindErrorOf(imported), kRounding);
        EXPECT_THAT(Pose(imported.scene()).origin("LWRI"), IsNear(0.7, 0.3, 0));
        if (withNormal) {
            EXPECT_THAT(imported->mMeshes[0]->mVertices[15], IsNear(0.8, 0.35, 0));
        }
    }
}

TEST(ARPBindPose, IgnoresLinksWithoutWeightAndAddsUpRepeatedOnes) {
    Avatar avatar = smallAvatar();
    Point &point = avatar.meshes[0].points[6];
    point[1].weight = 0.25;
    point.push_back(point[1]);
    point.push_back({ "HEAD", { 50, 60, 70 }, kXAxis, 0 });
    const Imported imported = importAvatar(avatar);
    EXPECT_LT(bindErrorOf(imported), kRounding);
    EXPECT_THAT(weightsAt(imported, 6), ::testing::ElementsAre(HasWeight("LLRA", 0.5), HasWeight("LUPA", 0.5)));
}

TEST(ARPBindPose, APoorFitIsSharedOutAndReportedWithItsFigure) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].points[6][1].position.y += 0.4;
    const Imported imported = importAvatar(avatar);
    // Two links of weight 0.5 that are 40 mm apart would each be 20 mm from their point.
    EXPECT_THAT(bindErrorOf(imported), AllOf(::testing::Gt(5), ::testing::Lt(13)));
    EXPECT_THAT(imported.warnings(), ::testing::ContainsRegex("no bind pose fits.* up to [0-9]+\\.[0-9] mm.*\"LUPA\""));
    EXPECT_LE(errorAt(imported, "default_pose", avatar, {}), bindErrorOf(imported));
}

TEST(ARPBindPose, APointWithoutWeightFollowsTheRoot) {
    Avatar avatar = smallAvatar();
    avatar.meshes[0].points[4].clear();
    const Imported imported = importAvatar(avatar);
    EXPECT_THAT(weightsAt(imported, 4), ::testing::ElementsAre(HasWeight("ROOT", 1)));
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("a point has no link with weight"), HasSubstr("\"ada_LOD0\"")));
}

TEST(ARPMorphs, AreScaledIgnoreTheEntryWeightAndMoveDuplicates) {
    Avatar avatar = smallAvatar();
    avatar.scale = 2;
    avatar.meshes[0].morphs[0].entries[0].weight = 0.1;
    const Imported imported = importAvatar(avatar);
    const aiMesh &mesh = *imported->mMeshes[0];
    const aiAnimMesh &target = *mesh.mAnimMeshes[0];
    EXPECT_STREQ(target.mName.C_Str(), "aaa");
    for (const unsigned vertex : { 18U, 30U }) {
        EXPECT_THAT(target.mVertices[vertex] - mesh.mVertices[vertex], IsNear(0, -0.2, 0.1));
        EXPECT_THAT(target.mNormals[vertex], IsNear(0, 0, 1));
    }
    EXPECT_EQ(target.mVertices[20], mesh.mVertices[20]);
    EXPECT_EQ(target.mNormals[20], mesh.mNormals[20]);
    EXPECT_EQ(importAvatar(avatar, {}, Layout::V22)->mMeshes[0]->mAnimMeshes[0]->mNormals[18], mesh.mNormals[18]);
}

TEST(ARPMorphs, TurnWithTheHead) {
    Avatar avatar = smallAvatar();
    avatar.bones[1].rotation = turn(kXAxis, 90);
    const Imported imported = importAvatar(avatar);
    const aiMesh &mesh = *imported->mMeshes[0];
    EXPECT_THAT(mesh.mAnimMeshes[1]->mVertices[22] - mesh.mVertices[22], IsNear(-0.1, 0, 0));
    EXPECT_THAT(mesh.mAnimMeshes[1]->mNormals[22], IsNear(1, 0, 0));
}

TEST(ARPMorphs, AreInTheAvatarsFrameWithoutAHead) {
    Avatar avatar = smallAvatar();
    avatar.bones.erase(avatar.bones.begin() + 1);
    std::fill_n(avatar.meshes[0].points.begin() + 18, 6, Point{ { "ROOT", {} } });
    const Imported imported = importAvatar(avatar);
    EXPECT_THAT(imported->mMeshes[0]->mAnimMeshes[0]->mVertices[18], IsNear(0, -0.1, 0.05));
    EXPECT_THAT(imported.warnings(), HasSubstr("no bone HEAD"));
}

TEST(ARPBoneNames, HumanoidOnesAreMixamosAndStillTakeSigns) {
    Avatar avatar = smallAvatar();
    avatar.bones.insert(avatar.bones.end(),
            { { "SPI2", "ROOT" }, { "RMC2", "ROOT" }, { "RIF1", "RMC2" }, { "RIF3", "RIF1" }, { "Q046", "RIF3" } });
    const Imported imported =
            importWithSign(avatar, casJsonOf(smallSigns()), { { AI_CONFIG_IMPORT_ARP_BONE_NAMES, "humanoid" } });
    const std::map<std::string, std::string> storedNames = { { "Hips", "ROOT" }, { "Spine1", "SPI2" },
        { "Head", "HEAD" }, { "LeftArm", "LUPA" }, { "LeftForeArm", "LLRA" }, { "LeftHand", "LWRI" },
        { "RightHandIndex1", "RIF1" }, { "RightHandIndex4", "Q046" } };
    for (const auto &[name, stored] : storedNames) {
        EXPECT_EQ(metadataText(imported.node(name).mMetaData, AI_METADATA_ARP_BONE_NAME), stored);
    }
    EXPECT_EQ(imported.node("RightHandIndex1").mParent, &imported.node("RMC2"));
    EXPECT_EQ(imported.node("LLRA_twist1").mParent, &imported.node("LeftForeArm"));
    EXPECT_EQ(brokenPromises(imported.scene()) + imported.warnings(), "");
    EXPECT_LT(errorAt(imported, "sign", avatar, smallSigns()[1].frames[0], true), 1);
}

TEST(ARPSliding, IsOnWithSignsUnlessTheOptionSaysOtherwise) {
    const auto slides = [](const Imported &imported) {
        return imported->mRootNode->FindNode("LLRA_twist1") != nullptr;
    };
    const Bytes cas = casJsonOf(smallSigns());
    EXPECT_FALSE(slides(importAvatar(smallAvatar())));
    EXPECT_TRUE(slides(importAvatar(smallAvatar(), { { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, "true" } })));
    EXPECT_TRUE(slides(importWithSign(smallAvatar(), cas)));
    EXPECT_FALSE(slides(importWithSign(smallAvatar(), cas, { { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, "false" } })));
}

TEST(ARPSliding, SplitsAWeightBetweenTheTwoNearestTwistBones) {
    using ::testing::ElementsAre;
    const Imported imported = importAvatar(smallAvatar(), { { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, "true" } });
    EXPECT_THAT(weightsAt(imported, 3), ElementsAre(HasWeight("LUPA_twist3", 0.5), HasWeight("LUPA_twist4", 0.5)));
    EXPECT_THAT(weightsAt(imported, 9), ElementsAre(HasWeight("LLRA_twist2", 0.5), HasWeight("LLRA_twist3", 0.5)));
    EXPECT_THAT(weightsAt(imported, 12), ElementsAre(HasWeight("LLRA_twist6", 0.25), HasWeight("LWRI", 0.75)));
    EXPECT_THAT(Pose(imported.scene()).origin("LUPA_twist6"), IsNear(0.1, 0.3, 0));
    EXPECT_THAT(Pose(imported.scene()).origin("LLRA_twist3"), IsNear(0.55, 0.3, 0));
    EXPECT_EQ(metadataValue<float>(imported.node("LLRA_twist3").mMetaData, AI_METADATA_ARP_TWIST_SHARE), 0.5F);
}

TEST(ARPSliding, ChangesNothingAtRestOrInTheSkeletonsPose) {
    const Imported plain = importAvatar(smallAvatar());
    const Imported sliding = importAvatar(smallAvatar(), { { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, "true" } });
    EXPECT_LT(millimetresApart(
                      Pose(sliding.scene()).vertices(levelOf(sliding)), Pose(plain.scene()).vertices(levelOf(plain))),
            kRounding);
    EXPECT_LT(errorAt(sliding, "default_pose", smallAvatar(), {}), kRounding);
}

TEST(ARPSliding, MatchesTheFormulaThroughAWholeTurn) {
    const Avatar avatar = smallAvatar();
    Sign sign;
    for (int degrees = -345; degrees < 360; degrees += 30) {
        sign.frames.push_back({ 345.0 + degrees,
                { { "LUPA", turn(kZAxis, -60) * turn(kXAxis, degrees) }, { "LWRI", turn(kXAxis, -degrees) } } });
    }
    const Imported imported = importWithSign(avatar, casJsonOf({ sign }));
    double withoutSliding = 0;
    for (const Frame &frame : sign.frames) {
        // The arm's radius of 50 mm times 1 - cos(15 degrees).
        EXPECT_LT(errorAt(imported, "sign", avatar, frame, true), 1.71) << frame.time;
        withoutSliding = std::max(withoutSliding, errorAt(imported, "sign", avatar, frame, false));
    }
    EXPECT_GT(withoutSliding, 50);
}

TEST(ARPSliding, TakesThePublishedRollWithEitherSign) {
    Avatar avatar = smallAvatar();
    avatar.bones[2].inverseRoll.Conjugate();
    const Imported imported =
            importAvatar(avatar, { { AI_CONFIG_IMPORT_ARP_SKIN_SLIDING, "true" } }, Layout::Published);
    EXPECT_LT(errorAt(imported, "default_pose", avatar, {}), kRounding);
}

TEST(ARPSliding, SurvivesBonesWithoutLengthOrWrist) {
    Avatar avatar = smallAvatar();
    avatar.bones[2].length = NAN;
    avatar.bones[3].length = 0;
    avatar.bones.push_back({ "RLRA", "ROOT" });
    const Imported imported = importWithSign(avatar, casJsonOf(smallSigns()));
    EXPECT_EQ(brokenPromises(imported.scene()), "");
    EXPECT_EQ(imported.node("RLRA").mNumChildren, 0U);
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
