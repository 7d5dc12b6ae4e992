// SPDX-License-Identifier: BSD-3-Clause
// What the moments of a case cannot see: images, and the same scene in its other forms.
#include "Corpus.h"

#include "AssetLib/LegacyCommon/Reading/Inflate.h"
#include "AssetLib/O3D/Parse/O3DTar.h"

namespace Assimp::Legacy::Testing {

namespace {

std::vector<Case> o3dArchiveCases() {
    std::vector<Case> cases;
    std::copy_if(corpusCases().begin(), corpusCases().end(), std::back_inserter(cases), [](const Case &entry) {
        return entry.file.rfind("o3d/", 0) == 0 && !entry.refuse && entry.file.find(".o3d") != std::string::npos;
    });
    return cases;
}

class O3DArchive : public ::testing::TestWithParam<Case> {
protected:
    static Files unpacked() {
        Budget budget(1024, 1);
        const Buffer tar = inflateAll(loadFile(GetParam().path()), Wrapper::Gzip, budget);
        Files files;
        for (const O3D::TarMember &member : O3D::readTar(tar.view())) {
            files[member.name] = Bytes(member.content.begin(), member.content.end());
        }
        return files;
    }
};

TEST_P(O3DArchive, EmbedsOnlyPngAndJpegAndReadsTheSameUnpacked) {
    const Imported packed = Imported::fromDisk(GetParam().path());
    EXPECT_THAT(packed.warnings(), Not(HasSubstr("not in the archive")));
    for (unsigned i = 0; i < packed->mNumTextures; ++i) {
        EXPECT_THAT(packed->mTextures[i]->achFormatHint, ::testing::AnyOf(StartsWith("png"), StartsWith("jpg")));
    }
    const Imported folder = Imported::fromFiles(unpacked(), "aaaaaaaa.o3d");
    EXPECT_EQ(momentsOf(Pose(folder.scene())).area, momentsOf(Pose(packed.scene())).area);
}

TEST_P(O3DArchive, HasRecordsThatLoadWithoutItsScene) {
    Files files = unpacked();
    files.erase("scene.json");
    if (files.count("vertex-buffers.bin") != 0) {
        EXPECT_GT(Imported::fromFiles(files, "vertex-buffers.bin")->mNumMeshes, 0U);
    }
    if (files.count("curve-keys.bin") != 0) {
        EXPECT_EQ(Imported::fromFiles(files, "curve-keys.bin")->mNumAnimations, 1U);
    }
}

INSTANTIATE_TEST_SUITE_P(Corpus, O3DArchive, ::testing::ValuesIn(o3dArchiveCases()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(O3DArchive);

} // namespace

} // namespace Assimp::Legacy::Testing
