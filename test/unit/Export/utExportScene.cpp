// SPDX-License-Identifier: BSD-3-Clause
// The library's interface: where a scene comes from, and where its files go.
#include "TestScene.h"
#include "writers/AWDWriter.h"

#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/BlobIOSystem.h>

#include <filesystem>

namespace Assimp::Legacy::Testing {

namespace {

class ExportSceneOf : public ::testing::Test {
protected:
    ExportSceneOf() {
        Awd::Writer out;
        Awd::Part part = Awd::triangle();
        part.uvs = { 0, 0, 0, 1, 1, 0 };
        const auto image = [&](const char *name) { return out.texture(name, bytesOf(name), false); };
        out.instance({ "thing" }, out.geometry("shape", { part }),
                { out.material("skin", 2, { out.u32(2, image("skin.png")), out.u32(21, image("shine.png")) }) });
        mFiles = { { "art/in.awd", out.file() }, { "art/skin.png", pngOf(testPattern()) },
            { "art/shine.png", pngOf(testPattern(3)) } };
    }

    Imported fromDisk(const Settings &settings = {}) const {
        for (const auto &[name, bytes] : mFiles) {
            mFolder.save(name, bytes);
        }
        return Imported::fromDisk(mFolder.path("art/in.awd"), settings);
    }

