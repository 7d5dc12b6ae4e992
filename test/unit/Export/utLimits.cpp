// SPDX-License-Identifier: BSD-3-Clause
// What a small file can multiply is written in proportion, or refused under the memory limit.
#include "TestScene.h"
#include "support/Sanitizers.h"
#include "writers/AWDWriter.h"

#include <assimp/postprocess.h>

#include <filesystem>

namespace Assimp::Legacy::Testing {

namespace {

constexpr const char *kLimitKey = "IMPORT_LEGACY_MEMORY_LIMIT_MB";

struct Attempt {
    std::string error;
    size_t bytes;
};

Attempt attempt(const aiScene &scene, const std::string &format, int limit = 2048, ExportSettings settings = {}) {
    DiscardedFiles output;
    settings.output = &output;
    settings.format = format == "assimp" ? "glb2" : format;
    settings.properties.SetPropertyString(AI_CONFIG_EXPORT_LEGACY_GLTF, format == "assimp" ? "assimp" : "complete");
    settings.properties.SetPropertyInteger(kLimitKey, limit);
    const ExportResult result = ExportScene(scene, "out", settings);
    return { result.error, output.written };
}

auto isRefusalOf(const std::string &cause) {
    using ::testing::HasSubstr;
    return ::testing::AllOf(HasSubstr(cause), HasSubstr("the export over its memory limit"), HasSubstr(kLimitKey));
}

Awd::Part stripOf(uint32_t vertices) {
    Awd::Part part;
    for (uint32_t i = 0; i < vertices; ++i) {
        part.positions.insert(part.positions.end(), { double(i), double(i % 2), 0 });
        if (i >= 2) {
            part.indices.insert(part.indices.end(), { i - 2, i - 1, i });
        }
    }
    return part;
}

Bytes forestOf(int trees, uint32_t vertices) {
    Awd::Writer out;
    const Awd::Address tree = out.geometry("tree", { stripOf(vertices) });
    for (int i = 0; i < trees; ++i) {
        out.instance({ "tree" + std::to_string(i), Awd::translated(0, 0, i) }, tree);
    }
    return out.file();
}

Imported vertexClipsOf(int clips, int frames) {
    Awd::Writer out;
    const Awd::Address geometry = out.geometry("sheet", { Awd::triangle() });
    out.instance({ "sheet" }, geometry);
    for (int clip = 0; clip < clips; ++clip) {
        std::vector<Awd::VertexFrame> poses;
        poses.reserve(size_t(frames));
        for (int frame = 0; frame < frames; ++frame) {
            poses.push_back({ 250, { out.reals({ 0, 0, 0, 0, 2.0 + clip, 0, 2.0 + frame, 0, 0 }) } });
        }
        out.vertexClip("clip" + std::to_string(clip), geometry, poses);
    }
    return Imported::fromBytes(out.file(), "clips.awd");
}

TEST(ExportLimits, AForestIsRefusedOnlyWhereEachTreeWouldBeWritten) {
    const Imported forest = Imported::fromBytes(forestOf(2000, 5000), "forest.awd");
    for (const char *format : { "obj", "objnomtl", "stl", "stlb", "ply", "plyb", "stp", "3mf", "x" }) {
        EXPECT_THAT(attempt(forest.scene(), format).error, isRefusalOf("writing " + std::string(format)));
    }
    for (const char *format : { "glb2", "assimp", "fbx", "collada" }) {
        const Attempt written = attempt(forest.scene(), format);
        EXPECT_EQ(written.error, "") << format;
        EXPECT_LT(written.bytes, 4000000U) << format;
    }
    ExportSettings flattening;
    flattening.steps = aiProcess_PreTransformVertices;
    EXPECT_THAT(attempt(forest.scene(), "glb2", 2048, flattening).error, isRefusalOf("writing glb2"));
}

TEST(ExportLimits, InstancesIn3dsAreChargedOnlyForTheFile) {
    const Imported forest = Imported::fromBytes(forestOf(200, 1000), "forest.awd");
    EXPECT_EQ(attempt(forest.scene(), "3ds", 32).error, "");
    EXPECT_THAT(attempt(forest.scene(), "3ds", 8).error, isRefusalOf("a mesh for every instance"));
}

TEST(ExportLimits, MorphTargetsThatAFormatLosesCostOnlyTheirCopy) {
    Awd::Writer out;
    const Awd::Part strip = stripOf(1000);
    const Awd::Address geometry = out.geometry("strip", { strip });
    out.instance({ "strip" }, geometry);
    out.vertexClip("clip", geometry, std::vector<Awd::VertexFrame>(100, { 40, { out.reals(strip.positions) } }));
    EXPECT_EQ(attempt(Imported::fromBytes(out.file(), "strip.awd").scene(), "3ds", 12).error, "");
}

TEST(ExportLimits, ManyClipsThatFitAreWritten) {
    const TestScene scene;
    aiNode &node = scene.node("node");
    scene.mesh(node);
    std::vector<aiVectorKey> keys(40);
    for (size_t i = 0; i < keys.size(); ++i) {
        keys[i] = { double(i), aiVector3D(float(i)) };
    }
    for (int i = 0; i < 1000; ++i) {
        aiNodeAnim &channel = TestScene::move(scene.clip(std::to_string(i), 40), node, {});
        Export::replaceArray(keys, channel.mPositionKeys, channel.mNumPositionKeys);
    }
    for (const auto &[format, limit] : { std::pair("fbx", 52), { "assbin", 24 }, { "assxml", 40 } }) {
        EXPECT_EQ(attempt(*scene, format, limit).error, "");
    }
}

TEST(ExportLimits, EveryExporterIsCharged) {
    const Imported forest = Imported::fromBytes(forestOf(2000, 3), "forest.awd");
    const Exporter exporter;
    for (size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        const std::string format = exporter.GetExportFormatDescription(i)->id;
        EXPECT_THAT(attempt(forest.scene(), format, 1).error, isRefusalOf("writing " + format));
    }
    EXPECT_THAT(attempt(forest.scene(), "glb2", 0).error, ::testing::HasSubstr("must be a whole number"));
}

TEST(ExportLimits, TheImportersLimitHoldsInTheLibraryAndInBothCommands) {
    const TemporaryFolder folder;
    const std::string model = folder.save("forest.awd", forestOf(20, 500));
    const std::string output = folder.path("out/forest.stl");
    std::filesystem::create_directory(folder.path("out"));

    const Imported forest = Imported::fromDisk(model, { { kLimitKey, "2" } });
    EXPECT_THAT(ExportScene(forest.importer(), output).error, isRefusalOf("limit of 2 MiB"));
    forest.importer().SetPropertyInteger(kLimitKey, 3);
    EXPECT_THAT(ExportScene(forest.importer(), output).error, isRefusalOf("limit of 3 MiB"));

    if (kHasAddressSanitizer) {
        GTEST_SKIP() << "a sanitized library cannot be preloaded into the system's assimp";
    }
    for (Words words :
            { Words{ "export", model, output }, Words{ "convert", model, "-o", folder.path("out"), "--to", "stl" } }) {
        words.insert(words.begin(), { "--set", std::string(kLimitKey) + "=2" });
        const Outcome refused = runLauncher(words);
        EXPECT_NE(refused.status, 0);
        EXPECT_THAT(refused.out + refused.err, isRefusalOf("limit of 2 MiB"));
        EXPECT_FALSE(std::filesystem::exists(output));
        words[1] += '0';
        EXPECT_EQ(runLauncher(words).status, 0);
        EXPECT_TRUE(std::filesystem::remove(output));
    }
}

TEST(ExportLimits, TargetsThatAnFbxClipDoesNotUseShareOneKey) {
    const Imported model = vertexClipsOf(30, 10);
    const size_t clipsTimesTargets = size_t(30) * 300;
    EXPECT_LT(attempt(model.scene(), "fbx").bytes, 200 * clipsTimesTargets); // A curve takes 900 bytes.
    EXPECT_THAT(attempt(vertexClipsOf(2500, 2).scene(), "fbx").error, isRefusalOf("the morph targets of every clip"));
}

TEST(ExportLimits, FbxClipsThatHoldEveryTargetAtZeroAreCharged) {
    const Imported model = vertexClipsOf(300, 2);
    for (const aiAnimation *clip : Export::clipsOf(model.scene())) {
        aiMeshMorphAnim &channel = *clip->mMorphMeshChannels[0];
        delete[] channel.mKeys;
        channel.mKeys = new aiMeshMorphKey[1];
        channel.mNumKeys = 1;
    }
    EXPECT_THAT(attempt(model.scene(), "fbx", 32).error, isRefusalOf("the morph targets of every clip"));
}

TEST(ExportLimits, FbxClipsThatShareAKeyStillPlayOneAfterTheOtherInBlender) {
    if (!isInstalled(Witness::Blender)) {
        GTEST_SKIP() << "Blender is not installed";
    }
    const Imported model = vertexClipsOf(3, 5);
    const Exported out(model.scene(), "out.fbx");
    const Question question = { out.path(), { { "clip2", 0.5 }, { "clip0", 0.625 }, { "clip1", 0 }, { "clip2", 1 } } };
    const Testimony found = ask(Witness::Blender, { question }).at(0);
    ASSERT_EQ(found.poses.size(), question.moments.size()) << found.error;
    for (size_t i = 0; i < found.poses.size(); ++i) {
        const Moment &when = question.moments[i];
        const Pose expected(model.scene(), &model.animation(when.clip), when.seconds);
        EXPECT_NEAR(found.poses[i].area, momentsOf(expected).area, 1e-3) << i;
    }
}

TEST(ExportLimits, ColladaHoldsANodeWithTwoKeysThroughAllTheClipsThatLeaveItOut) {
    const auto sceneOf = [](int clips) {
        TestScene scene;
        for (int i = 0; i < clips; ++i) {
            aiNode &node = scene.node("node" + std::to_string(i), placed({ 0, float(i), 0 }));
            scene.mesh(node);
            TestScene::move(scene.clip("clip" + std::to_string(i)), node, { 4, 0, 0 });
        }
        return scene;
    };
    EXPECT_LT(attempt(*sceneOf(200), "collada").bytes, 11 * attempt(*sceneOf(20), "collada").bytes);

    const TestScene five = sceneOf(5);
    const Exported out(*five, "out.dae");
    for (unsigned i = 0; i < 5; ++i) { // Clips of two seconds start every third.
        EXPECT_TRUE(
                haveSameShape(Pose(*out, out->mAnimations[0], 3 * i + 1), Pose(*five, (*five).mAnimations[i], 1), 1e-3))
                << i;
    }
}

TEST(ExportLimits, KeysThatFbxAddsBetweenWideTurnsAreCharged) {
    const TestScene scene;
    aiNode &node = scene.node("node");
    scene.mesh(node);
    aiNodeAnim &channel = TestScene::move(scene.clip("clip", 1000), node, {});
    std::vector<aiQuatKey> keys(1000);
    for (size_t i = 0; i < keys.size(); ++i) {
        keys[i] = { 10 * double(i), aiQuaternion(aiVector3D(0.6F, 0.8F, 0), float(3 * i)) };
    }
    Export::replaceArray(keys, channel.mRotationKeys, channel.mNumRotationKeys);
    EXPECT_THAT(attempt(*scene, "fbx", 2).error, isRefusalOf("Euler angles"));
}

TEST(ExportLimits, RepeatedTrianglesAreChargedForEveryMorphTargetInFbx) {
    Awd::Writer out;
    Awd::Part part = Awd::triangle();
    for (uint32_t i = 0; i < 3000; ++i) {
        part.indices.push_back(i % 3);
    }
    const Awd::Address geometry = out.geometry("stack", { part });
    out.vertexClip("clip", geometry, std::vector<Awd::VertexFrame>(200, { 40, { out.reals(part.positions) } }));
    EXPECT_THAT(attempt(Imported::fromBytes(out.file(), "stack.awd").scene(), "fbx", 32).error,
            isRefusalOf("repeated triangles"));
}

TEST(ExportLimits, InstancesOfADeformedMeshAreChargedWhereEachNeedsACopy) {
    const TestScene scene;
    aiMesh &mesh = scene.mesh(scene.node("first"));
    for (int i = 0; i < 700; ++i) {
        TestScene::morph(mesh, "target" + std::to_string(i), 0, { 1, 0, 0 });
        TestScene::show(scene.node("copy" + std::to_string(i)), 0);
    }
    for (const char *format : { "assimp", "fbx", "collada" }) {
        EXPECT_THAT(attempt(*scene, format, 512).error, isRefusalOf("mostly for")) << format;
    }
    EXPECT_EQ(attempt(*scene, "obj", 512).error, "");
}

TEST(ExportLimits, WorkThatGrowsWithASquareIsCharged) {
    EXPECT_THAT(
            attempt(vertexClipsOf(1, 7000).scene(), "assimp").error, isRefusalOf("so many meshes and morph targets"));

    const TestScene scene;
    aiNode *joint = &scene.node("hip");
    TestScene::bind(scene.mesh(scene.node("body")), *joint, { 1, 1, 1, 1 });
    for (int i = 0; i < 8000; ++i) {
        aiNode &added = scene.node("joint" + std::to_string(i), {}, joint);
        joint = i % 100 == 0 ? &added : joint;
    }
    for (const char *format : { "fbx", "collada" }) {
        EXPECT_THAT(attempt(*scene, format, 256).error, isRefusalOf("so many bones among so many nodes"));
    }
}

TEST(ExportLimits, ALongNameIsChargedEachTimeThatItIsWritten) {
    const TestScene scene;
    aiMesh &mesh = scene.mesh(scene.node("first"));
    for (int i = 0; i < 300; ++i) {
        TestScene::show(scene.node("copy" + std::to_string(i)), 0);
    }
    EXPECT_EQ(attempt(*scene, "collada", 8).error, "");
    mesh.mName = std::string(1000, 'n');
    EXPECT_THAT(attempt(*scene, "collada", 8).error, isRefusalOf("the names"));
}

TEST(ExportLimits, ImagesAreChargedTogetherAsTheyAreDecodedOrRead) {
    const Bytes image = pngOf(paint(256, 256, [](int, int) { return Rgba{ 128, 128, 255, 255 }; }));
    const TestScene decoded;
    const TestScene read;
    Bytes padded = image;
    padded.resize(1 << 19);
    MemoryFiles files({ { "art/a.png", padded } });
    ExportSettings settings;
    settings.input = &files;
    settings.modelPath = "art/model.awd";
    std::string path = "a.png";
    for (unsigned i = 0; i < 20; ++i) {
        const std::string name = std::to_string(i);
        for (const TestScene *scene : { &decoded, &read }) {
            scene->mesh(scene->node(name)).mMaterialIndex = i + 1;
        }
        TestScene::texture(decoded.material(name), aiTextureType_NORMALS, decoded.embed(image));
        TestScene::texture(read.material(name), aiTextureType_DIFFUSE, path.insert(0, "./"));
    }
    for (const char *format : { "glb2", "fbx", "collada", "obj" }) {
        EXPECT_THAT(attempt(*decoded, format, 4).error, isRefusalOf("image")) << format;
        EXPECT_THAT(attempt(*read, format, 4, settings).error, isRefusalOf("image")) << format;
        EXPECT_EQ(attempt(*decoded, format, 16).error, "") << format;
    }
}

TEST(ExportLimits, OneVertexWithManyWeightsIsChargedForAllInGltf) {
    const TestScene scene;
    aiMesh &mesh = scene.mesh(scene.node("body"));
    constexpr unsigned kVertices = 5000;
    for (aiVector3D **stream : { &mesh.mVertices, &mesh.mNormals, &mesh.mTextureCoords[0] }) {
        Export::replaceArray(std::vector(kVertices, aiVector3D(0, 1, 0)), *stream, mesh.mNumVertices);
    }
    TestScene::bind(mesh, scene.node("hip"), std::vector<float>(kVertices, 1));
    for (int i = 0; i < 300; ++i) {
        TestScene::bind(mesh, scene.node("joint" + std::to_string(i)), { 1e-6F });
    }
    EXPECT_THAT(attempt(*scene, "glb2", 4).error, isRefusalOf("the binary data"));
}

TEST(ExportLimits, TracksThatGltfClipsAddForEachOtherAreCharged) {
    const TestScene scene;
    aiNode &hip = scene.node("hip");
    TestScene::bind(scene.mesh(scene.node("body")), hip, { 1, 1, 1, 1 });
    for (int i = 0; i < 300; ++i) {
        const std::string name = std::to_string(i);
        TestScene::move(scene.clip(name), scene.node(name, {}, &hip), { 1, 0, 0 });
    }
    EXPECT_THAT(attempt(*scene, "glb2", 16).error, isRefusalOf("a track in each clip"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
