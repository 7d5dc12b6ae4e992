// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include "writers/AWDWriter.h"

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Testing {

namespace {

Vector worldDirection(const aiScene &scene, const aiString &node, const aiVector3D &local) {
    const Pose pose(scene);
    return pose.world(node.C_Str()) * Vector(local) - pose.origin(node.C_Str());
}

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::IsSupersetOf;

template <typename T>
void setIn(aiMaterial &material, const T &value, const char *key, unsigned type, unsigned index) {
    material.AddProperty(&value, 1, key, type, index);
}

// A mesh whose UVs go beyond its half-clear image, which has a border.
void addBorderedMesh(const TestScene &scene) {
    scene.mesh(scene.node("node")).mTextureCoords[0][1].x = 2;
    const Bytes image = pngOf(paint(2, 1, [](int x, int) { return Rgba{ 9, 8, 7, static_cast<uint8_t>(255 * x) }; }));
    TestScene::texture(scene.paint(), aiTextureType_DIFFUSE, scene.embed(image));
    setIn(scene.paint(), int(aiTextureMapMode_Decal), AI_MATKEY_MAPPINGMODE_U_DIFFUSE(0));
    setIn(scene.paint(), int(aiTextureMapMode_Decal), AI_MATKEY_MAPPINGMODE_V_DIFFUSE(0));
}

void setHighlight(const TestScene &scene, aiShadingMode shading) {
    setIn(scene.paint(), aiColor3D(1), AI_MATKEY_COLOR_SPECULAR);
    setIn(scene.paint(), 30.0F, AI_MATKEY_SHININESS);
    setIn(scene.paint(), int(shading), AI_MATKEY_SHADING_MODEL);
}

template <Witness Which>
class WitnessedExport : public ::testing::Test {
protected:
    void SetUp() override {
        if (!isInstalled(Which)) {
            GTEST_SKIP() << "these tests need Blender or three.js";
        }
    }

    static Testimony testimonyOf(const aiScene &scene, const std::vector<double> &seconds = {}) {
        return expectWitnessedShape(
                Which, Exported(scene, Which == Witness::Blender ? "out.fbx" : "out.dae"), scene, seconds);
    }

    TestScene mScene;
};

using FbxInBlender = WitnessedExport<Witness::Blender>;
using ColladaInThreeJs = WitnessedExport<Witness::ThreeJs>;

TEST_F(FbxInBlender, AnAwdSkinIsOneArmatureWithAllItsJoints) {
    Awd::Writer out;
    Awd::Part part = Awd::triangle();
    part.joints = { 0, 0, 2 };
    part.weights = { 1, 1, 1 };
    const Awd::Address group = out.container({ "group", { 30, 0, 0, 0, 30, 0, 0, 0, 30, 5, 0, 0 } });
    const Awd::Address body = out.instance({ "body", Awd::translated(0, 1, 0), group }, out.geometry("g", { part }));
    const Awd::Address skeleton = out.skeleton("s", { { "hip" }, { "knee", 1 }, { "foot", 2 }, { "toe", 3 } });
    const Awd::Address rest = out.pose(std::vector(4, Awd::kIdentity));
    const Awd::Address bent = out.pose(std::vector(4, Awd::turnedAboutY(40, 0, 1, 0)));
    const Awd::Address clip = out.skeletonClip("walk", { { rest, 500 }, { bent, 500 } });
    out.animator("a", skeleton, out.animationSet("set", { clip }), { body });
    const Testimony found = testimonyOf(Imported::fromBytes(out.file(), "m.awd").scene(), { 0.2, 0.5 });
    EXPECT_EQ(found.armatures, 1);
    EXPECT_THAT(found.features,
            IsSupersetOf({ "joint hip", "joint knee", "joint foot", "joint toe", "clip walk", "metal 0.00" }));
}

TEST_F(FbxInBlender, AnAwdVertexClipPlaysThoughAFrameEqualsTheMesh) {
    Awd::Writer out;
    const Awd::Part part = Awd::triangle();
    out.vertexClip("stretch", out.geometry("g", { part }),
            { { 400, { out.reals(part.positions) } }, { 400, { out.reals({ 0, 0, 0, 0, 3, 0, 1, 0, 2 }) } } });
    EXPECT_EQ(testimonyOf(Imported::fromBytes(out.file(), "m.awd").scene(), { 0.1, 0.4 }).morphs, 2);
}

TEST_F(FbxInBlender, EachSkeletonHasAnArmatureThoughItsMeshesWereBoundInDifferentPoses) {
    aiAnimation &clip = mScene.clip("clip");
    for (const std::string side : { "left", "right" }) {
        aiNode &hip = mScene.node(side + " hip", placed({ static_cast<float>(side.size()), 0, 0 }));
        aiNode &knee = mScene.node(side + " knee", placed({ 1, 1, 0 }), &hip);
        mScene.light(knee, aiLightSource_POINT);
        for (const int turn : { 0, 1 }) {
            aiMesh &mesh = mScene.mesh(mScene.node(side + std::to_string(turn)));
            TestScene::bind(mesh, hip, { 1, 1, 0.5, 0 });
            TestScene::bind(mesh, knee, { 0, 0, 0.5, 1 }, placed({ -1, -1, 0 }, static_cast<float>(turn)));
        }
        TestScene::move(clip, knee, { 0, 0, 2 });
    }
    const Testimony found = testimonyOf(*mScene, { 1.3 });
    EXPECT_EQ(found.armatures, 2);
    EXPECT_EQ(found.lights, 2);
}

TEST_F(FbxInBlender, VerticesInOnePlaceKeepTheirOwnWeightsAndAFaceItsBack) {
    aiMesh &mesh = mScene.mesh(mScene.node("body"));
    mesh.mVertices[3] = mesh.mVertices[0];
    std::reverse_copy(mesh.mFaces[3].mIndices, mesh.mFaces[3].mIndices + 3, mesh.mFaces[0].mIndices);
    TestScene::morph(mesh, "smile", 1, { 1, 0, 0 });
    TestScene::bind(mesh, mScene.node("still"), { 1, 1, 1, 0 });
    aiNode &moving = mScene.node("moving");
    TestScene::bind(mesh, moving, { 0, 0, 0, 1 });
    aiAnimation &clip = mScene.clip("clip");
    TestScene::move(clip, moving, { 0, 0, 3 });
    TestScene::driveMorph(clip, *(*mScene).mRootNode->FindNode("body"));
    EXPECT_EQ(testimonyOf(*mScene, { 2 }).armatures, 1);
}

TEST_F(FbxInBlender, AnImagesAlphaShowsOnlyWhereTheMaterialUsesIt) {
    addBorderedMesh(mScene);
    const Testimony opaque = testimonyOf(*mScene);
    EXPECT_THAT(opaque.features, IsSupersetOf({ "diffuse map", "clamping" }));
    EXPECT_THAT(opaque.features, Not(Contains("opacity map")));
    setIn(mScene.paint(), int(aiTextureFlags_UseAlpha), AI_MATKEY_TEXFLAGS_DIFFUSE(0));
    EXPECT_THAT(testimonyOf(*mScene).features, Contains("opacity map"));
    setIn(mScene.paint(), int(aiShadingMode_NoShading), AI_MATKEY_SHADING_MODEL);
    EXPECT_THAT(
            testimonyOf(*mScene).features, IsSupersetOf({ "opacity map", "emissive map", "colour 0.00 0.00 0.00" }));
}

TEST_F(FbxInBlender, ColoursAreLinearAndOnlyPhongShinesAndOnlyAMirrorIsMetal) {
    mScene.mesh(mScene.node("node"));
    setIn(mScene.paint(), aiColor3D(1, 0.5, 0), AI_MATKEY_COLOR_DIFFUSE);
    setHighlight(mScene, aiShadingMode_Phong);
    EXPECT_THAT(testimonyOf(*mScene).features, IsSupersetOf({ "colour 1.00 0.21 0.00", "metal 0.00", "highlight" }));
    setHighlight(mScene, aiShadingMode_Gouraud);
    setIn(mScene.paint(), 0.5F, AI_MATKEY_REFLECTIVITY);
    EXPECT_THAT(testimonyOf(*mScene).features, AllOf(Contains("metal 0.50"), Not(Contains("highlight"))));
}

TEST_F(FbxInBlender, LightsAreAsBrightAsInAway3dAndCastShadowsOnlyIfTheyDid) {
    mScene.mesh(mScene.node("node", placed({}, 0, aiVector3D(0.01F))));
    mScene.light(mScene.node("sun"), aiLightSource_DIRECTIONAL).mColorDiffuse = aiColor3D(1);
    aiLight &bulb = mScene.light(mScene.node("bulb", placed({ 0, 0, 10 })), aiLightSource_POINT);
    bulb.mColorDiffuse = aiColor3D(1);
    bulb.mAttenuationConstant = 1;
    bulb.mAttenuationLinear = 0;
    const Testimony found = testimonyOf(*mScene);
    EXPECT_NEAR(found.suns.at(0), AI_MATH_PI, 1e-3);
    // Its watts spread over a sphere that reaches to the mesh.
    EXPECT_NEAR(found.lamps.at(0) / (4 * AI_MATH_PI * 10 * 10), AI_MATH_PI, 0.02);
    EXPECT_THAT(found.features, Not(Contains("shadows")));
}

TEST_F(ColladaInThreeJs, ShowsWhatTheSchemaHasNoTermFor) {
    addBorderedMesh(mScene);
    TestScene::texture(mScene.paint(), aiTextureType_NORMALS, "*0");
    setIn(mScene.paint(), 1, AI_MATKEY_TWOSIDED);
    EXPECT_THAT(testimonyOf(*mScene).features, IsSupersetOf({ "normal map", "two sides" }));
    setIn(mScene.paint(), int(aiShadingMode_NoShading), AI_MATKEY_SHADING_MODEL);
    setIn(mScene.paint(), aiColor3D(1), AI_MATKEY_COLOR_AMBIENT);
    EXPECT_THAT(testimonyOf(*mScene).features, IsSupersetOf({ "emissive map", "colour 0.00 0.00 0.00" }));
}

TEST_F(ColladaInThreeJs, KeepsTwoSidesClampingAndAnImagesAlpha) {
    addBorderedMesh(mScene);
    setHighlight(mScene, aiShadingMode_Gouraud);
    EXPECT_THAT(testimonyOf(*mScene).features,
            AllOf(Contains("clamping"), Not(Contains("two sides")), Not(Contains("blending")),
                    Not(Contains("highlight"))));
    setIn(mScene.paint(), 1, AI_MATKEY_TWOSIDED);
    setIn(mScene.paint(), int(aiTextureFlags_UseAlpha), AI_MATKEY_TEXFLAGS_DIFFUSE(0));
    EXPECT_THAT(testimonyOf(*mScene).features, IsSupersetOf({ "two sides", "blending" }));
    const Exported out(*mScene, "out.dae");
    EXPECT_EQ(materialValue<int>(out.material(), AI_MATKEY_TWOSIDED), 1);
    EXPECT_FALSE(out.mentions("<specular>"));
    EXPECT_EQ(out.warnings(), "");
}

TEST(ColladaInBlender, ASkinKeepsItsShapeBelowAMovedTurnedAndScaledNode) {
    if (!isInstalled(Witness::Blender)) {
        GTEST_SKIP() << "this test needs Blender";
    }
    const TestScene scene;
    aiNode &group = scene.node("group", placed({ 5, 1, 0 }, 0.5, aiVector3D(30)));
    aiMesh &mesh = scene.mesh(scene.node("body", {}, &group));
    aiNode &hip = scene.node("hip", {}, &group);
    aiNode &knee = scene.node("knee", placed({ 1, 1, 0 }), &hip);
    TestScene::bind(mesh, hip, { 1, 1, 0.5, 0 });
    TestScene::bind(mesh, knee, { 0, 0, 0.5, 1 }, placed({ -1, -1, 0 }));
    aiAnimation &clip = scene.clip("clip");
    TestScene::move(clip, hip, { 1, 2, 3 });
    TestScene::move(clip, knee, { 0, 0, 2 });
    const Exported out(*scene, "out.dae");
    expectSameShape(*out, *scene, { 2 });
    const Testimony found = ask(Witness::Blender, { { out.path(), { { "", 2 } } } }).at(0);
    if (found.error.find("no COLLADA importer") != std::string::npos) {
        GTEST_SKIP() << "this Blender was built without COLLADA";
    }
    ASSERT_EQ(found.error, "");
    EXPECT_TRUE(haveSameShape(found.rest, momentsOf(Pose(*scene))));
    EXPECT_TRUE(haveSameShape(found.poses.at(0), momentsOf(Pose(*scene, &clip, 2))));
}

TEST(ExportFbx, TextHasTheImagesAndKeepsANameOnItsLine) {
    const TestScene scene;
    scene.mesh(scene.node("a\"b\nc"));
    for (const int width : { 1, 2, 3 }) {
        const Bytes image = pngOf(paint(width, 1, [](int, int) { return Rgba{ 1, 2, 3, 255 }; }));
        TestScene::texture(scene.paint(), aiTextureType_DIFFUSE, scene.embed(image));
        const Exported out(*scene, "out.text.fbx");
        EXPECT_EQ(out.image(aiTextureType_DIFFUSE), image);
        EXPECT_TRUE(out.mentions(R"("Model::a&quot;b&lf;c")"));
    }
}

TEST(ExportFbx, MorphShapesAreGeometry) {
    const TestScene scene;
    aiMesh &mesh = scene.mesh(scene.node("node"));
    TestScene::morph(mesh, "nothing", 0, {});
    TestScene::morph(mesh, "smile", 2, { 1, 0, 0 });
    const Exported out(*scene, "out.fbx");
    const std::string file = out.text("out.fbx");
    EXPECT_THAT(file, HasSubstr(std::string("smile\0\1Geometry", 15)));
    const aiMesh &read = *out->mMeshes[0];
    ASSERT_EQ(read.mNumAnimMeshes, 2U);
    const bool isFirst = std::string(read.mAnimMeshes[0]->mName.C_Str()).rfind("smile", 0) == 0;
    const aiVector3D *smile = read.mAnimMeshes[isFirst ? 0 : 1]->mVertices;
    EXPECT_THAT(std::vector(smile, smile + read.mNumVertices), Contains(IsNear(1, 2, 0)));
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

TEST(ExportFbxAndCollada, ALightsAmbientTermIsReported) {
    const TestScene scene;
    scene.mesh(scene.node("node"));
    scene.light(scene.node("sun"), aiLightSource_DIRECTIONAL).mColorAmbient = aiColor3D(0.25);
    for (const char *name : { "out.fbx", "out.dae" }) {
        EXPECT_THAT(Exported(*scene, name).warnings(), HasSubstr("1 ambient light term")) << name;
    }
}

TEST(ExportFbxAndCollada, AMasksRedBecomesItsAlpha) {
    const TestScene scene;
    scene.mesh(scene.node("node"));
    const Bytes mask = pngOf(paint(2, 1, [](int x, int) { return Rgba{ uint8_t(x * 200), 9, 9, 255 }; }));
    TestScene::texture(scene.paint(), aiTextureType_OPACITY, scene.embed(mask, "mask"));
    setIn(scene.paint(), 0.5F, AI_MATKEY_OPACITY);
    for (const char *name : { "out.fbx", "out.dae" }) {
        const Exported out(*scene, name);
        const Bytes png = out.image(aiTextureType_OPACITY);
        const Pixels written = decodePng(png.data(), png.size());
        EXPECT_EQ(written.at(0, 0)[3], 0) << name;
        EXPECT_EQ(written.at(1, 0)[3], 200) << name;
        EXPECT_EQ(out.warnings(), "") << name;
    }
    const Bytes leaf = pngOf(paint(1, 1, [](int, int) { return Rgba{ 0, 255, 0, 9 }; }));
    TestScene::texture(scene.paint(), aiTextureType_DIFFUSE, scene.embed(leaf, "leaf"));
    const Exported both(*scene, "out.dae");
    EXPECT_THAT(both.warnings(), HasSubstr("either the opacity map or"));
    EXPECT_TRUE(both.mentions("out_1_mask_alpha.png")); // The number keeps it apart from another model's images.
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

TEST(ExportObj, ClampsWhereItShowsAndLambertHasNoHighlight) {
    const TestScene scene;
    addBorderedMesh(scene);
    setHighlight(scene, aiShadingMode_Gouraud);
    EXPECT_THAT(Exported(*scene, "out.obj").text("out.mtl"),
            AllOf(HasSubstr("map_Kd -clamp on out_1_image.png\n"), HasSubstr("Ks 0 0 0\nillum 1\n")));
    (*scene).mMeshes[0]->mTextureCoords[0][1].x = 1;
    EXPECT_THAT(Exported(*scene, "out.obj").text("out.mtl"), HasSubstr("map_Kd out_1_image.png\n"));
}

TEST(ExportStillMeshes, AMirroredInstanceIsRightWayOut) {
    Awd::Writer out;
    out.instance({ "cube", { -1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0 } },
            out.primitive("unit", 2, { out.real(101, 1), out.real(102, 1), out.real(103, 1) }));
    const Imported imported = Imported::fromBytes(out.file(), "m.awd");
    for (const char *name : { "out.obj", "out.stl", "out.ply" }) {
        EXPECT_NEAR(momentsOf(Pose(*Exported(imported.scene(), name))).volume, 1, 1e-5) << name;
    }
}

TEST(ExportLosses, EachIsNamed) {
    const TestScene scene;
    addBorderedMesh(scene);
    TestScene::colour(*(*scene).mMeshes[0], { 1, 1, 1, 0.5 });
    scene.mesh(scene.node("wire"), 2);
    (scene.node("sky").mMetaData = new aiMetadata)->Add("awd.type", aiString("skybox"));
    const aiString mask("MASK");
    scene.paint().AddProperty(&mask, AI_MATKEY_GLTF_ALPHAMODE);
    setIn(scene.paint(), 1, AI_MATKEY_TWOSIDED);
    setIn(scene.paint(), 0.5F, AI_MATKEY_REFLECTIVITY);
    setIn(scene.paint(), int(aiBlendMode_Additive), AI_MATKEY_BLEND_FUNC);
    setIn(scene.paint(), aiColor3D(1, 0, 0), AI_MATKEY_COLOR_DIFFUSE);
    setIn(scene.paint(), int(aiTextureMapMode_Mirror), AI_MATKEY_MAPPINGMODE_V_DIFFUSE(0));
    setIn(scene.paint(), 9728, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(aiTextureType_DIFFUSE, 0));
    const std::map<std::string, Words> losses = {
        { "out.fbx", { "skybox", "alpha cut-off", "additive", "tint", "mirrored wrapping", "unsmoothed" } },
        { "out.dae", { "vertex-alpha", "skybox", "reflectivity", "alpha cut-off", "additive", "tint" } },
        { "out.obj",
                { "vertex-alpha", "skybox", "two-sidedness", "reflectivity", "transparency by image", "alpha cut-off",
                        "additive", "mirrored wrapping", "unsmoothed", "one-way clamp" } },
        { "out.stl", { "UV set", "vertex-colour", "line set", "skybox", "colours and images" } }
    };
    for (const auto &[name, words] : losses) {
        const std::string warnings = Exported(*scene, name).warnings();
        EXPECT_EQ(size_t(std::count(warnings.begin(), warnings.end(), '\n')), words.size()) << warnings;
        for (const std::string &word : words) {
            EXPECT_THAT(warnings, HasSubstr(word)) << name;
        }
    }
}

TEST(ExportAnyFormat, ANameStaysText) {
    const std::string name = "a\"/><b>&\nc";
    const TestScene scene;
    aiNode &node = scene.node(name);
    (node.mMetaData = new aiMetadata)->Add(name, aiString(name));
    scene.mesh(node).mMaterialIndex = 1;
    TestScene::texture(scene.material(name), aiTextureType_DIFFUSE, name);
    const Exporter exporter;
    for (size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        const aiExportFormatDesc &format = *exporter.GetExportFormatDescription(i);
        const std::string id = format.id;
        SCOPED_TRACE(id);
        const TemporaryFolder folder;
        const ExportResult result = ExportScene(*scene, folder.path("out.") + format.fileExtension, { id });
        ASSERT_EQ(result.error, "");
        for (const std::string &path : id == "fbx" || id == "assbin" ? Words() : result.files) {
            const Bytes bytes = loadFile(path);
            const std::string text(bytes.begin(), bytes.end());
            EXPECT_THAT(text, Not(HasSubstr("&\nc")));
            EXPECT_TRUE(id == "obj" || text.find("a\"/>") == std::string::npos); // OBJ has no quotes or tags.
        }
        if (id == "3mf" || id == "fbxa" || id == "collada") {
            EXPECT_EQ(ReadBack(result.files[0])->mNumMeshes, 1U);
        }
    }
}

TEST(ExportX3d, LeavesOutLightsAndSaysSo) {
    const TestScene scene;
    scene.mesh(scene.node("node"));
    scene.light(scene.node("sun"), aiLightSource_DIRECTIONAL);
    const TemporaryFolder folder;
    EXPECT_THAT(ExportScene(*scene, folder.path("out.x3d")).warnings, ::testing::ElementsAre(HasSubstr("1 light")));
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
