// SPDX-License-Identifier: BSD-3-Clause
// Converts every loadable corpus file with the launcher, and measures what other readers find.
#include "conformance/Corpus.h"
#include "programs/Process.h"
#include "programs/Readers.h"
#include "programs/Witness.h"

#include <algorithm>

namespace Assimp::Legacy::Testing {

namespace {

// Assimp's exporters round, and its glTF keeps four weights a vertex.
constexpr double kToleranceFactor = 3;

std::vector<Case> loadableCases() {
    std::vector<Case> cases;
    std::copy_if(corpusCases().begin(), corpusCases().end(), std::back_inserter(cases),
            [](const Case &entry) { return !entry.refuse; });
    return cases;
}

class CorpusExport : public ::testing::TestWithParam<Case> {
protected:
    std::string convertTo(const std::string &name, Words arguments = {}) const {
        arguments.insert(arguments.end(), { "export", GetParam().path(), mFolder.path(name) });
        for (const auto &[key, value] : GetParam().settings()) {
            arguments.insert(arguments.begin(), { "--set", std::string(key).append("=").append(value) });
        }
        if (const Outcome outcome = runLauncher(arguments); outcome.status != 0) {
            throw std::runtime_error(
                    "exit status " + std::to_string(outcome.status) + '\n' + outcome.out + outcome.err);
        }
        return mFolder.path(name);
    }

    static void expectPose(const Pose &pose, const ExpectedMoments &expected) {
        expectMoments(momentsOf(pose), expected, kToleranceFactor * expected.tolerance.value_or(GetParam().tolerance));
    }

    static void expectRest(const aiScene &scene) {
        if (GetParam().rest) {
            expectPose(Pose(scene), *GetParam().rest);
        }
    }

private:
    TemporaryFolder mFolder;
};

TEST_P(CorpusExport, GlbInThreeJs) {
    if (!hasNodeModules()) {
        GTEST_SKIP() << "three.js is not installed; see scripts/test";
    }
    const Case &entry = GetParam();
    const std::string path = convertTo("model.glb");
    EXPECT_EQ(validatorErrors(path), "");
    std::vector<Moment> moments;
    for (const ExpectedMoments &pose : entry.poses) {
        moments.push_back({ pose.clip.value_or(""), pose.time });
    }
    const Testimony found = measureInThreeJs(path, moments);
    EXPECT_EQ(found.cameras, entry.cameras.value_or(found.cameras));
    EXPECT_EQ(found.lights, entry.lights.value_or(found.lights));
    EXPECT_EQ(found.morphs, entry.morphs.value_or(found.morphs));
    EXPECT_EQ(found.rest.triangles, entry.triangles.value_or(found.rest.triangles));
    if (entry.rest) {
        expectMoments(found.rest, *entry.rest, entry.rest->tolerance.value_or(entry.tolerance));
    }
    for (size_t i = 0; i < moments.size(); ++i) {
        SCOPED_TRACE(moments[i].clip + " at " + std::to_string(moments[i].seconds));
        expectMoments(found.poses.at(i), entry.poses[i], entry.poses[i].tolerance.value_or(entry.tolerance));
    }
}

TEST_P(CorpusExport, GlbByAssimp) {
    const std::string path = convertTo("model.glb", { "--set", "EXPORT_LEGACY_GLTF=assimp" });
    EXPECT_EQ(validatorErrors(path), "");
    const ReadBack scene(path);
    expectRest(*scene);
    if (GetParam().vertexClips) {
        return; // These poses need morph-weight tracks, which the exporter leaves out.
    }
    for (const ExpectedMoments &pose : GetParam().poses) {
        SCOPED_TRACE(pose.clip.value_or("first animation") + " at " + std::to_string(pose.time));
        expectPose(Pose(*scene, &animationOf(*scene, pose), pose.time), pose);
    }
}

TEST_P(CorpusExport, Fbx) {
    expectRest(*ReadBack(convertTo("model.fbx")));
}

TEST_P(CorpusExport, Collada) {
    expectRest(*ReadBack(convertTo("model.dae")));
}

TEST_P(CorpusExport, Obj) {
    expectRest(*ReadBack(convertTo("model.obj")));
}

INSTANTIATE_TEST_SUITE_P(Corpus, CorpusExport, ::testing::ValuesIn(loadableCases()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(CorpusExport);

} // namespace

} // namespace Assimp::Legacy::Testing
