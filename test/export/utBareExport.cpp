// SPDX-License-Identifier: BSD-3-Clause
// Gives each corpus scene to Assimp's exporters as a program would that has only the importers.
#include "conformance/Corpus.h"
#include "programs/Readers.h"

#include <assimp/Exporter.hpp>
#include <assimp/postprocess.h>
#include <assimp/version.h>

namespace Assimp::Legacy::Testing {

namespace {

// The exporters round, and glTF's keeps four weights a vertex.
constexpr double kBareToleranceFactor = 3;

std::vector<Case> casesWithMeshes() {
    std::vector<Case> cases;
    std::copy_if(corpusCases().begin(), corpusCases().end(), std::back_inserter(cases),
            [](const Case &entry) { return !entry.refuse && entry.triangles != 0.0; });
    return cases;
}

unsigned channelCountOf(const aiScene &scene) {
    unsigned count = 0;
    std::for_each_n(scene.mAnimations, scene.mNumAnimations, [&](auto *clip) { count += clip->mNumChannels; });
    return count;
}

bool hasOverFourWeights(const aiMesh *mesh) {
    std::vector<unsigned> counts(mesh->mNumVertices);
    std::for_each_n(mesh->mBones, mesh->mNumBones, [&](const aiBone *bone) {
        std::for_each_n(
                bone->mWeights, bone->mNumWeights, [&](auto each) { counts[each.mVertexId] += each.mWeight > 0; });
    });
    return *std::max_element(counts.begin(), counts.end()) > 4;
}

class BareExport : public ::testing::TestWithParam<Case> {
protected:
    std::string write(const char *format, const char *name, unsigned steps = 0) const {
        Exporter exporter;
        if (exporter.Export(&mImported.scene(), format, mFolder.path(name), steps) != aiReturn_SUCCESS) {
            throw std::runtime_error(exporter.GetErrorString());
        }
        return mFolder.path(name);
    }

    void expectShape(const Pose &found, const Pose &wanted) const {
        const Moments moments = momentsOf(wanted);
        expectMoments(momentsOf(found), { {}, 0, {}, moments.area, {}, moments.centroid, moments.spread, {}, {} },
                kBareToleranceFactor * GetParam().tolerance);
    }

    TemporaryFolder mFolder;
    Imported mImported = Imported::fromDisk(GetParam().path(), GetParam().settings());
};

TEST_P(BareExport, Gltf) {
    const aiScene &bare = mImported.scene();
    const auto isNamedAsNode = [&](const aiAnimation *clip) {
        return bare.mRootNode->FindNode(clip->mName) != nullptr;
    };
    if (aiGetVersionMajor() < 6 &&
            std::any_of(bare.mAnimations, bare.mAnimations + bare.mNumAnimations, isNamedAsNode)) {
        GTEST_SKIP() << "this exporter refuses a clip with a node's name, from whichever importer";
    }
    // Likewise, it would drop a vertex's fifth weight and leave the others as they are.
    const bool limitsWeights = std::any_of(bare.mMeshes, bare.mMeshes + bare.mNumMeshes, hasOverFourWeights);
    const ReadBack scene(write("glb2", "model.glb", limitsWeights ? unsigned(aiProcess_LimitBoneWeights) : 0));
    expectShape(Pose(*scene), Pose(mImported.scene()));
    EXPECT_EQ(channelCountOf(*scene), channelCountOf(mImported.scene()));
    for (const ExpectedMoments &pose : GetParam().poses) {
        if (!GetParam().vertexClips) { // The exporter leaves out morph-weight tracks.
            expectShape(Pose(*scene, &animationOf(*scene, pose), pose.time),
                    Pose(mImported.scene(), &animationOf(mImported.scene(), pose), pose.time));
        }
    }
}

TEST_P(BareExport, Collada) {
    const std::string path = write("collada", "model.dae");
    const ReadBack scene(path);
    expectShape(Pose(*scene), Pose(mImported.scene()));
    const Bytes bytes = loadFile(path);
    const std::string text(bytes.begin(), bytes.end());
    unsigned channels = 0;
    for (size_t at = 0; (at = text.find("<channel ", at + 1)) != std::string::npos;) {
        ++channels;
    }
    EXPECT_EQ(channels, channelCountOf(mImported.scene()));
}

INSTANTIATE_TEST_SUITE_P(Corpus, BareExport, ::testing::ValuesIn(casesWithMeshes()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(BareExport);

} // namespace

} // namespace Assimp::Legacy::Testing
