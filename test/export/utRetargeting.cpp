// SPDX-License-Identifier: BSD-3-Clause
// Converts signers as docs/arp.md says, and plays their signs on another humanoid with examples/retarget.js.
#include "conformance/Corpus.h"
#include "programs/Process.h"
#include "programs/Readers.h"

#include <filesystem>
#include <sstream>

namespace Assimp::Legacy::Testing {

namespace {

std::vector<Case> realAvatars() {
    std::vector<Case> cases;
    std::copy_if(corpusCases().begin(), corpusCases().end(), std::back_inserter(cases),
            [](const Case &entry) { return entry.file.rfind("arp/", 0) == 0 && !entry.refuse && !entry.animations; });
    return cases;
}

/** The folder of the first JSON sign that a case names. */
std::string realSignFolder() {
    for (const Case &entry : corpusCases()) {
        if (entry.animations && std::filesystem::path(*entry.animations).extension() == ".txt") {
            return std::filesystem::path(corpusFolder() + *entry.animations).parent_path().string();
        }
    }
    return "";
}

void expectSignsToCarryOver(const std::string &avatar, const std::string &signs, size_t partCount) {
    if (!hasNodeModules()) {
        GTEST_SKIP() << "three.js is not installed";
    }
    const TemporaryFolder folder;
    const std::string glb = folder.path("signer.glb");
    const Outcome converted = runLauncher({ "--set", "IMPORT_ARP_ANIMATIONS=" + signs, "--set",
            "IMPORT_ARP_BONE_NAMES=humanoid", "--set", "IMPORT_ARP_REST_POSE=t", "export", avatar, glb });
    ASSERT_EQ(converted.status, 0) << converted.err;
    EXPECT_EQ(validatorErrors(glb), "");
    const Outcome played = runProgram({ "node", ASSIMP_TEST_SOURCE_DIR "/test/three/retargeting.js", glb });
    ASSERT_EQ(played.status, 0) << played.err;

    std::map<std::string, double> worst;
    std::istringstream lines(played.out);
    for (std::string part; lines >> part;) {
        lines >> worst[part];
        ::testing::Test::RecordProperty(part, std::to_string(worst[part]));
    }
    ASSERT_EQ(worst.size(), partCount) << played.out;
    for (const auto &[part, value] : worst) {
        // No turn of a hand makes up for knuckles that lie differently in it.
        EXPECT_LT(value, part == "hips" ? 0.01 : part == "knuckles" ? 25 : 5) << part;
    }
}

TEST(Retargeting, PlaysTheSampleSignOnAnotherHumanoid) {
    expectSignsToCarryOver(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar", ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json", 7);
}

class RealSigner : public ::testing::TestWithParam<Case> {};

TEST_P(RealSigner, PlaysRealSignsOnAnotherHumanoid) {
    expectSignsToCarryOver(GetParam().path(), realSignFolder(), 9);
}

INSTANTIATE_TEST_SUITE_P(Retargeting, RealSigner, ::testing::ValuesIn(realAvatars()), caseName);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(RealSigner);

} // namespace

} // namespace Assimp::Legacy::Testing
