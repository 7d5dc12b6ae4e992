// SPDX-License-Identifier: BSD-3-Clause
#include "programs/Process.h"
#include "support/Matchers.h"
#include "writers/AWDWriter.h"

namespace Assimp::Legacy::Testing {

namespace {

// Runs c_api_client with a depth limit that the model exceeds.
Outcome runClient(const Words &arguments) {
    const TemporaryFolder folder;
    Words command = { "--set", "IMPORT_LEGACY_MAX_DEPTH=1", "--run", ASSIMP_TEST_C_API_CLIENT,
        folder.save("in.awd", Awd::everything()) };
    command.insert(command.end(), arguments.begin(), arguments.end());
    return runLauncher(command);
}

TEST(CApiSettings, ArriveWithAndWithoutAPropertyStore) {
    EXPECT_THAT(runClient({}).out, HasSubstr("IMPORT_LEGACY_MAX_DEPTH"));
    EXPECT_THAT(runClient({ "integer", "UNRELATED", "1" }).out, HasSubstr("IMPORT_LEGACY_MAX_DEPTH"));
}

TEST(CApiSettings, YieldToTheProgramsOwnAndItsExportIsPrepared) {
    for (const char *type : { "integer", "string" }) {
        const Outcome outcome = runClient({ type, "IMPORT_LEGACY_MAX_DEPTH", "99" });
        EXPECT_EQ(outcome.status, 0) << type;
        EXPECT_THAT(outcome.out, HasSubstr("\"targetNames\"")) << type;
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
