// SPDX-License-Identifier: BSD-3-Clause
// The ways in which a program hands a file to Assimp, each tried on all four formats.
#include "support/Matchers.h"
#include "support/Promises.h"

#include <assimp_legacy/Importers.h>

#include <assimp/ProgressHandler.hpp>
#include <assimp/commonMetaData.h>

namespace Assimp::Legacy::Testing {
namespace {

struct Sample {
    std::string format;
    std::string file;
    std::unique_ptr<BaseImporter> (*newLoader)();

    std::string path() const { return ASSIMP_TEST_MODELS_DIR "/" + format + "/" + file; }
    std::string extension() const { return file.substr(file.rfind('.') + 1); }
    Bytes bytes() const { return loadFile(path()); }
};

template <typename Format>
std::unique_ptr<BaseImporter> newLoader() {
    return std::make_unique<Format>();
}

std::vector<Sample> samples() {
    return { { "AWD", "sunflower.awd", newLoader<AWDImporter> }, { "O3D", "tang.o3dtgz", newLoader<O3DImporter> },
        { "ARP", "signer.jar", newLoader<ARPImporter> }, { "AVA", "clownfish.ava", newLoader<AVAImporter> } };
}

/** What an Importer last read, in enough detail to tell one import from another; or its error. */
std::string summary(const Importer &importer) {
    const aiScene *scene = importer.GetScene();
    if (scene == nullptr) {
        return importer.GetErrorString();
    }
    const Moments moments = momentsOf(Pose(*scene));
    std::ostringstream text;
    text << metadataText(scene->mMetaData, AI_METADATA_SOURCE_FORMAT) << ": " << moments.triangles
         << " triangles of area " << moments.area << " around " << moments.centroid << ", " << scene->mNumMaterials
         << " materials, " << scene->mNumTextures << " images, " << scene->mNumAnimations << " animations"
         << brokenPromises(*scene);
    return text.str();
}

std::string summaryFromDisk(const Sample &sample) {
    const Imported imported = Imported::fromDisk(sample.path());
    EXPECT_THAT(metadataText(imported->mMetaData, AI_METADATA_SOURCE_FORMAT), HasSubstr(sample.format));
    return summary(imported.importer());
}

std::string summaryFromMemory(Importer &importer, const Bytes &bytes, const std::string &hint) {
    importer.ReadFileFromMemory(bytes.data(), bytes.size(), 0, hint.c_str());
    return summary(importer);
}

class ProgressRecorder : public ProgressHandler {
public:
    explicit ProgressRecorder(std::vector<float> &fractions) : mFractions(fractions) {}

    bool Update(float fraction) override {
        mFractions.push_back(fraction);
        return true;
    }

private:
    std::vector<float> &mFractions;
};

class Linking : public ::testing::TestWithParam<Sample> {
protected:
    const Sample &mSample = GetParam();
    const std::string mExpected = summaryFromDisk(mSample);
    const std::unique_ptr<Importer> mImporter = newImporter();
};

TEST_P(Linking, ReadsFromMemoryWithAHint) {
    EXPECT_EQ(summaryFromMemory(*mImporter, mSample.bytes(), mSample.extension()), mExpected);
}

TEST_P(Linking, ReadsFromMemoryWithoutAHint) {
    EXPECT_EQ(summaryFromMemory(*mImporter, mSample.bytes(), ""), mExpected);
}

TEST_P(Linking, ReadsFromMemoryWithAWrongHint) {
    for (const char *hint : { "awd", "o3dtgz", "arp", "ava", "dat" }) {
        EXPECT_EQ(summaryFromMemory(*mImporter, mSample.bytes(), hint), mExpected) << hint;
    }
}

TEST_P(Linking, ReadsThroughACustomIOSystem) {
    for (const std::string &path : { "pak:/models/" + mSample.file, std::string("pak:/0042") }) {
        auto *files = new MemoryFiles({ { path, mSample.bytes() } });
        mImporter->SetIOHandler(files);
        mImporter->ReadFile(path, 0);
        EXPECT_EQ(summary(*mImporter), mExpected) << path;
        EXPECT_GE(files->bytesRead, mSample.bytes().size());
    }
}

TEST_P(Linking, PrefersACustomIOSystemToTheDisk) {
    Bytes half = mSample.bytes();
    half.resize(half.size() / 2);
    mImporter->SetIOHandler(new MemoryFiles({ { mSample.path(), half } }));
    EXPECT_EQ(mImporter->ReadFile(mSample.path(), 0), nullptr);
}

TEST_P(Linking, ReusesAnImporterAfterOtherFilesAndAfterFailures) {
    for (const Sample &other : samples()) {
        mImporter->ReadFile(other.path(), 0);
        EXPECT_EQ(summary(*mImporter), summaryFromDisk(other));

        Bytes half = other.bytes();
        half.resize(half.size() / 2);
        const std::string error = summaryFromMemory(*mImporter, half, other.extension());
        EXPECT_EQ(mImporter->GetScene(), nullptr) << error;

        mImporter->ReadFile(mSample.path(), 0);
        EXPECT_EQ(summary(*mImporter), mExpected) << "after " << other.file;
    }
}

TEST_P(Linking, GivesASceneThatOutlivesItsImporterAndItsBytes) {
    std::unique_ptr<aiScene> scene;
    {
        const auto importer = newImporter();
        summaryFromMemory(*importer, mSample.bytes(), "");
        scene.reset(importer->GetOrphanedScene());
    }
    ASSERT_NE(scene, nullptr);
    EXPECT_EQ(brokenPromises(*scene), "");
}

TEST_P(Linking, ReportsRisingProgressWhileReading) {
    std::vector<float> fractions;
    mImporter->SetProgressHandler(new ProgressRecorder(fractions));
    for (int pass = 0; pass < 2; ++pass) {
        fractions.clear();
        ASSERT_NE(mImporter->ReadFile(mSample.path(), 0), nullptr);
        // Assimp gives reading the first half of the range, and itself reports only the two ends of that.
        const auto isMidway = [](float fraction) { return fraction > 0 && fraction < 0.5F; };
        EXPECT_TRUE(std::any_of(fractions.begin(), fractions.end(), isMidway));
        EXPECT_TRUE(std::is_sorted(fractions.begin(), fractions.end())) << ::testing::PrintToString(fractions);
    }
}

TEST_P(Linking, RegistersOneImporterAlone) {
    Importer importer;
    RegisterImporter(importer, mSample.newLoader());
    for (const Sample &other : samples()) {
        EXPECT_EQ(importer.ReadFile(other.path(), 0) != nullptr, other.format == mSample.format) << other.file;
    }
}

TEST_P(Linking, RegistersThroughAssimpsOwnCall) {
    Importer importer;
    importer.RegisterLoader(mSample.newLoader().release());
    importer.ReadFile(mSample.path(), 0);
    EXPECT_EQ(summary(importer), mExpected);
}

TEST_P(Linking, RegistersOnlyTheImportersThatAreMissing) {
    Importer importer;
    const size_t stockCount = importer.GetImporterCount();
    RegisterImporter(importer, mSample.newLoader());
    RegisterImporters(importer);
    RegisterImporters(importer);
    EXPECT_EQ(importer.GetImporterCount(), stockCount + samples().size());
}

INSTANTIATE_TEST_SUITE_P(Formats, Linking, ::testing::ValuesIn(samples()),
        [](const ::testing::TestParamInfo<Sample> &sample) { return sample.param.format; });

} // namespace
} // namespace Assimp::Legacy::Testing
