// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/ImportError.h"
#include "Cli/Usage.h"
#include "Plugin/OptionList.h"
#include "programs/Process.h"
#include "support/Matchers.h"

#include <assimp/version.h>

#include <filesystem>
#include <regex>

namespace Assimp::Legacy::Testing {

namespace {

void expectUsageError(const Words &arguments, const std::string &advice) {
    const Outcome outcome = runLauncher(arguments);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, AllOf(StartsWith("assimp-legacy: "), HasSubstr(advice)));
    EXPECT_EQ(outcome.out, "");
}

// Returns the path of the launcher's copy.
std::string copyLauncherTo(const std::filesystem::path &prefix, bool withLibrary) {
    const std::filesystem::path launcher = ASSIMP_TEST_LAUNCHER;
    const auto copy = [&](const std::filesystem::path &file) {
        const auto target = prefix / file.lexically_relative(launcher.parent_path().parent_path());
        std::filesystem::create_directories(target.parent_path());
        std::filesystem::copy_file(file, target);
        return target.string();
    };
    if (withLibrary) {
        copy(ASSIMP_TEST_PRELOAD);
    }
    return copy(launcher);
}

TEST(Launcher, HelpListsEveryOptionWithItsDefault) {
    const Outcome help = runLauncher({ "--help" });
    EXPECT_EQ(help.status, 0);
    for (const Option &option : allOptions()) {
        EXPECT_THAT(help.out, HasSubstr(std::string(option.key) + '=' + option.defaultValue + '\n'));
        EXPECT_THAT(help.out, HasSubstr(option.help));
    }
    for (const char *format : { "LEGACY", "AWD", "O3D", "ARP", "AVA" }) {
        EXPECT_THAT(help.out, HasSubstr(std::string("IMPORT_") + format));
    }
    EXPECT_EQ(runLauncher({}).out, help.out);
}

// The first group of each match in the files of one of the project's folders.
Words findIn(const std::string &folder, const std::string &pattern) {
    const std::regex wanted(pattern);
    Words found;
    for (const auto &entry : std::filesystem::directory_iterator(ASSIMP_TEST_SOURCE_DIR "/" + folder)) {
        const Bytes bytes = entry.path().extension() != ".jpg" ? loadFile(entry.path().string()) : Bytes();
        const std::string text(bytes.begin(), bytes.end());
        std::for_each(std::sregex_iterator(text.begin(), text.end(), wanted), {},
                [&](const std::smatch &match) { found.push_back(match[1]); });
    }
    return found;
}

TEST(Launcher, TheDocsAndHeadersGiveTheTrueDefaults) {
    const Words rows = findIn("docs", R"(\| (`IMPORT_\w+` \|[^|]*)\|)");
    const Words comments = findIn("include/assimp_legacy", R"(\. Default (.*\n#define \w+))");
    EXPECT_THAT(comments, Not(::testing::IsEmpty()));
    for (const Option &option : allOptions()) {
        const std::string key = option.key;
        const std::string value = *option.defaultValue != '\0' ? option.defaultValue : "none";
        if (key.rfind("IMPORT_", 0) == 0) {
            EXPECT_THAT(rows, ::testing::Contains(::testing::MatchesRegex(message('`', key, "` . `?", value, "`? "))));
        }
        for (const std::string &comment : comments) {
            if (comment.substr(comment.rfind(' ') + 1) == "AI_CONFIG_" + key) {
                EXPECT_THAT(comment, ::testing::ContainsRegex(message("^\"?", value, "\"?[.,:] ")));
            }
        }
    }
}

TEST(Launcher, TheDocsListEveryDefaultInWhichConvertDiffers) {
    const std::vector<Option> options = allOptions();
    const Bytes page = loadFile(ASSIMP_TEST_SOURCE_DIR "/docs/converting.md");
    for (const Launcher::ConvertDefault &own : Launcher::kConvertDefaults) {
        const auto option = std::find_if(
                options.begin(), options.end(), [&](const Option &each) { return std::string(each.key) == own.key; });
        ASSERT_NE(option, options.end());
        EXPECT_THAT(std::string(page.begin(), page.end()),
                HasSubstr(message(own.key, "` | `", option->defaultValue, "` | `", own.value, '`')));
    }
}

TEST(Launcher, ManualPageAndHelpListEveryKeyAndFlag) {
    const std::string help = runLauncher({ "convert", "--help" }).out;
    const std::string manual = std::regex_replace(runLauncher({ "--help=man" }).out, std::regex(R"(\\-)"), "-");
    EXPECT_THAT(manual, StartsWith(".TH "));
    for (const Option &option : allOptions()) {
        EXPECT_THAT(manual, AllOf(HasSubstr(option.key), HasSubstr(option.help)));
    }
    for (const Launcher::Example &example : Launcher::kExamples) {
        EXPECT_THAT(manual, HasSubstr(example.arguments));
    }
    for (const Launcher::Flag &flag : Launcher::kFlags) {
        EXPECT_THAT((Words{ help, manual }), ::testing::Each(AllOf(HasSubstr(flag.name), HasSubstr(flag.help))));
    }
}

TEST(Launcher, CompletesCommandsFlagsKeysAndValues) {
    const auto complete = [](const std::string &line) {
        const char *script = R"sh(eval "$("$0" --help=bash)"; COMP_LINE=$1 COMP_POINT=${#1} _assimp_legacy
                echo -n "${COMPREPLY[*]}")sh";
        return runProgram({ "bash", "-c", script, ASSIMP_TEST_LAUNCHER, "assimp-legacy " + line }).out;
    };
    EXPECT_EQ(complete("--set IMPORT_ARP_LOD=0 con"), "convert");
    EXPECT_EQ(complete("convert in --f"), "--force");
    EXPECT_EQ(complete("convert in --to gl"), "glb gltf");
    EXPECT_EQ(complete("--set IMPORT_O3D_U"), "IMPORT_O3D_UP_AXIS=");
    EXPECT_EQ(complete("convert --set=IMPORT_O3D_UP_AXIS="), "x y z auto");
    EXPECT_EQ(complete("export con"), "");
}

