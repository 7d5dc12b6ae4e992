// SPDX-License-Identifier: BSD-3-Clause
#include "ConvertTesting.h"

namespace Assimp::Legacy::Testing {

namespace {

class ConvertWorkers : public ConvertCommand {
protected:
    /**
     * Starts a run, $run, and does @p action while it is stuck in its first model: that has written a draft, and now
     * waits at a pipe in the place of a side file.
     */
    Outcome whileStuck(const std::string &action, const std::string &flags = "-j1") const {
        folder.save("in/large.awd", awdShowing("the longest name", true));
        saveModels({ "in/a.awd", "in/b.awd" });
        return shell("await() { for ((i = 0; i < 3000; i++)); do eval \"$1\" && return; sleep 0.01; done; kill -9 "
                     "$run; exit 99; }\n"
                     "mkdir out; mkfifo out/large.mtl; env --default-signal=INT \"$0\" convert in -o out --to obj " +
                flags +
                " & run=$!\nawait 'compgen -G \"out/.*.part\" >/dev/null'; read -r worker < <(cat "
                "/proc/$run/task/*/children)\n" +
                action);
    }

    // Two signals at once would count as one.
    const std::string interruptTwice =
            "kill -INT $run; await 'grep -Eq \"^ShdPnd:\\s0+$\" /proc/$run/status'; kill -INT $run; "
            "await '! kill -0 $run 2>/dev/null'; wait $run";
};

TEST_F(ConvertWorkers, ACrashFailsOneModelByName) {
    const Outcome outcome = whileStuck("kill -SEGV $worker; wait $run");
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "2 converted into out, 1 failed\n");
    EXPECT_THAT(outcome.err, StartsWith("in/large.awd: error: the conversion crashed (Segmentation fault)"));
    EXPECT_THAT(filesIn("out"), Not(::testing::Contains(::testing::EndsWith(".part"))));
}

// The worker is killed at the pipe, twice: among its batch, and then alone.
TEST_F(ConvertWorkers, ACrashInABatchFailsOnlyItsOwnModel) {
    constexpr int kModels = 70;
    for (int i = 0; i < kModels; ++i) {
        saveModels({ "in/m" + std::to_string(i) + ".awd" });
    }
    const Outcome outcome = whileStuck(
            "kill -SEGV $worker; await '[[ ! -e /proc/$worker ]]'; "
            "await 'read -r worker < <(cat /proc/$run/task/*/children); [[ $worker ]]'; kill -SEGV $worker; wait $run");
    EXPECT_EQ(outcome.out, std::to_string(kModels + 2) + " converted into out, 1 failed\n");
    EXPECT_THAT(outcome.err, StartsWith("in/large.awd: error: the conversion crashed"));
    EXPECT_THAT(filesIn("out"), Not(::testing::Contains(::testing::EndsWith(".part"))));
}

TEST_F(ConvertWorkers, ACrashInRecognisingAFileCostsOnlyThatFile) {
    saveUnpacked("in");
    saveModels({ "in/a.awd", "in/fatal.awd", "in/fatal.txt", "in/sub/b.awd" });
    const Outcome outcome = runProgram(
            { "env", std::string("LD_PRELOAD=") + ASSIMP_TEST_FATAL_FILES, ASSIMP_TEST_LAUNCHER, "convert", "in" },
            folder.path());
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err,
            AllOf(HasSubstr("in/fatal.awd: error: the conversion crashed"),
                    HasSubstr("in/fatal.txt: warning: passed over: a look at it ended in a crash")));
    EXPECT_THAT(filesIn("converted"), ElementsAre("a.glb", "scene.glb", "sub/b.glb"));
}

TEST_F(ConvertWorkers, OneProcessServesManyModels) {
    const Outcome outcome =
            whileStuck("mkfifo out/b.mtl; cat out/large.mtl >/dev/null; await '[[ -f out/a.obj ]]'; "
                       "grep -qw $worker /proc/$run/task/*/children && echo same; cat out/b.mtl >/dev/null; wait $run");
    EXPECT_THAT(outcome.out, StartsWith("same\n3 converted"));
}

TEST_F(ConvertWorkers, ASecondCtrlCStopsAtOnceAndLeavesNothing) {
    const Outcome outcome = whileStuck(interruptTwice);
    EXPECT_EQ(outcome.status, 130);
    EXPECT_EQ(outcome.out, "0 converted into out, 0 failed, 3 left for the next run\n");
    EXPECT_THAT(filesIn("out"), ElementsAre("large.mtl"));
}

TEST_F(ConvertWorkers, ASecondCtrlCStopsARunWithoutProcessesToo) {
    EXPECT_EQ(
            whileStuck("[[ -z $worker ]] && ls /proc/$run/task | wc -l; " + interruptTwice, "--in-process").out, "1\n");
}

TEST_F(ConvertWorkers, EndWithAKilledRunWhoseDraftsTheNextRemoves) {
    EXPECT_EQ(whileStuck("kill -9 $run; await '! grep -qs \"^State:.[RSD]\" /proc/$worker/status'").status, 0);
    std::filesystem::remove(folder.path("out/large.mtl"));
    EXPECT_THAT(filesIn("out"), ElementsAre(::testing::EndsWith(".part")));
    EXPECT_EQ(converted({ "in", "-o", "out" }), 3);
    EXPECT_THAT(filesIn("out"), ElementsAre("a.glb", "b.glb", "large.glb"));
}

TEST_F(ConvertWorkers, ASecondRunWaitsForTheFirst) {
    saveModels({ "other/a.awd" });
    const Outcome outcome = whileStuck(
            "\"$0\" convert other -o out --to obj 2>said & await '[[ -s said ]]'; cat out/large.mtl >/dev/null; wait");
    EXPECT_EQ(outcome.out, "3 converted into out, 0 failed\n1 converted into out, 0 failed\n");
    EXPECT_THAT(textOf("said"), HasSubstr("waiting for another run"));
    EXPECT_THAT(filesIn("out"), ::testing::IsSupersetOf({ "a.obj", "a.awd.obj" }));
}

TEST_F(ConvertWorkers, GiveWhatARunWithoutProcessesGives) {
    folder.save("in/a.awd", Awd::everything());
    folder.save("in/b.o3dtgz", O3DScenes::triangle().archive());
    folder.save("in/bad.awd", {});
    const Outcome with = convert({ "in", "-o", "with", "-j1", "--scale=3" });
    const Outcome without = convert({ "in", "-o", "without", "--in-process", "--scale=3" });
    EXPECT_EQ(with.err, without.err);
    EXPECT_THAT(filesIn("without"), ElementsAre("a.glb", "b.glb"));
    EXPECT_EQ(shell("diff -r -x '.*' with without").status, 0);
}

} // namespace

} // namespace Assimp::Legacy::Testing
