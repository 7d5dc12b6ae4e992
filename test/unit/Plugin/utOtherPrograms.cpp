// SPDX-License-Identifier: BSD-3-Clause
// What --run does for programs that choose files by their extension.
#include "programs/Process.h"
#include "support/Matchers.h"

namespace Assimp::Legacy::Testing {

namespace {

Outcome runCProgram(Words arguments) {
    arguments.insert(arguments.begin(), { "--run", ASSIMP_TEST_C_API_CLIENT });
    return runLauncher(arguments);
}

TEST(OtherPrograms, GetOurModelsUnderAnotherFormatsExtension) {
    const TemporaryFolder folder;
    for (const auto &[sample, name] :
            { std::pair("/AWD/sunflower.awd", "model.fbx"), std::pair("/O3D/tang.o3dtgz", "model.glb"),
                    std::pair("/ARP/signer.jar", "model.DAE"), std::pair("/AVA/clownfish.ava", "model.obj") }) {
        const std::string path = ASSIMP_TEST_MODELS_DIR + std::string(sample);
        const Outcome disguised = runCProgram({ folder.save(name, loadFile(path)) });
        EXPECT_EQ(disguised.status, 0) << disguised.err;
        EXPECT_THAT(disguised.out, HasSubstr(std::string(sample + 1, 3))) << sample;
    }
}

TEST(OtherPrograms, KeepAssimpsImportersForItsOwnFormats) {
    const TemporaryFolder folder;
    EXPECT_EQ(runCProgram({ folder.save("a.obj", bytesOf("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")) }).status, 0);
    EXPECT_THAT(runCProgram({ folder.save("a.fbx", bytesOf("not a model at all")) }).out, HasSubstr("FBX"));
}

TEST(OtherPrograms, GetAFileThatOnlyStartsLikeOursFromItsOwnImporter) {
    const TemporaryFolder folder;
    Bytes stl = bytesOf("AWD transfer case");
    stl.resize(84 + 50);
    stl[80] = 1;
    for (const size_t coordinate : { 6U, 10U }) { // The second corner's x and the third one's y become 2.
        stl[84 + 4 * coordinate + 3] = 0x40;
    }
    EXPECT_EQ(runCProgram({ folder.save("wheel.stl", stl) }).status, 0);
    stl.resize(40);
    EXPECT_THAT(runCProgram({ folder.save("short.stl", stl) }).out, StartsWith("AWD: "));
}

TEST(OtherPrograms, FindOurImportersByExtension) {
    const Outcome outcome = runCProgram({ "--describe", "awd", "o3dtgz", "jarp", "ava", "aw", "obj" });
    EXPECT_EQ(outcome.out,
            "Away3D AWD Importer\nGoogle O3D Importer\nUEA ARP Signing Avatar Importer\nHash AVA Importer\nnone\n"
            "Wavefront Object Importer\n");
}

} // namespace

} // namespace Assimp::Legacy::Testing
