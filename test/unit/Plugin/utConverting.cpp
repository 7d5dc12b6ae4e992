// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "programs/Process.h"
#include "programs/Readers.h"
#include "support/Matchers.h"
#include "writers/AWDWriter.h"

#include <assimp_legacy/ImporterBase.h>

#include <filesystem>
#include <fstream>

namespace Assimp::Legacy::Testing {

namespace {

// Signs and other files that go with a model are left out.
Words sampleModels() {
    Words paths;
    const auto importer = newImporter();
    for (const auto &entry : std::filesystem::recursive_directory_iterator(ASSIMP_TEST_MODELS_DIR)) {
        const std::string extension = extensionOf(entry.path().string());
        if (entry.is_regular_file() &&
                dynamic_cast<ImporterBase *>(importer->GetImporter(extension.c_str())) != nullptr) {
            paths.push_back(entry.path().string());
        }
    }
    return paths;
}

Bytes awdWithImage(const std::string &imagePath) {
    Awd::Writer out;
    const Awd::Address skin = out.material("skin", 2, { out.u32(2, out.texture("skin", bytesOf(imagePath), false)) });
    out.instance({ "thing" }, out.geometry("shape", { Awd::triangle() }), { skin });
    return out.file();
}

std::string folderLineIn(const std::string &page) {
    std::ifstream in(ASSIMP_TEST_SOURCE_DIR "/" + page);
    std::string line;
    while (std::getline(in, line) && line.find("# Convert a folder") == std::string::npos) {
    }
    while (std::getline(in, line) && line.rfind("```", 0) != 0) {
    }
    std::string command;
    while (std::getline(in, line) && line != "```") {
        command += line + '\n';
    }
    return command;
}

class ConvertingTo : public ::testing::TestWithParam<std::string> {
protected:
    void expectConverts(const std::string &model) const {
        SCOPED_TRACE(model);
        const TemporaryFolder folder;
        const std::string name = "out." + GetParam();
        const Outcome outcome = runLauncher({ "export", model, name }, folder.path());
        ASSERT_EQ(outcome.status, 0) << outcome.err;
        if (GetParam().rfind("gl", 0) == 0) {
            EXPECT_THAT(outcome.out, HasSubstr("v. 2"));
            EXPECT_EQ(validatorErrors(folder.path(name)), "");
        }
        const Moments expected = momentsOf(Pose(Imported::fromDisk(model, { { "IMPORT_ARP_LOD", "0" } }).scene()));
        const Moments actual = momentsOf(Pose(*ReadBack(folder.path(name))));
        EXPECT_NEAR(actual.area, expected.area, 1e-3 * expected.area);
        EXPECT_THAT(actual.centroid, IsWithin(1e-3 * expected.spread.Length(), expected.centroid));
        EXPECT_THAT(actual.uv, IsWithin(1e-3, expected.uv));
    }
};

TEST_P(ConvertingTo, WorksForOurSamplesWithABareOutputName) {
    const Words models = sampleModels();
    ASSERT_FALSE(models.empty());
    for (const std::string &model : models) {
        expectConverts(model);
    }
}

TEST_P(ConvertingTo, WorksForAnAwdFileWithEveryBlock) {
    const TemporaryFolder folder;
    expectConverts(folder.save("everything.awd", Awd::everything()));
}

TEST_P(ConvertingTo, FailsWhereTheOutputCannotBeWritten) {
    const TemporaryFolder folder;
    const Outcome outcome =
            runLauncher({ "export", folder.save("in.awd", awdWithImage("")), "none/out." + GetParam() }, folder.path());
    EXPECT_NE(outcome.status, 0);
    EXPECT_THAT(outcome.out, HasSubstr("ERROR: cannot write none/out."));
    EXPECT_THAT(outcome.err, HasSubstr(": error: cannot write none/out."));
}

INSTANTIATE_TEST_SUITE_P(Formats, ConvertingTo, ::testing::Values("glb", "gltf", "fbx", "dae", "obj"),
        [](const auto &each) { return each.param; });

TEST(Converting, KeepsTheEarlierFileWhenTheOutputIsCutShort) {
    const TemporaryFolder folder;
    folder.save("in.awd", Awd::everything());
    folder.save("out.obj", bytesOf("earlier"));
    const char *withSmallFiles = "trap '' XFSZ; ulimit -f 1; \"$0\" export in.awd out.obj >/dev/null 2>&1";
    EXPECT_NE(runProgram({ "sh", "-c", withSmallFiles, ASSIMP_TEST_LAUNCHER }, folder.path()).status, 0);
    EXPECT_EQ(loadFile(folder.path("out.obj")), bytesOf("earlier"));
    EXPECT_THAT(listFolder(folder.path()), ::testing::ElementsAre("in.awd", "out.obj"));
}

TEST(Converting, NeverReplacesItsInput) {
    const TemporaryFolder folder;
    folder.save("scene.json", Awd::everything());
    folder.save("model.bin", Awd::everything());
    std::filesystem::create_symlink("scene.json", folder.path("link.glb"));
    for (const Words &call :
            std::vector<Words>{ { "export", "scene.json", "./scene.json" }, { "export", "scene.json", "link.glb" },
                    { "export", "scene.json", "-fassjson" }, { "export", "model.bin", "model.gltf" } }) {
        const Outcome outcome = runLauncher(call, folder.path());
        EXPECT_NE(outcome.status, 0);
        EXPECT_THAT(outcome.err, HasSubstr("would replace the input"));
        EXPECT_EQ(loadFile(folder.path(call[1])), Awd::everything());
    }
}

TEST(Converting, PrintsNoPercentages) {
    const TemporaryFolder folder;
    folder.save("in.awd", Awd::everything());
    EXPECT_THAT(runLauncher({ "export", "in.awd", "out.glb" }, folder.path()).out,
            AllOf(HasSubstr("wrote"), Not(HasSubstr("%"))));
}

TEST(Converting, FailsAtADamagedModelAndNamesIt) {
    const TemporaryFolder folder;
    Bytes cut = Awd::everything();
    cut.resize(cut.size() / 2);
    folder.save("cut.awd", cut);
    const Outcome outcome = runLauncher({ "export", "cut.awd", "out.glb" }, folder.path());
    EXPECT_NE(outcome.status, 0);
    EXPECT_THAT(outcome.err, StartsWith("cut.awd: error: AWD: "));
    EXPECT_FALSE(std::filesystem::exists(folder.path("out.glb")));
}

TEST(Converting, NamesAFileThatNoImporterTakes) {
    const TemporaryFolder folder;
    folder.save("notes.unknown", bytesOf("Not-a-model."));
    for (const std::string name : { "notes.unknown", "missing.awd" }) {
        const Outcome outcome = runLauncher({ "export", name, "out.glb" }, folder.path());
        EXPECT_NE(outcome.status, 0);
        EXPECT_THAT(outcome.err, StartsWith(name + ": error: "));
    }
}

TEST(Converting, EmbedsAnImageFromBesideTheModelInSilence) {
    const TemporaryFolder folder;
    folder.save("in/model.awd", awdWithImage("Maps\\Skin.PNG"));
    folder.save("in/maps/skin.png", pngOf(testPattern()));
    EXPECT_EQ(runLauncher({ "export", "in/model.awd", "out.glb" }, folder.path()).err, "");
    const ReadBack scene(folder.path("out.glb"));
    ASSERT_EQ(scene->mNumTextures, 1U);
    EXPECT_EQ(pixelsOf(*scene->mTextures[0]), testPattern());
}

TEST(Converting, EmbedsAnImageFromAFurtherFolderOrSaysOnceThatItIsMissing) {
    const TemporaryFolder folder;
    folder.save("in/model.awd", awdWithImage("../maps/skin.png"));
    folder.save("maps/skin.png", pngOf(testPattern()));
    const std::string missing = runLauncher({ "export", "in/model.awd", "out.glb" }, folder.path()).err;
    EXPECT_THAT(missing, HasSubstr("was not found"));
    EXPECT_EQ(std::count(missing.begin(), missing.end(), '\n'), 1);
    EXPECT_EQ(runLauncher({ "--set", "IMPORT_LEGACY_IMAGE_FOLDERS=maps", "export", "in/model.awd", "out.glb" },
                      folder.path())
                      .err,
            "");
    const ReadBack scene(folder.path("out.glb"));
    ASSERT_EQ(scene->mNumTextures, 1U);
    EXPECT_EQ(pixelsOf(*scene->mTextures[0]), testPattern());
}

TEST(Converting, WarningsReachStandardError) {
    const TemporaryFolder folder;
    folder.save("in.awd", Awd::everything());
    EXPECT_THAT(runLauncher({ "--set", "EXPORT_LEGACY_GLTF=assimp", "export", "in.awd", "out.glb" }, folder.path()).err,
            AllOf(HasSubstr("in.awd: warning: AWD: image \"sky.png\" was not found"),
                    HasSubstr("out.glb: warning: Assimp's glb2 exporter leaves out 1 camera"), HasSubstr("lights"),
                    HasSubstr("morph-weight tracks")));
}

TEST(Converting, SettingsReachTheImporter) {
    const TemporaryFolder folder;
    folder.save("in.awd", Awd::everything());
    const Outcome outcome = runLauncher({ "--set", "IMPORT_LEGACY_MAX_DEPTH=1", "info", "in.awd" }, folder.path());
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("error"), HasSubstr("IMPORT_LEGACY_MAX_DEPTH")));
}

