// SPDX-License-Identifier: BSD-3-Clause
// Scenes that trip Assimp's exporters, and that must keep their shape in each format.
#include "TestScene.h"

#include <assimp/postprocess.h>

namespace Assimp::Legacy::Testing {

namespace {

class ExportEveryFormat : public ::testing::TestWithParam<std::string> {
protected:
    Exported exported(unsigned steps = 0) const { return Exported(*mScene, "out." + GetParam(), { "", steps }); }

    // Where a mirror is baked in, the faces must be listed the other way round to stay right way out.
    void turnMirroredFaces() const {
        const Pose pose(*mScene);
        for (const aiNode *node : pose.nodes()) {
            if (node->mNumMeshes != 0 && pose.world(node->mName.C_Str()).Determinant() < 0) {
                const aiMesh &mesh = *(*mScene).mMeshes[node->mMeshes[0]];
                const bool isBaked =
                        GetParam() == "obj" || (mesh.HasBones() && GetParam().find("glb") == std::string::npos);
                for (const aiFace &face : Export::Items(mesh.mFaces, isBaked ? mesh.mNumFaces : 0)) {
                    std::swap(face.mIndices[0], face.mIndices[1]);
                }
            }
        }
    }

    void expectShapeKept() const {
        const bool animates = (*mScene).HasAnimations() && GetParam() != "obj";
        const std::vector<double> seconds = animates ? std::vector{ 0.0, 0.7, 2.0 } : std::vector<double>();
        const Exported out = exported();
        turnMirroredFaces();
        expectSameShape(*out, *mScene, seconds);
        const Witness witness = GetParam() == "fbx" ? Witness::Blender : Witness::ThreeJs;
        if ((GetParam() == "fbx" || GetParam() == "dae" || GetParam() == "glb") && isInstalled(witness)) {
            expectWitnessedShape(witness, out, *mScene, seconds);
        }
    }

    /** A skinned mesh with its joints below it, as AWD has them. Returns the channel of the last joint. */
    aiNodeAnim &addWalker(const aiMatrix4x4 &transform) const {
        aiNode &body = mScene.node("body", transform);
        aiNode &hip = mScene.node("hip", placed({ 1, 0, 0 }), &body);
        aiNode &knee = mScene.node("knee", placed({ 1, 1, 0 }), &hip);
        aiMesh &mesh = mScene.mesh(body);
        TestScene::bind(mesh, hip, { 1, 1, 0.5, 0 }, placed({ -1, 0, 0 }));
        TestScene::bind(mesh, knee, { 0, 0, 0.5, 1 }, placed({ -2, -1, 0 }));
        return TestScene::move(mScene.clip("clip"), knee, { 0, 2, 1 });
    }