    Files mFiles;
    TemporaryFolder mFolder;
};

TEST_F(ExportSceneOf, AnImporterGivesEveryFormatWithItsImages) {
    const Imported model = fromDisk();
    for (const char *name : { "out.GLB", "out.gltf", "out.fbx", "out.dae", "out.obj" }) {
        const ExportResult result = ExportScene(model.importer(), mFolder.path(name));
        ASSERT_TRUE(result) << result.error;
        EXPECT_THAT(result.warnings, ::testing::IsEmpty());
        EXPECT_EQ(result.files.front(), mFolder.path(name));
        const ReadBack scene(mFolder.path(name));
        EXPECT_EQ(scene->mMaterials[scene->mMeshes[0]->mMaterialIndex]->GetTextureCount(aiTextureType_DIFFUSE), 1U);
    }
    ASSERT_TRUE(ExportScene(model.importer(), mFolder.path("out.3mf")));
    EXPECT_TRUE(ByteView(loadFile(mFolder.path("out.3mf"))).startsWith("PK"));
}

TEST_F(ExportSceneOf, AnImportersImageFoldersApplyAndItsWarningIsNotRepeated) {
    mFolder.save("elsewhere/maps/skin.png", mFiles.extract("art/skin.png").mapped());
    const std::string path = mFolder.path("out.glb");
    const Settings folders = { { "IMPORT_LEGACY_IMAGE_FOLDERS", mFolder.path("elsewhere") } };
    const auto holdsTheSkin = [&] {
        const Bytes glb = loadFile(path);
        return ByteView(glb).text().find(ByteView(pngOf(testPattern())).text()) != std::string_view::npos;
    };
    const Imported lacking = fromDisk();
    EXPECT_THAT(lacking.warnings(), HasSubstr("\"skin.png\" was not found"));
    EXPECT_THAT(ExportScene(lacking.importer(), path).warnings, ::testing::IsEmpty());
    EXPECT_FALSE(holdsTheSkin());

    EXPECT_THAT(ExportScene(fromDisk(folders).importer(), path).warnings, ::testing::IsEmpty());
    EXPECT_TRUE(holdsTheSkin());

    const auto inMemory = newImporter(folders);
    ASSERT_NE(inMemory->ReadFileFromMemory(mFiles["art/in.awd"].data(), mFiles["art/in.awd"].size(), 0), nullptr);
    EXPECT_THAT(ExportScene(*inMemory, path).warnings, ::testing::IsEmpty());
    EXPECT_TRUE(holdsTheSkin());
}

TEST_F(ExportSceneOf, TheSceneRecordsWhatTheImportMissedAndNoOutputDoes) {
    const Bytes skin = mFiles.extract("art/skin.png").mapped();
    const Imported model = fromDisk();
    aiString missed;
    ASSERT_TRUE(model->mMetaData->Get("legacy.missingImage.0", missed));
    EXPECT_STREQ(missed.C_Str(), "skin.png");
    EXPECT_FALSE(model->mMetaData->HasKey("legacy.missingImage.1"));

    std::filesystem::remove(mFolder.path("art/shine.png"));
    EXPECT_THAT(ExportScene(model.importer(), mFolder.path("out.glb")).warnings,
            ::testing::ElementsAre(HasSubstr("shine.png")));
    ASSERT_TRUE(ExportScene(model.importer(), mFolder.path("out.assxml")));
    for (const char *name : { "out.glb", "out.assxml" }) {
        EXPECT_EQ(ByteView(loadFile(mFolder.path(name))).text().find("missingImage"), std::string_view::npos) << name;
    }

    mFolder.save("elsewhere/skin.png", skin);
    ExportSettings settings;
    settings.properties.SetPropertyString("IMPORT_LEGACY_IMAGE_FOLDERS", mFolder.path("elsewhere"));
    ASSERT_TRUE(ExportScene(model.importer(), mFolder.path("out.glb"), settings));
    EXPECT_EQ(ReadBack(mFolder.path("out.glb"))->mNumTextures, 1U);
}

TEST_F(ExportSceneOf, AModelFromMemoryWarnsOfAnImageThatOnlyTheImportFound) {
    const auto importer = newImporter();
    importer->SetIOHandler(new MemoryFiles({ { "shine.png", mFiles["art/shine.png"] } }));
    ASSERT_NE(importer->ReadFileFromMemory(mFiles["art/in.awd"].data(), mFiles["art/in.awd"].size(), 0), nullptr);
    BlobIOSystem blobs;
    ExportSettings settings;
    settings.output = &blobs;
    EXPECT_THAT(ExportScene(*importer, "out.glb", settings).warnings, ::testing::ElementsAre(HasSubstr("shine.png")));
}

TEST_F(ExportSceneOf, TheSameModelGivesTheSameBytes) {
    const std::string model = mFolder.save("all.awd", Awd::everything());
    ASSERT_TRUE(ExportScene(Imported::fromDisk(model).importer(), mFolder.path("a.glb")));
    ASSERT_TRUE(ExportScene(Imported::fromDisk(model).importer(), mFolder.path("b.glb")));
    EXPECT_EQ(loadFile(mFolder.path("a.glb")), loadFile(mFolder.path("b.glb")));
}

TEST_F(ExportSceneOf, AnImportersOptionsApply) {
    const std::string path = mFolder.path("out.glb");
    EXPECT_THAT(ExportScene(fromDisk({ { "EXPORT_LEGACY_GLTF", "assimp" } }).importer(), path).warnings,
            ::testing::ElementsAre(HasSubstr("leaves out 1 specular texture")));
    EXPECT_THAT(ExportScene(fromDisk({ { "EXPORT_LEGACY_GLTF", "best" } }).importer(), path).error,
            HasSubstr("complete|assimp"));
}

TEST_F(ExportSceneOf, AVirtualModelGoesThroughTheCallersIoSystems) {
    const Imported model = Imported::fromFiles(mFiles, "art/in.awd");
    BlobIOSystem blobs;
    ExportSettings settings;
    settings.format = "obj";
    settings.output = &blobs;
    ASSERT_TRUE(ExportScene(model.importer(), blobs.GetMagicFileName(), settings));
    const std::unique_ptr<aiExportDataBlob> chain(blobs.GetBlobChain());
    std::map<std::string, std::string> files;
    for (const aiExportDataBlob *blob = chain.get(); blob != nullptr; blob = blob->next) {
        files[blob->name.C_Str()].assign(static_cast<const char *>(blob->data), blob->size);
    }
    EXPECT_EQ(files.size(), 4U);
    EXPECT_THAT(files["mtl"], HasSubstr("map_Kd $blobfile_1_skin.png"));
    EXPECT_EQ(bytesOf(files["$blobfile_1_skin.png"]), mFiles["art/skin.png"]);
    EXPECT_THAT(ExportScene(model.importer(), "out.glb").error, HasSubstr("cannot write out.glb"));
}

TEST_F(ExportSceneOf, AnotherImporterIsWrittenByAssimpAlone) {
    Importer importer;
    ASSERT_NE(importer.ReadFile(mFolder.save("in.obj", bytesOf("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")), 0), nullptr);
    ASSERT_TRUE(ExportScene(importer, mFolder.path("ours.glb")));
    ASSERT_EQ(Exporter().Export(importer.GetScene(), "glb2", mFolder.path("stock.glb")), aiReturn_SUCCESS);
    EXPECT_EQ(loadFile(mFolder.path("ours.glb")), loadFile(mFolder.path("stock.glb")));
}

TEST_F(ExportSceneOf, AFailureNamesItsCause) {
    const Imported model = fromDisk();
    const auto errorOf = [&](const char *name, const char *format = "") {
        return ExportScene(model.importer(), mFolder.path(name), { format }).error;
    };
    EXPECT_THAT(errorOf("no/out.glb"), HasSubstr("out.glb: No such file or directory"));
    EXPECT_THAT(errorOf("out.glb", "nonsense"), HasSubstr("nonsense"));
    EXPECT_THAT(errorOf("out.xyz"), HasSubstr("\".xyz\""));
    EXPECT_THAT(ExportScene(Importer(), mFolder.path("out.glb")).error, HasSubstr("no scene"));
}

TEST_F(ExportSceneOf, AFailedSideFileSparesTheEarlierOutput) {
    mFolder.save("out/a.gltf", bytesOf("earlier"));
    mFolder.save("out/a.bin/is a folder", {});
    // A read-only file is not replaced, but root can write into it.
    for (const auto permissions : { std::filesystem::perms::owner_all, std::filesystem::perms::owner_read }) {
        std::filesystem::permissions(mFolder.path("out/a.gltf"), permissions);
        EXPECT_THAT(ExportScene(fromDisk().importer(), mFolder.path("out/a.gltf")).error, HasSubstr("a.bin"));
        EXPECT_EQ(loadFile(mFolder.path("out/a.gltf")), bytesOf("earlier"));
        EXPECT_THAT(listFolder(mFolder.path("out")), ::testing::ElementsAre("a.bin", "a.gltf"));
    }
}

TEST_F(ExportSceneOf, AnOutputThatIsALinkStaysOne) {
    std::filesystem::create_symlink(mFolder.save("real.glb", {}), mFolder.path("link.glb"));
    ASSERT_TRUE(ExportScene(fromDisk().importer(), mFolder.path("link.glb")));
    EXPECT_TRUE(ByteView(loadFile(mFolder.path("real.glb"))).startsWith("glTF"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
