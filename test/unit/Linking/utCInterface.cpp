// SPDX-License-Identifier: BSD-3-Clause
#include "support/Matchers.h"
#include "writers/O3DScenes.h"

#include <assimp_legacy/cimport.h>

#include <assimp/postprocess.h>

#include <filesystem>
#include <future>

namespace Assimp::Legacy::Testing {
namespace {

using OwnedScene = std::unique_ptr<const aiScene, void (*)(const aiScene *)>;

OwnedScene owned(const aiScene *scene) {
    return { scene, aiReleaseImport };
}

constexpr const char *kSigner = ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar";

TEST(CInterface, ReadsAFileWithOptionsAndSteps) {
    const char *options[] = { "IMPORT_ARP_ANIMATIONS=" ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json", nullptr };
    const OwnedScene scene = owned(aiLegacyImportFile(kSigner, aiProcess_CalcTangentSpace, options));
    ASSERT_NE(scene, nullptr) << aiLegacyGetErrorString();
    EXPECT_STREQ(scene->mAnimations[0]->mName.C_Str(), "wave");
    EXPECT_TRUE(scene->mMeshes[0]->HasTangentsAndBitangents());
    EXPECT_STREQ(aiLegacyGetErrorString(), "");
}

TEST(CInterface, ItsSceneWorksWithAssimpsOwnFunctions) {
    const OwnedScene scene =
            owned(aiLegacyImportFile(kSigner, aiProcess_GenSmoothNormals | aiProcess_ForceGenNormals, nullptr));
    ASSERT_NE(scene, nullptr) << aiLegacyGetErrorString();
    aiMemoryInfo memory;
    aiGetMemoryRequirements(scene.get(), &memory);
    EXPECT_GT(memory.animations, 0U);
    ASSERT_EQ(aiApplyPostProcessing(scene.get(), aiProcess_CalcTangentSpace), scene.get());
    EXPECT_TRUE(scene->mMeshes[0]->HasTangentsAndBitangents());
}

TEST(CInterface, ReadsMemoryOfOurFormatsAndOfAssimps) {
    for (const Bytes &bytes : { loadFile(kSigner), bytesOf("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n") }) {
        const OwnedScene scene = owned(aiLegacyImportFileFromMemory(bytes.data(), bytes.size(), 0, nullptr));
        ASSERT_NE(scene, nullptr) << aiLegacyGetErrorString();
        EXPECT_TRUE(scene->HasMeshes());
    }
}

TEST(CInterface, ConvertsAndTellsWhatImportAndExportWarnedOf) {
    const TemporaryFolder folder;
    Files model = O3DScenes::textured("lost.png", {}).files();
    model.erase("lost.png");
    const std::string output = folder.path("out.stl");
    ASSERT_EQ(aiLegacyConvert(folder.save("in.o3dtgz", O3DWriter::archiveOf(model)).c_str(), output.c_str(), nullptr),
            AI_SUCCESS)
            << aiLegacyGetErrorString();
    EXPECT_TRUE(std::filesystem::exists(output));
    EXPECT_THAT(aiLegacyGetWarnings(),
            AllOf(StartsWith("O3D: "), HasSubstr("lost.png"), HasSubstr("stl"), ::testing::EndsWith("\n")));

    EXPECT_EQ(aiLegacyConvert(kSigner, folder.path("out.xyz").c_str(), nullptr), AI_FAILURE);
    EXPECT_THAT(aiLegacyGetErrorString(), HasSubstr(".xyz"));
    EXPECT_THAT(aiLegacyGetWarnings(), Not(HasSubstr("lost.png")));
}

TEST(CInterface, AWrongCallIsAnErrorWithAMessage) {
    const auto errorWith = [](const char *option) {
        const char *options[] = { option, nullptr };
        EXPECT_EQ(aiLegacyImportFile(kSigner, 0, options), nullptr);
        return aiLegacyGetErrorString();
    };
    EXPECT_THAT(errorWith("IMPORT_NOTHING=1"), HasSubstr("no option \"IMPORT_NOTHING\""));
    EXPECT_THAT(errorWith(""), HasSubstr("no option"));
    EXPECT_THAT(errorWith("IMPORT_ARP_LOD"), HasSubstr("IMPORT_ARP_LOD=VALUE"));
    EXPECT_THAT(errorWith("IMPORT_O3D_UP_AXIS=w"), HasSubstr("IMPORT_O3D_UP_AXIS must be"));

    const auto expectNullPointer = [](bool failed) {
        EXPECT_TRUE(failed);
        EXPECT_THAT(aiLegacyGetErrorString(), HasSubstr("null pointer"));
    };
    expectNullPointer(aiLegacyImportFile(nullptr, 0, nullptr) == nullptr);
    expectNullPointer(aiLegacyImportFileFromMemory(nullptr, 1, 0, nullptr) == nullptr);
    expectNullPointer(aiLegacyConvert(nullptr, "out.glb", nullptr) == AI_FAILURE);
    expectNullPointer(aiLegacyConvert(kSigner, nullptr, nullptr) == AI_FAILURE);
    EXPECT_EQ(aiLegacyImportFileFromMemory("", 0, 0, nullptr), nullptr);
    EXPECT_THAT(aiLegacyGetErrorString(), HasSubstr("no bytes"));
    EXPECT_EQ(aiLegacyImportFile(kSigner, aiProcess_GenNormals | aiProcess_GenSmoothNormals, nullptr), nullptr);
    EXPECT_THAT(aiLegacyGetErrorString(), HasSubstr("post-processing"));
}

TEST(CInterface, EachThreadHasItsOwnMessages) {
    EXPECT_EQ(aiLegacyImportFile("missing.awd", 0, nullptr), nullptr);
    const std::string other = std::async(std::launch::async, [] {
        const std::string before = aiLegacyGetErrorString();
        return owned(aiLegacyImportFile(kSigner, 0, nullptr)) ? before : "failed";
    }).get();
    EXPECT_EQ(other, "");
    EXPECT_THAT(aiLegacyGetErrorString(), HasSubstr("missing.awd"));
}

} // namespace
} // namespace Assimp::Legacy::Testing