    TestScene mScene;
};

TEST_P(ExportEveryFormat, KeepsTransformsThatLookLikeNone) {
    mScene.mesh(mScene.node("ones", placed({ 1, 1, 1 })));
    mScene.mesh(mScene.node("slight", placed({ 0.009F, 0.009F, 0 }, 0.009F)));
    TestScene::move(mScene.clip("clip"), mScene.node("other"), { 1, 0, 0 });
    if (GetParam() == "assimp.glb") {
        EXPECT_THAT(exported().warnings(), HasSubstr("may take the transform of 2 nodes for none"));
    } else {
        expectShapeKept();
    }
}

TEST_P(ExportEveryFormat, KeepsShearAlsoWhereAClipOverridesIt) {
    const aiMatrix4x4 shear(1, 0.7F, 0, 1, 0, 2, 0.4F, 2, 0.3F, 0, -1, 3, 0, 0, 0, 1);
    aiNode &moving = mScene.node("moving", shear);
    mScene.mesh(moving);
    mScene.mesh(mScene.node("still", shear, &moving));
    TestScene::move(mScene.clip("clip"), moving, { 4, 0, 0 });
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsMirrorsAndFlattenedNodes) {
    mScene.mesh(mScene.node("mirrored", placed({ 3, 0, 0 }, 0.5, { 1, -2, 1 })));
    mScene.mesh(mScene.node("flat", placed({ 0, 3, 0 }, 2, { 0, 2, 1 })));
    mScene.node("gone", placed({ 0, 0, 3 }, 1, aiVector3D(0)));
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsAPitchOfNinetyDegrees) {
    aiAnimation &clip = mScene.clip("clip");
    for (int i = 1; i <= 12; ++i) {
        const auto step = static_cast<float>(i);
        const aiQuaternion turn = aiQuaternion({ 0, 0, 1 }, step) * aiQuaternion({ 0, 1, 0 }, AI_MATH_HALF_PI_F);
        aiNode &node = mScene.node(std::to_string(i), aiMatrix4x4(aiVector3D(1 + step / 7), turn, aiVector3D()));
        mScene.mesh(node);
        aiNodeAnim &channel = TestScene::move(clip, node, {});
        channel.mRotationKeys[0].mValue = channel.mRotationKeys[1].mValue = turn;
    }
    expectShapeKept();
}

TEST_P(ExportEveryFormat, TurnsTheShortWayThroughAHalfTurn) {
    aiNode &node = mScene.node("node");
    mScene.mesh(node);
    TestScene::move(mScene.clip("clip"), node, {}, 4).mRotationKeys[0].mValue = aiQuaternion({ 0, 0, 1 }, 2);
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsWhatTheRootDoes) {
    aiNode &root = *(*mScene).mRootNode;
    root.mTransformation = placed({ 1, 2, 3 }, 1);
    mScene.mesh(root);
    TestScene::move(mScene.clip("clip"), root, { 0, 5, 0 });
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsInstancesOfSeveralMeshes) {
    aiNode &first = mScene.node("first");
    mScene.mesh(first);
    mScene.mesh(first).mVertices[3].x = 5;
    aiNode &second = mScene.node("second", placed({ 9, 0, 0 }));
    TestScene::show(second, 1);
    TestScene::show(second, 0);
    expectShapeKept();
}

TEST_P(ExportEveryFormat, SkinsEveryInstanceBesideStillMeshesAndOnAJoint) {
    aiNode &hip = mScene.node("hip", placed({ 1, 0, 0 }));
    aiNode &apart = mScene.node("apart", placed({ 0, 4, 0 }));
    aiMesh &body = mScene.mesh(hip);
    TestScene::bind(body, hip, { 1, 1, 0.5, 0 }, placed({ -1, 0, 0 }));
    TestScene::bind(body, apart, { 0, 0, 0.5, 1 }, placed({ 0, -4, 0 }));
    mScene.mesh(hip);
    TestScene::show(mScene.node("twin", placed({ 7, 7, 7 }, 1)), 0);
    TestScene::move(mScene.clip("clip"), apart, { 0, 0, 6 });
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsARestPoseThatIsNotTheBindPose) {
    aiMesh &body = mScene.mesh(mScene.node("body"));
    TestScene::bind(body, mScene.node("a", placed({ 1, 0, 0 }, 1)), { 1, 1, 0.5, 0 });
    TestScene::bind(body, mScene.node("b", placed({ 0, 2, 0 })), { 0, 0, 0.5, 1 });
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsASkeletonBelowItsMeshAndSeveralTransforms) {
    aiNode &outer = mScene.node("outer", placed({ 3, 1, 0 }, 0.5, aiVector3D(30)));
    aiNode &body = mScene.node("body", placed({ 0, 1, 2 }, 1, aiVector3D(0.9F)), &outer);
    mScene.mesh(outer);
    aiNode &hip = mScene.node("hip", placed({ 1, 0, 0 }), &body);
    aiNode &knee = mScene.node("knee without weights", placed({ 0, 1, 0 }), &hip);
    aiNode &foot = mScene.node("foot", placed({ 0, 1, 0 }), &knee);
    aiNode &shoe = mScene.node("shoe", placed({ 0, 0, 1 }), &foot);
    aiMesh &mesh = mScene.mesh(body);
    TestScene::bind(mesh, hip, { 1, 1, 0.5, 0 }, placed({ -1, 0, 0 }));
    TestScene::bind(mesh, foot, { 0, 0, 0.5, 1 }, placed({ -1, -2, 0 }));
    mScene.mesh(shoe);
    aiAnimation &clip = mScene.clip("clip");
    for (const aiNode *node : { &body, &knee, &foot, &shoe }) {
        TestScene::move(clip, *node, { 1, 2, 0 });
    }
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsScaledJointsAndABindPoseThatScales) {
    aiNode &hip = mScene.node("hip", placed({ 1, 0, 0 }, 1, aiVector3D(2)));
    aiNode &knee = mScene.node("knee", placed({ 1, 1, 0 }, 0, aiVector3D(0.25)), &hip);
    aiMesh &mesh = mScene.mesh(mScene.node("body"));
    TestScene::bind(mesh, hip, { 1, 1, 0.5, 0 }, placed({ -1, 0, 0 }, 0, aiVector3D(0.5)));
    TestScene::bind(mesh, knee, { 0, 0, 0.5, 1 }, placed({ 0, -1, 0 }, 1, { 2, 3, 1 }));
    TestScene::move(mScene.clip("clip"), knee, { 0, 2, 0 }, 2);
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsAMirroredSkinRightWayOut) {
    addWalker(placed({ 0, 1, 0 }, 0.5, { -1, 1, 1 }));
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsAFlattenedSkin) {
    addWalker(placed({ 0, 1, 0 }, 0.5, { 1, 0, 1 }));
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsAJointThatShrinksToNothing) {
    aiNodeAnim &channel = addWalker({});
    Export::replaceArray({ { 0, aiVector3D(1) }, { 20, aiVector3D() } }, channel.mScalingKeys, channel.mNumScalingKeys);
    expectShapeKept();
}

TEST_P(ExportEveryFormat, KeepsKeysBetweenWholeSecondsAndAnimatedScale) {
    aiNode &node = mScene.node("node");
    mScene.mesh(node);
    aiNodeAnim &channel = TestScene::move(mScene.clip("clip"), node, { 4, 0, 0 });
    Export::replaceArray({ { 3, aiVector3D(1) }, { 9, aiVector3D(3) }, { 12.5, aiVector3D(2) } }, channel.mScalingKeys,
            channel.mNumScalingKeys);
    expectShapeKept();
}

TEST_P(ExportEveryFormat, SurvivesAwkwardNames) {
    aiAnimation &clip = mScene.clip("texture");
    TestScene::texture(mScene.paint(), aiTextureType_DIFFUSE, mScene.embed(pngOf(testPattern()), "../a b#.png"));
    float x = 0;
    for (const char *name :
            { "texture", "material_0", "a b", "a_b", "a.b", "_$AssimpFbx$_x", "1<&\">\n#\x02", "\xE3\x82\xB9" }) {
        aiNode &node = mScene.node(name);
        mScene.mesh(node).mMaterialIndex = (*mScene).mNumMaterials;
        mScene.material(name);
        ++x;
        TestScene::move(clip, node, { x, 0, 0 }, x / 4);
    }
    expectShapeKept();
}

TEST_P(ExportEveryFormat, TakesThreeComponentUvs) {
    aiMesh &mesh = mScene.mesh(mScene.node("node"));
    mesh.mNumUVComponents[0] = 3;
    mesh.mTextureCoords[0][1].z = 1;
    expectShapeKept();
}

TEST_P(ExportEveryFormat, RunsTheCallersStepsFirst) {
    mScene.mesh(mScene.node("node", placed({ 0, 0, 5 })));
    const double z = momentsOf(Pose(*mScene)).centroid.z;
    EXPECT_NEAR(momentsOf(Pose(*exported(aiProcess_MakeLeftHanded))).centroid.z, -z, 1e-4);
}

TEST_P(ExportEveryFormat, ShowsOneLevelOfDetail) {
    for (const int32_t level : { 2, 1, 3 }) {
        aiNode &node = mScene.node("level" + std::to_string(level), placed({ 0, 0, static_cast<float>(level) }));
        mScene.mesh(node);
        (node.mMetaData = new aiMetadata)->Add("arp.lod", level);
    }
    const TestScene finest;
    finest.mesh(finest.node("finest", placed({ 0, 0, 1 })));
    const Exported out = exported();
    expectSameShape(*out, *finest);
    if (GetParam() == "glb") {
        EXPECT_THAT(numbersAt(out.json(), "/nodes/2/extensions/MSFT_lod/ids"), ::testing::ElementsAre(1, 3));
        EXPECT_EQ(out.warnings(), "");
    } else {
        EXPECT_THAT(out.warnings(), HasSubstr("without 2 coarser ones"));
    }
}

TEST_P(ExportEveryFormat, WritesASceneWithoutMeshesAndSaysSo) {
    mScene.node("joint");
    if (GetParam() == "assimp.glb") {
        EXPECT_THAT([&] { exported(); }, ::testing::ThrowsMessage<std::exception>(HasSubstr("without meshes")));
        return;
    }
    const Exported out = exported();
    EXPECT_EQ(out->mNumMeshes, 0U);
    EXPECT_THAT(out.warnings(), HasSubstr("no meshes"));
}

TEST_P(ExportEveryFormat, WarnsOfNothingWhenNothingIsLost) {
    mScene.mesh(mScene.node("node"));
    EXPECT_EQ(exported().warnings(), "");
}

INSTANTIATE_TEST_SUITE_P(Formats, ExportEveryFormat,
        ::testing::Values("glb", "assimp.glb", "fbx", "text.fbx", "dae", "obj"),
        [](const auto &each) { return each.param.substr(0, each.param.find('.')); });

} // namespace

} // namespace Assimp::Legacy::Testing