TEST(Launcher, PrintsBothVersions) {
    EXPECT_THAT(runLauncher({ "--version" }).out,
            AllOf(StartsWith("assimp-legacy 1."), HasSubstr(message("Assimp ", aiGetVersionMajor(), '.'))));
}

TEST(Launcher, SuggestsTheKeyThatWasMeant) {
    for (const char *typed : { "IMPORT_ARP_ANIMATION=x", "animations=x", "AI_CONFIG_IMPORT_ARP_ANIMATIONS=x" }) {
        expectUsageError({ "--set", typed, "version" }, "did you mean IMPORT_ARP_ANIMATIONS?");
    }
}

TEST(Launcher, SaysWhichValuesAreAllowed) {
    expectUsageError({ "--set", "IMPORT_LEGACY_KEEP_IMAGES=ture", "version" }, "true or false");
    expectUsageError({ "--set=IMPORT_O3D_UP_AXIS=w", "version" }, "x|y|z");
    expectUsageError({ "version", "--set", "IMPORT_LEGACY_MAX_DEPTH=0" }, "a whole number from 1");
    expectUsageError({ "--set", "IMPORT_ARP_LOD", "version" }, "IMPORT_ARP_LOD=VALUE");
    expectUsageError({ "--set" }, "KEY=VALUE");
    expectUsageError({ "--run" }, "needs a program");
}

