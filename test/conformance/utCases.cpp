// SPDX-License-Identifier: BSD-3-Clause
#include "Corpus.h"

#include <assimp/postprocess.h>

namespace Assimp::Legacy::Testing {

namespace {

void expectCount(const char *name, size_t actual, const std::optional<double> &expected) {
    if (expected) {
        EXPECT_EQ(actual, static_cast<size_t>(*expected)) << name;
    }
}

void expectCounts(const aiScene &scene, const Case &entry) {
    unsigned morphs = 0;
    for (unsigned i = 0; i < scene.mNumMeshes; ++i) {
        morphs = std::max(morphs, scene.mMeshes[i]->mNumAnimMeshes);
    }
    unsigned morphChannels = 0;
    for (unsigned i = 0; i < scene.mNumAnimations; ++i) {
        morphChannels += scene.mAnimations[i]->mNumMorphMeshChannels;
    }
    expectCount("cameras", scene.mNumCameras, entry.cameras);
    expectCount("lights", scene.mNumLights, entry.lights);
    expectCount("morphs", morphs, entry.morphs);
    EXPECT_TRUE(!entry.vertexClips || morphChannels > 0);
}

class CorpusCase : public ::testing::TestWithParam<Case> {};

TEST(Corpus, HasCases) {
    if (corpusFolder().empty()) {
        GTEST_SKIP() << "ASSIMP_LEGACY_CORPUS is not set";
    }
    EXPECT_FALSE(corpusCases().empty());
}

TEST_P(CorpusCase, GivesTheExpectedScene) {
    const Case &entry = GetParam();
    const Imported imported = Imported::fromDisk(entry.path(), entry.settings());
    if (entry.refuse) {
        EXPECT_THAT(imported.error(), HasSubstr(*entry.refuse));
        return;
    }
    const aiScene &scene = imported.scene();
    expectCounts(scene, entry);
    for (const auto &[name, expected] : entry.colours) {
        const auto colour = materialValue<aiColor3D>(imported.material(name), AI_MATKEY_COLOR_DIFFUSE);
        EXPECT_THAT(Vector(colour.r, colour.g, colour.b), IsWithin(entry.tolerance, expected)) << name;
    }
    const Moments rest = momentsOf(Pose(scene));
    expectCount("triangles", rest.triangles, entry.triangles);
    if (entry.rest) {
        expectMoments(rest, *entry.rest, entry.rest->tolerance.value_or(entry.tolerance));
    }
    for (const ExpectedMoments &pose : entry.poses) {
        SCOPED_TRACE(pose.clip.value_or("first animation") + " at " + std::to_string(pose.time));
        expectMoments(momentsOf(Pose(scene, &animationOf(scene, pose), pose.time)), pose,
                pose.tolerance.value_or(entry.tolerance));
    }
    EXPECT_NE(imported.importer().ApplyPostProcessing(
                      aiProcessPreset_TargetRealtime_MaxQuality | aiProcess_ConvertToLeftHanded),
            nullptr)
            << imported.error();
}

TEST_P(CorpusCase, IsRecognisedFromMemoryWithoutAName) {
    const Bytes bytes = loadFile(GetParam().path());
    const auto importer = newImporter();
    EXPECT_EQ(importer->ReadFileFromMemory(bytes.data(), bytes.size(), 0) == nullptr, GetParam().refuse.has_value())
            << importer->GetErrorString();
}

INSTANTIATE_TEST_SUITE_P(Corpus, CorpusCase, ::testing::ValuesIn(corpusCases()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(CorpusCase);

} // namespace

} // namespace Assimp::Legacy::Testing