TEST(Converting, LeavesOtherFormatsAlone) {
    const TemporaryFolder folder;
    folder.save("in.obj", bytesOf("mtllib none.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"));
    ASSERT_EQ(runProgram({ ASSIMP_TEST_TOOL, "export", "in.obj", "stock.glb" }, folder.path()).status, 0);
    EXPECT_EQ(runLauncher({ "export", "in.obj", "ours.glb" }, folder.path()).err, "");
    EXPECT_EQ(loadFile(folder.path("ours.glb")), loadFile(folder.path("stock.glb")));
}

TEST(Converting, KeepsTheModelsPathOutOfTheOutput) {
    const TemporaryFolder folder;
    const std::string model = folder.save("private/in.awd", awdWithImage(""));
    for (const char *name : { "out.json", "out.gltf" }) {
        ASSERT_EQ(runLauncher({ "export", model, folder.path(name) }).status, 0);
        const Bytes json = loadFile(folder.path(name));
        EXPECT_THAT(std::string(json.begin(), json.end()), AllOf(HasSubstr("thing"), Not(HasSubstr("private"))));
    }
}

TEST(Converting, TheReadmesLineConvertsAFolder) {
    const std::string line = folderLineIn("README.md");
    EXPECT_EQ(folderLineIn("docs/converting.md"), line);
    const TemporaryFolder folder;
    std::filesystem::create_directory(folder.path("scripts"));
    std::filesystem::create_symlink(ASSIMP_TEST_LAUNCHER, folder.path("scripts/assimp"));
    folder.save("my-models/it's a folder/OLD ONE.AWD", Awd::everything());
    Words models = { "it's a folder/OLD ONE" };
    for (const std::string &sample : sampleModels()) {
        folder.save("my-models/" + std::string(fileNameOf(sample)), loadFile(sample));
        models.emplace_back(stemOf(sample));
    }
    EXPECT_EQ(runProgram({ "sh", "-c", line }, folder.path()).status, 0);
    for (const std::string &model : models) {
        EXPECT_TRUE(ReadBack(folder.path("out/" + model + ".glb"))->HasMeshes()) << model;
    }

    folder.save("my-models/bad.awd", bytesOf("AWD"));
    const Outcome withBadFile = runProgram({ "sh", "-c", line }, folder.path());
    EXPECT_NE(withBadFile.status, 0);
    EXPECT_THAT(withBadFile.err, HasSubstr("my-models/bad.awd: error: "));
}

} // namespace

} // namespace Assimp::Legacy::Testing