TEST(Launcher, GivesTheRightCallForAWrongOne) {
    expectUsageError({ "export", "a.awd", "a.glb", "b.awd", "b.glb" }, "assimp-legacy convert PATH...");
    expectUsageError({ "export", "a.awd", "a.xyz" }, "assimp-legacy export a.awd a.glb");
    expectUsageError({ "export", "a.awd" }, "assimp-legacy export a.awd a.glb");
    expectUsageError({ "export", "a.awd", "a.glb", "--scale", "2" }, "assimp-legacy convert a.awd --scale N");
    expectUsageError({ "a.awd", "a.glb" }, "assimp-legacy export a.awd a.glb");
    expectUsageError({ "a.awd" }, "assimp-legacy convert a.awd");
    expectUsageError({ "covnert", "a.awd" }, "no command \"covnert\"");
}

TEST(Launcher, LeavesAssimpsOwnFlagsToIt) {
    const TemporaryFolder folder;
    const std::string model = ASSIMP_TEST_MODELS_DIR "/AWD/sunflower.awd";
    EXPECT_EQ(runLauncher({ "export", model, "a.xyz", "-tri", "-fstl" }, folder.path()).status, 0);
    EXPECT_EQ(runLauncher({ "export", model, "b", "--format=ply" }, folder.path()).status, 0);
    EXPECT_EQ(runLauncher({ "export", "--help" }).status, 0);
}

TEST(Launcher, RunsTheToolThatItWasBuiltForWhateverIsOnPath) {
    const TemporaryFolder folder;
    std::filesystem::create_symlink("/bin/false", folder.path("assimp"));
    EXPECT_THAT(runProgram({ "env", "-i", "PATH=" + folder.path(), ASSIMP_TEST_LAUNCHER, "listext" }).out,
            HasSubstr("*.awd"));
}

TEST(Launcher, StopsInAnotherAssimpAndNamesBothVersions) {
    const std::string series = message(aiGetVersionMajor(), '.', aiGetVersionMinor(), '.');
    const Outcome outcome = runLauncher(
            { "--run", "sh", "-c", "LD_PRELOAD=$LD_PRELOAD:$0 exec /bin/echo started", ASSIMP_TEST_OTHER_ASSIMP });
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err,
            AllOf(HasSubstr(message("built for Assimp ", series, aiGetVersionPatch())),
                    HasSubstr("uses Assimp " + series + "99")));
    EXPECT_EQ(outcome.out, "");
}

TEST(Launcher, NamesAProgramThatIsMissing) {
    const Outcome outcome = runLauncher({ "--run", "/no/such/program" });
    EXPECT_EQ(outcome.status, 127);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("/no/such/program"), Not(HasSubstr("utils"))));
}

TEST(Launcher, PassesOnArgumentsAndExitStatus) {
    const Outcome outcome = runLauncher({ "--run", "sh", "-c", "echo \"$1\"; exit 7", "sh", "--set" });
    EXPECT_EQ(outcome.status, 7);
    EXPECT_EQ(outcome.out, "--set\n");
}

TEST(Launcher, KeepsTheUsersOwnPreloadFirst) {
    const Outcome outcome =
            runProgram({ "env", "LD_PRELOAD=libm.so.6", ASSIMP_TEST_LAUNCHER, "--run", "printenv", "LD_PRELOAD" });
    EXPECT_THAT(outcome.out, AllOf(StartsWith("libm.so.6:"), HasSubstr("assimp-legacy-preload")));
}

TEST(Launcher, WorksFromAFolderThatLdPreloadCannotName) {
    const TemporaryFolder folder;
    const std::string launcher = copyLauncherTo(folder.path("my tools: $LIB"), true);
    std::filesystem::create_symlink(launcher, folder.path("link"));
    EXPECT_THAT(runProgram({ folder.path("link"), "listext" }).out, HasSubstr("*.awd"));
    EXPECT_THAT(runProgram({ launcher, "--run", "sh", "-c", "\"$0\" listext | cat", ASSIMP_TEST_TOOL }).out,
            HasSubstr("*.awd"));
}

TEST(Launcher, ReportsAMissingLibrary) {
    const TemporaryFolder folder;
    const Outcome outcome = runProgram({ copyLauncherTo(folder.path(), false), "listext" });
    EXPECT_NE(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("assimp-legacy-preload"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
