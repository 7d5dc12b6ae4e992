// SPDX-License-Identifier: BSD-3-Clause
// Exports the samples after each of Assimp's post-processing steps.
#include "TestScene.h"
#include "support/Sanitizers.h"

#include <assimp/config.h>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Testing {

namespace {

class ExportAfterStep : public ::testing::TestWithParam<unsigned> {};

TEST_P(ExportAfterStep, EveryFormatIsWritten) {
    for (const char *sample : { "AWD/sunflower.awd", "O3D/tang.o3dtgz", "ARP/signer.jar", "AVA/clownfish.ava" }) {
        const Imported imported =
                Imported::fromDisk(ASSIMP_TEST_MODELS_DIR "/" + std::string(sample), { { "IMPORT_AVA_GRID", "1" } });
        Importer &importer = imported.importer();
        importer.SetPropertyFloat(AI_CONFIG_GLOBAL_SCALE_FACTOR_KEY, 2);
        importer.SetPropertyInteger(AI_CONFIG_PP_SLM_TRIANGLE_LIMIT, 400);
        importer.SetPropertyInteger(AI_CONFIG_PP_SBBC_MAX_BONES, 12);
        importer.SetPropertyInteger(AI_CONFIG_PP_RVC_FLAGS, aiComponent_NORMALS | aiComponent_TEXCOORDS);
        {
            [[maybe_unused]] const LeaksOfAssimp notOurs; // aiProcess_SplitLargeMeshes leaks.
            ASSERT_NE(importer.ApplyPostProcessing(1U << GetParam()), nullptr) << importer.GetErrorString();
        }
        for (const std::string format :
                { "glb2", "assimp", "fbx", "collada", "obj", "stlb", "plyb", "3ds", "x", "x3d", "gltf" }) {
            std::optional<LeaksOfAssimp> notOurs; // Its glTF 1 exporter never frees a skin's bind matrices.
            if (format == "gltf") {
                notOurs.emplace();
            }
            DiscardedFiles output;
            ExportSettings settings;
            settings.format = format == "assimp" ? "glb2" : format;
            settings.output = &output;
            settings.properties.SetPropertyString(
                    AI_CONFIG_EXPORT_LEGACY_GLTF, format == "assimp" ? "assimp" : "complete");
            EXPECT_EQ(ExportScene(importer, "out", settings).error, "") << sample << " as " << format;
            EXPECT_NE(output.written, 0U);
        }
    }
}

TEST_P(ExportAfterStep, TheExportCanRunItToo) {
    const Imported imported = Imported::fromDisk(ASSIMP_TEST_MODELS_DIR "/AWD/sunflower.awd");
    for (const char *name : { "out.glb", "out.fbx" }) {
        DiscardedFiles output;
        ExportSettings settings = { "", 1U << GetParam() };
        settings.output = &output;
        EXPECT_EQ(ExportScene(imported.importer(), name, settings).error, "") << name;
    }
}

INSTANTIATE_TEST_SUITE_P(Bit, ExportAfterStep, ::testing::Range(0U, 32U));

Imported sunflowerWithout(int components) {
    Imported imported = Imported::fromDisk(ASSIMP_TEST_MODELS_DIR "/AWD/sunflower.awd");
    imported.importer().SetPropertyInteger(AI_CONFIG_PP_RVC_FLAGS, components);
    imported.importer().ApplyPostProcessing(aiProcess_RemoveComponent);
    return imported;
}

TEST(ExportAfterSteps, WithoutItsMeshesASceneKeepsItsClips) {
    const Imported imported = sunflowerWithout(aiComponent_MESHES);
    for (const char *name : { "out.glb", "out.fbx", "out.dae" }) {
        const Exported out(imported.scene(), name);
        ASSERT_TRUE(out->HasAnimations()) << name;
        EXPECT_NE(out->mAnimations[0]->mNumChannels, 0U) << name;
    }
}

TEST(ExportAfterSteps, NoMaterialRefersToARemovedImage) {
    const Imported imported = sunflowerWithout(aiComponent_TEXTURES);
    for (const char *name : { "out.glb", "out.fbx", "out.dae", "out.obj" }) {
        const Exported out(imported.scene(), name);
        for (const aiMaterial *material : Export::materialsOf(*out)) {
            EXPECT_EQ(material->GetTextureCount(aiTextureType_DIFFUSE), 0U) << name;
        }
    }
    DiscardedFiles output;
    [[maybe_unused]] const LeaksOfAssimp notOurs;
    ExportSettings gltf1 = { "gltf" };
    gltf1.output = &output;
    EXPECT_EQ(ExportScene(imported.importer(), "out", gltf1).error, "");
}

TEST(ExportAfterSteps, NodesOfOneNameAreToldApart) {
    const TestScene scene;
    aiNode &outer = scene.node("root", placed({ 1, 0, 0 }));
    aiNode &joint = scene.node("joint", placed({ 0, 1, 0 }), &outer);
    TestScene::bind(scene.mesh(scene.node("", {}, &outer)), joint, { 1, 1, 1, 1 });
    scene.mesh(scene.node("", placed({ 0, 0, 4 })));
    TestScene::move(scene.clip("clip"), joint, { 1, 2, 3 });
    for (const char *name : { "out.glb", "out.assimp.glb", "out.fbx", "out.dae" }) {
        SCOPED_TRACE(name);
        expectSameShape(*Exported(*scene, name), *scene, { 1 });
    }
}

TEST(ExportAfterSteps, WeightsSumToOneThoughAssimpJoinsVerticesOfUnlikeJoints) {
    const TestScene scene;
    aiMesh &mesh = scene.mesh(scene.node("node"));
    for (aiVector3D *stream : { mesh.mVertices, mesh.mNormals, mesh.mTextureCoords[0] }) {
        stream[1] = stream[0];
    }
    TestScene::bind(mesh, scene.node("a"), { 0.75, 0.75, 1, 1 });
    TestScene::bind(mesh, scene.node("b"), { 0.25 });
    TestScene::bind(mesh, scene.node("c"), { 0, 0.25 });
    const Exported out(*scene, "out.assimp.glb");
    const std::vector<float> weights = out.floats(at(out.json(), "/meshes/0/primitives/0/attributes/WEIGHTS_0"));
    EXPECT_NEAR(weights[0] + weights[1] + weights[2] + weights[3], 1, 1e-6);
}

TEST(ExportAfterSteps, JoiningLeavesMorphTargetsWhole) {
    const TestScene scene;
    TestScene::morph(scene.mesh(scene.node("node")), "smile", 2, { 1, 0, 0 });
    const Exported out(*scene, "out.assimp.glb", { "", aiProcess_JoinIdenticalVertices });
    const aiMesh &mesh = *out->mMeshes[0];
    const aiVector3D *moved = mesh.mAnimMeshes[0]->mVertices;
    EXPECT_THAT(std::vector(moved, moved + mesh.mNumVertices),
            ::testing::UnorderedElementsAre(IsNear(0, 0, 0), IsNear(1, 0, 0), IsNear(1, 2, 0), IsNear(0, 0, 3)));
}

} // namespace

} // namespace Assimp::Legacy::Testing
