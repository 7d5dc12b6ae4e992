// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include "Export/Fbx/FbxRepair.h"

namespace Assimp::Legacy::Testing {

namespace {

Vector worldDirection(const aiScene &scene, const aiString &node, const aiVector3D &local) {
    const Pose pose(scene);
    return pose.world(node.C_Str()) * Vector(local) - pose.origin(node.C_Str());
}

TEST(ExportFbx, MorphShapesAreGeometryAndARepairedFileNeedsNoRepair) {
    const TestScene scene;
    aiMesh &mesh = scene.mesh(scene.node("node"));
    TestScene::morph(mesh, "nothing", 0, {});
    TestScene::morph(mesh, "smile", 2, { 1, 0, 0 });
    const Exported out(*scene, "out.fbx");
    const std::string file = out.text("out.fbx");
    EXPECT_THAT(file, HasSubstr(std::string("smile\0\1Geometry", 15)));
    EXPECT_TRUE(Export::repairFbx(file) == file);
    const aiMesh &read = *out->mMeshes[0];
    ASSERT_NE(read.mNumAnimMeshes, 0U);
    const aiVector3D *smile = read.mAnimMeshes[read.mNumAnimMeshes - 1]->mVertices;
    EXPECT_THAT(std::vector(smile, smile + read.mNumVertices), ::testing::Contains(IsNear(1, 2, 0)));
}

TEST(ExportFbx, LightsPointTheSameWayAndAmbientOnesAreReported) {
    const TestScene scene;
    scene.mesh(scene.node("node"));
    scene.light(scene.node("sun"), aiLightSource_DIRECTIONAL);
    scene.light(scene.node("sky"), aiLightSource_AMBIENT);
    const Exported out(*scene, "out.fbx");
    ASSERT_EQ(out->mNumLights, 1U);
    EXPECT_THAT(worldDirection(*out, out->mLights[0]->mName, { 0, -1, 0 }), IsNear(1, 0, 0));
    EXPECT_THAT(out.warnings(), HasSubstr("1 ambient light"));
}

TEST(ExportCollada, CamerasAndLightsPointTheSameWayAlsoOnAMeshNode) {
    const TestScene scene;
    aiNode &node = scene.node("node");
    scene.mesh(node);
    scene.camera(node).mLookAt = { 0.6F, 0, 0.8F };
    scene.light(scene.node("sun"), aiLightSource_DIRECTIONAL);
    const Exported out(*scene, "out.dae");
    ASSERT_EQ(out->mNumCameras + out->mNumLights, 2U);
    EXPECT_THAT(worldDirection(*out, out->mCameras[0]->mName, { 0, 0, -1 }), IsNear(0.6, 0, 0.8));
    EXPECT_THAT(worldDirection(*out, out->mCameras[0]->mName, { 0, 1, 0 }), IsNear(0, 1, 0));
    EXPECT_THAT(worldDirection(*out, out->mLights[0]->mName, { 0, 0, -1 }), IsNear(1, 0, 0));
}

TEST(ExportCollada, ClipsFollowEachOtherAndUnanimatedNodesRest) {
    const TestScene scene;
    aiNode &a = scene.node("a", placed({ 0, 0, 7 }));
    aiNode &b = scene.node("b");
    scene.mesh(a);
    scene.mesh(b);
    TestScene::move(scene.clip("first", 1.5), a, { 3, 0, 0 });
    TestScene::move(scene.clip("second"), b, { 0, 4, 0 });
    const Exported out(*scene, "out.dae");
    EXPECT_THAT(out.warnings(), HasSubstr(R"("first" at 0 s, "second" at 2 s)"));
    ASSERT_EQ(out->mNumAnimations, 1U);
    EXPECT_TRUE(haveSameShape(Pose(*out, out->mAnimations[0], 1), Pose(*scene, (*scene).mAnimations[0], 1)));
    EXPECT_TRUE(haveSameShape(Pose(*out, out->mAnimations[0], 3), Pose(*scene, (*scene).mAnimations[1], 1)));
}

TEST(ExportObj, NormalsFollowAnUnevenScaleAndUncolouredMeshesAreWhite) {
    const TestScene scene;
    scene.mesh(scene.node("stretched", placed({}, 0, { 3, 4, 1 })));
    TestScene::colour(scene.mesh(scene.node("red")), { 1, 0, 0, 1 });
    const Exported out(*scene, "my model.obj");
    EXPECT_THAT(out->mMeshes[0]->mNormals[0], IsNear(-std::sqrt(0.5), -std::sqrt(0.5), 0));
    EXPECT_EQ(out->mMeshes[0]->mColors[0][0], aiColor4D(1, 1, 1, 1));
    EXPECT_THAT(out.text("my model.obj"), HasSubstr("mtllib my_model.mtl\n"));
    EXPECT_THAT(out.text("my_model.mtl"), HasSubstr("newmtl paint\n"));
}

TEST(ExportStl, ShowsASkinnedMeshAtRest) {
    const TestScene scene;
    TestScene::bind(scene.mesh(scene.node("body")), scene.node("joint", placed({ 0, 0, 9 })), { 1, 1, 1, 1 });
    const Exported out(*scene, "out.stl");
    EXPECT_THAT(momentsOf(Pose(*out)).centroid, IsWithin(1e-4, momentsOf(Pose(*scene)).centroid));
    EXPECT_THAT(out.warnings(), HasSubstr("1 skin-weight set"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
