// SPDX-License-Identifier: BSD-3-Clause
// F3D reads glTF through VTK, which is stricter in places than the format, and then draws nothing.
#include "programs/Process.h"
#include "support/Matchers.h"

#include <assimp_legacy/Export.h>

namespace Assimp::Legacy::Testing {

namespace {

TEST(F3d, DrawsModelsWithSparseMorphTargets) {
    constexpr int kSide = 64;
    if (runProgram({ "sh", "-c", "command -v f3d && command -v xvfb-run" }).status != 0) {
        GTEST_SKIP() << "this test needs f3d and xvfb";
    }
    const TemporaryFolder folder;
    const Words samples = { "ARP/signer.jar", "AWD/sunflower.awd" };
    Words command = { "xvfb-run", "--auto-servernum", "sh", "-ec",
        R"(for each; do f3d --dry-run --resolution=64,64 --bg-color=0,0,1 --output="$each.png" "$each"; done)", "sh" };
    for (const std::string &sample : samples) {
        command.push_back(folder.path(sample.substr(0, 3) + ".glb"));
        ASSERT_TRUE(ExportScene(Imported::fromDisk(ASSIMP_TEST_MODELS_DIR "/" + sample).importer(), command.back()));
    }
    const Outcome outcome = runProgram(command);
    ASSERT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    for (const std::string &sample : samples) {
        const Bytes png = loadFile(folder.path(sample.substr(0, 3) + ".glb.png"));
        const Pixels picture = decodePng(png.data(), png.size());
        int drawn = 0;
        for (int i = 0; i < kSide * kSide; ++i) {
            drawn += picture.at(i % kSide, i / kSide) != picture.at(0, 0) ? 1 : 0;
        }
        EXPECT_GT(drawn, kSide * kSide / 50) << sample;
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
