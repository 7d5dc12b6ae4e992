// SPDX-License-Identifier: BSD-3-Clause
// What the moments of a case cannot see: images, and the same scene in its other forms.
#include "Corpus.h"

#include "AssetLib/LegacyCommon/Reading/Readers.h"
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

// Each mesh counts once, since records know nothing of instances.
std::array<size_t, 4> facesByCorners(const Imported &imported) {
    std::array<size_t, 4> counts{};
    std::for_each_n(imported->mMeshes, imported->mNumMeshes,
            [&](const aiMesh *mesh) { counts.at(mesh->mFaces[0].mNumIndices) += mesh->mNumFaces; });
    return counts;
}

// It tells whether indices went to the right vertices.
double areaOfMeshes(const Imported &imported) {
    double area = 0;
    std::for_each_n(imported->mMeshes, imported->mNumMeshes, [&](const aiMesh *mesh) {
        std::for_each_n(mesh->mFaces, mesh->mNumFaces, [&](const aiFace &face) {
            const auto corner = [&](unsigned i) { return mesh->mVertices[face.mIndices[i % face.mNumIndices]]; };
            area += ((corner(1) - corner(0)) ^ (corner(2) - corner(0))).Length() / 2;
        });
    });
    return area;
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
        const Imported whole = Imported::fromDisk(GetParam().path(), { { "IMPORT_LEGACY_KEEP_IMAGES", "true" } });
        const Imported records = Imported::fromFiles(files, "vertex-buffers.bin");
        EXPECT_EQ(facesByCorners(records), facesByCorners(whole));
        EXPECT_NEAR(areaOfMeshes(records), areaOfMeshes(whole), 1e-9 * areaOfMeshes(whole));
        EXPECT_THAT(records.warnings(), Not(HasSubstr("was skipped")));
    }
    if (files.count("curve-keys.bin") != 0) {
        EXPECT_EQ(Imported::fromFiles(files, "curve-keys.bin")->mNumAnimations, 1U);
    }
}

INSTANTIATE_TEST_SUITE_P(Corpus, O3DArchive, ::testing::ValuesIn(o3dArchiveCases()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(O3DArchive);

} // namespace

} // namespace Assimp::Legacy::Testing
