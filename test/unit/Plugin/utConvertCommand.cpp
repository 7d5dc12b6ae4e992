// SPDX-License-Identifier: BSD-3-Clause
#include "ConvertTesting.h"
#include "writers/ARPWriter.h"

#include <rapidjson/document.h>

#include <sys/stat.h>

#include <cstring>
#include <filesystem>
#include <regex>

namespace Assimp::Legacy::Testing {

namespace {

TEST_F(ConvertCommand, FindsModelsByContentAndMirrorsTheTree) {
    saveModels({ "in/a/b/bear.awd", "in/no extension", "in/in disguise.obj" });
    folder.save("in/house.tgz", O3DScenes::triangle().archive());
    folder.save("in/notes.txt", bytesOf("v 0 0 0\n"));
    folder.save("in/wave.json", loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json"));
    std::filesystem::create_directory_symlink("..", folder.path("in/a/circle"));
    mkfifo(folder.path("in/pipe").c_str(), S_IRWXU);
    const Outcome outcome = convert({ "in" });
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(outcome.out, "4 converted into converted, 0 failed, 3 other files passed over\n");
    EXPECT_THAT(filesIn("converted"), ElementsAre("a/b/bear.glb", "house.glb", "in disguise.glb", "no extension.glb"));
    EXPECT_TRUE(ReadBack(folder.path("converted/in disguise.glb"))->HasMeshes());
}

TEST_F(ConvertCommand, WritesWhatExportWrites) {
    folder.save("in.awd", Awd::everything());
    ASSERT_EQ(runLauncher({ "export", "in.awd", "EXPORTED.GLB" }, folder.path()).status, 0);
    ASSERT_EQ(convert({ "--to=.GLB", "-o.", "--", "in.awd" }).status, 0);
    EXPECT_EQ(loadFile(folder.path("in.GLB")), loadFile(folder.path("EXPORTED.GLB")));
}

TEST_F(ConvertCommand, MirrorsSeveralPathsFromWhereTheyPartAndTakesEachModelOnce) {
    saveModels({ "in/x/models/a.awd", "in/y/models/a.awd", "in/y/models/unasked.awd" });
    folder.save("in/notes.txt", bytesOf("notes"));
    EXPECT_EQ(convert({ "in/x/models/", "./in/y/models/a.awd", "in/x", "in/notes.txt", "-o", "out" }).out,
            "2 converted into out, 0 failed, 1 other file passed over\n");
    EXPECT_THAT(filesIn("out"), ElementsAre("x/models/a.glb", "y/models/a.glb"));
}

TEST_F(ConvertCommand, CountsAnUnpackedO3dFolderOnce) {
    saveUnpacked("in/yard");
    saveUnpacked("in/bare");
    std::filesystem::remove(folder.path("in/bare/scene.json"));
    std::filesystem::remove(folder.path("in/bare/aaaaaaaa.o3d"));
    EXPECT_EQ(convert({ "in", "-o", "out" }).status, 0);
    EXPECT_THAT(filesIn("out"), ElementsAre("bare/vertex-buffers.glb", "yard/scene.glb"));
}

TEST_F(ConvertCommand, GoesOnAfterBadFilesAndNamesEach) {
    saveModels({ "in/good.awd" });
    folder.save("in/sub/empty.AVA", {});
    folder.save("in/text.jar", bytesOf("no avatar"));
    std::filesystem::create_symlink("nowhere", folder.path("in/dangling.awd"));
    mkfifo(folder.path("in/pipe.o3d").c_str(), S_IRWXU);
    const Outcome outcome = convert({ "in", "-o", "out" });
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "1 converted into out, 4 failed\n");
    for (const std::string name : { "sub/empty.AVA", "text.jar", "dangling.awd", "pipe.o3d" }) {
        EXPECT_THAT(outcome.err, HasSubstr("in/" + name + ": error: "));
    }
    EXPECT_THAT(filesIn("out"), ElementsAre("good.glb"));
}

TEST_F(ConvertCommand, TakesAHugeExponentInASceneOrASignForZero) {
    const auto addNumber = [&](const std::string &name) {
        std::string text = textOf(name);
        folder.save(name, bytesOf(text.insert(text.find('{') + 1, "\"x\":0.00000000001e-2147483639,")));
    };
    saveUnpacked("in/yard");
    folder.save("in/signer.jar", loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar"));
    folder.save("wave.json", loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json"));
    addNumber("in/yard/scene.json");
    addNumber("wave.json");
    EXPECT_EQ(converted({ "in", "--set=IMPORT_ARP_ANIMATIONS=wave.json" }), 2);
}

TEST_F(ConvertCommand, SaysWhyTheOnlyFileIsNoModel) {
    const Outcome outcome = convert({ ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json" });
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("IMPORT_ARP_ANIMATIONS"));
}

TEST_F(ConvertCommand, PassesOverAJarWithoutAnAvatarUnlessItIsNamedAlone) {
    saveModels({ "in/a.awd" });
    folder.save("in/library.jar", Arp::zipOf({ { "META-INF/MANIFEST.MF", bytesOf("Manifest-Version: 1.0") } }));
    const Outcome outcome = convert({ "in" });
    EXPECT_EQ(outcome.out, "1 converted into converted, 0 failed, 1 other file passed over\n");
    EXPECT_EQ(outcome.err, "");
    const Outcome alone = convert({ "in/library.jar" });
    EXPECT_EQ(alone.status, 1);
    EXPECT_THAT(alone.err, HasSubstr("holds no avatar"));
}

TEST_F(ConvertCommand, SaysToUnpackAMovieOrAnArchive) {
    saveModels({ "a.awd" });
    folder.save("game.swf", bytesOf("CWS\x0D and so on"));
    folder.save("game.zip", Arp::zipOf({ { "ship.awd", awdShowing("fur", true) } }));
    for (const std::string name : { "game.swf", "game.zip" }) {
        for (const Outcome &alone : { convert({ name }), runLauncher({ "export", name, "x.glb" }, folder.path()) }) {
            EXPECT_NE(alone.status, 0);
            EXPECT_THAT(alone.err, AllOf(StartsWith(name + ": error: "), HasSubstr("unpack it first")));
        }
        EXPECT_THAT(convert({ name, "a.awd" }).err, AllOf(StartsWith(name + ": warning: "), HasSubstr("unpack")));
    }
}

TEST_F(ConvertCommand, SaysThatItPassesOverALinkedFolder) {
    saveModels({ "in/sub/a.awd", "elsewhere/b.awd" });
    std::filesystem::create_directory_symlink("../elsewhere", folder.path("in/more"));
    std::filesystem::create_directory_symlink("sub", folder.path("in/again"));
    const std::string said = convert({ "in" }).err;
    EXPECT_THAT(said, AllOf(StartsWith("in/more: warning: "), HasSubstr("name it on the command line")));
    EXPECT_EQ(lineCount(said), 1);
    const Outcome named = convert({ "in", "in/more" });
    EXPECT_EQ(named.err, "");
    EXPECT_THAT(filesIn("converted"), ElementsAre("more/b.glb", "sub/a.glb"));
}

TEST_F(ConvertCommand, SaysThatItCannotReadAScene) {
    folder.save("in/broken/scene.json", bytesOf(R"({"version": 5, "obj)"));
    folder.save("in/foreign/scene.json", bytesOf("{\"camera\": 1}"));
    saveUnpacked("in/locked");
    std::filesystem::permissions(folder.path("in/locked/scene.json"), std::filesystem::perms::none);
    const std::string said =
            shell(R"([[ $EUID == 0 ]] && set -- setpriv --bounding-set=-all; "$@" "$0" convert in)").err;
    EXPECT_THAT(said,
            AllOf(HasSubstr("in/broken/scene.json: warning: passed over: invalid JSON"),
                    HasSubstr("in/locked/scene.json: warning: passed over: it cannot be read"),
                    Not(HasSubstr("foreign"))));
}

TEST_F(ConvertCommand, SaysInOneLineHowToUseSigns) {
    folder.save("in/signer.jar", loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar"));
    for (const char *name : { "in/a.json", "in/b.json", "signs/c.json" }) {
        folder.save(name, loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json"));
    }
    const std::string beside = convert({ "in" }).err;
    EXPECT_THAT(beside, HasSubstr("--set IMPORT_ARP_ANIMATIONS=in/\n"));
    EXPECT_EQ(lineCount(beside), 1);
    EXPECT_THAT(convert({ "in/signer.jar", "signs/c.json" }).err, HasSubstr("IMPORT_ARP_ANIMATIONS=signs/c.json\n"));
    EXPECT_THAT(convert({ "in", "--set", "IMPORT_ARP_ANIMATIONS=in/a.json" }).err, Not(HasSubstr("passed over")));
}

TEST_F(ConvertCommand, SaysOnceThatAnImageFolderDoesNotExist) {
    saveModels({ "in/a.awd", "in/b.awd" });
    const std::string setting = "--set=IMPORT_LEGACY_IMAGE_FOLDERS=in;mpas";
    for (const Outcome &outcome :
            { convert({ "in", setting }), runLauncher({ setting, "export", "in/a.awd", "a.glb" }, folder.path()) }) {
        EXPECT_EQ(outcome.status, 0);
        EXPECT_EQ(
                outcome.err, "mpas: warning: this image folder does not exist; correct IMPORT_LEGACY_IMAGE_FOLDERS\n");
    }
}

TEST_F(ConvertCommand, GivesAContestedNameToNobodyWhateverIsAskedFor) {
    saveModels(
            { "in/bear.awd", "in/Bear.dat", "in/bear.AWD", "in/a b.awd", "in/a_b.awd", "in/x.awd", "in/x.glb/y.awd" });
    EXPECT_EQ(convert({ "in", "-o", "out" }).status, 0);
    EXPECT_THAT(filesIn("out"),
            ElementsAre("Bear.dat.glb", "a b.glb", "a_b.glb", "bear.AWD.glb", "bear.awd-2.glb", "x.awd.glb",
                    "x.glb/y.glb"));
    convert({ "in/Bear.dat", "-o", "one" });
    EXPECT_THAT(filesIn("one"), ElementsAre("Bear.dat.glb"));
}

TEST_F(ConvertCommand, KeepsSideFilesApart) {
    saveModels({ "in/a b.awd", "in/a#b.awd", "in/tree_1.awd", "in/caf\xE9.awd", "in/caf\xC3\xA9.awd" });
    folder.save("in/tree.awd", awdShowing("1_fur", true));
    constexpr size_t kModels = 6;
    for (const auto &[format, filesOfEach] : { std::pair("gltf", 2U), std::pair("dae", 2U), std::pair("obj", 3U) }) {
        EXPECT_EQ(convert({ "in", "-o", format, "--to", format }).status, 0);
        EXPECT_THAT(filesIn(format), ::testing::SizeIs(kModels * filesOfEach));
    }
}

TEST_F(ConvertCommand, NeverReplacesAnInput) {
    saveModels({ "in/a.glb", "in/b.bin", "in/sub/c.glb", "in/c.awd", "in/d.awd" });
    saveUnpacked("in/yard");
    saveModels({ "in/yard/vertex-buffers.awd" });
    std::filesystem::create_directory(folder.path("links"));
    std::filesystem::create_symlink("../in/c.awd", folder.path("links/d.glb"));
    std::map<std::string, Bytes> before;
    for (const std::string &name : filesIn("in")) {
        before[name] = loadFile(folder.path("in/" + name));
    }
    for (const char *output : { "in", "in/sub", "links" }) {
        for (const char *format : { "glb", "gltf" }) {
            EXPECT_EQ(convert({ "in", "--force", "-o", output, "--to", format }).status, 0);
        }
    }
    EXPECT_EQ(convert({ "in", "--report", "in/yard/scene.json" }).status, 2);
    for (const auto &[name, bytes] : before) {
        EXPECT_EQ(loadFile(folder.path("in/" + name)), bytes) << name;
    }
}

TEST_F(ConvertCommand, SkipsWhatIsUpToDateUnlessForced) {
    saveModels({ "in/a.awd" });
    saveUnpacked("in/yard");
    for (const std::string &name : filesIn("in")) {
        makeOlder("in/" + name, 3);
    }
    EXPECT_THAT(convert({ "in" }).out, StartsWith("2 converted"));
    EXPECT_THAT(convert({ "in" }).out, AllOf(StartsWith("0 converted"), HasSubstr("2 up to date")));
    EXPECT_THAT(convert({ "in", "--force" }).out, StartsWith("2 converted"));
    makeOlder("converted/yard/scene.glb", 2);
    makeOlder("in/yard/index-buffers.bin", 1);
    EXPECT_THAT(convert({ "in" }).out, AllOf(StartsWith("1 converted"), HasSubstr("1 up to date")));
}

TEST_F(ConvertCommand, ReportsEachModelWithItsOwnWarnings) {
    constexpr unsigned kModels = 60;
    for (unsigned i = 0; i < kModels; ++i) {
        const std::string name = "m" + std::to_string(i);
        folder.save("in/" + name, awdShowing(name + ".png"));
    }
    folder.save("in/z\"\xE9.awd", {});
    const Outcome outcome = convert({ "in", "-j", "8", "-o", "out", "--report", "logs/report.json" });
    const Bytes bytes = loadFile(folder.path("logs/report.json"));
    rapidjson::Document report;
    report.Parse<rapidjson::kParseValidateEncodingFlag>(std::string(bytes.begin(), bytes.end()).c_str());
    ASSERT_FALSE(report.HasParseError());
    EXPECT_EQ(report["converted"].GetUint(), kModels);
    ASSERT_EQ(report["models"].Size(), kModels + 1);
    for (unsigned i = 0; i < kModels; ++i) {
        const rapidjson::Value &model = report["models"][i];
        const std::string name = model["input"].GetString() + std::strlen("in/");
        EXPECT_EQ(model["output"].GetString(), "out/" + name + ".glb");
        EXPECT_STREQ(model["format"].GetString(), "AWD");
        EXPECT_EQ(model["counts"]["faces"].GetUint(), 1U);
        ASSERT_EQ(model["warnings"].Size(), 1U);
        EXPECT_THAT(model["warnings"][0].GetString(), HasSubstr('"' + name + ".png\""));
        EXPECT_THAT(outcome.err, HasSubstr(name + ": warning: " + model["warnings"][0].GetString() + '\n'));
    }
    EXPECT_STREQ(report["models"][kModels]["status"].GetString(), "failed");
    EXPECT_STRNE(report["models"][kModels]["error"].GetString(), "");
}

TEST_F(ConvertCommand, PrintsOneLineForMissingImagesAndKeepsNotesForTheReport) {
    Awd::Writer out;
    for (const char *image : { "a.png", "b.png", "c.png", "d.png", "e.png" }) {
        const Awd::Address skin = out.material(image, 2, { out.u32(2, out.texture(image, bytesOf(image), false)) });
        out.instance({ "twin" }, out.geometry(image, { Awd::triangle() }), { skin });
    }
    folder.save("m.awd", out.file());
    for (const Outcome &outcome : { convert({ "m.awd", "--report=report.json" }),
                 runLauncher({ "export", "m.awd", "m.glb" }, folder.path()) }) {
        EXPECT_THAT(outcome.err, HasSubstr(R"(images "a.png", "b.png", "c.png" and 2 more were not found)"));
        EXPECT_EQ(lineCount(outcome.err), 1);
    }
    const std::string report = textOf("report.json");
    EXPECT_THAT(report.substr(report.find("\"notes\"")), AllOf(HasSubstr("was renamed"), HasSubstr("e.png")));
}

TEST_F(ConvertCommand, FindsTheUpAxisUnlessItIsSet) {
    folder.save("house.o3dtgz", O3DScenes::triangle().archive());
    EXPECT_THAT(convert({ "house.o3dtgz" }).err, HasSubstr("no camera tells"));
    EXPECT_THAT(convert({ "house.o3dtgz", "--force", "--set", "IMPORT_O3D_UP_AXIS=y" }).err, Not(HasSubstr("camera")));
}

TEST_F(ConvertCommand, RefusesAWrongCallBeforeWritingAnything) {
    saveModels({ "a.awd" });
    const std::vector<std::pair<Words, const char *>> calls = { { {}, "needs a file" }, { { "a.awd", "b" }, "\"b\"" },
        { { "a.awd", "-o" }, "needs DIR" }, { { "a.awd", "--to", "xyz" }, ".xyz" }, { { "a.awd", "-j0" }, "from 1" },
        { { "a.awd", "-j", "2x" }, "from 1" }, { { "a.awd", "--force=1" }, "no value" },
        { { "a.awd", "--scale", "0" }, "--scale must be a number" }, { { "a.awd", "--scale=-1" }, "a number" },
        { { "a.awd", "--fast" }, "--fast" }, { { "a.awd", "-o", "a.awd" }, "cannot make" },
        { { "a.awd", "--report", "." }, "a folder" } };
    for (const auto &[words, advice] : calls) {
        const Outcome outcome = convert(words);
        EXPECT_EQ(outcome.status, 2) << advice;
        EXPECT_THAT(outcome.err, AllOf(StartsWith("assimp-legacy: "), HasSubstr(advice)));
    }
    EXPECT_THAT(filesIn("."), ElementsAre("a.awd"));
}

TEST_F(ConvertCommand, LeavesNothingOfAFileThatCannotBeWrittenInFull) {
    folder.save("in.awd", Awd::everything());
    EXPECT_EQ(shell("(ulimit -f 1; exec \"$0\" convert in.awd -o out) 2>&1 | cat; exit ${PIPESTATUS[0]}").status, 1);
    EXPECT_THAT(filesIn("out"), ElementsAre());
}

// The largest model goes first, into a pipe that holds only part of it: so the signal comes while it is being written.
TEST_F(ConvertCommand, FinishesTheFileInHandOnCtrlCAndResumes) {
    saveModels({ "in/a.awd", "in/b.awd" });
    folder.save("in/large.jar", loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar"));
    makeOlder("in/large.jar", 1);
    const Outcome outcome = shell("mkdir out; mkfifo out/large.dae; env --default-signal=INT \"$0\" convert in -o out "
                                  "--to dae -j1 & exec 3<out/large.dae; kill -INT $!; cat <&3 >large.dae; wait $!");
    EXPECT_EQ(outcome.status, 130);
    EXPECT_EQ(outcome.out, "1 converted into out, 0 failed, 2 left for the next run\n");
    EXPECT_THAT(filesIn("out"), ::testing::Each(StartsWith("large")));
    std::filesystem::rename(folder.path("large.dae"), folder.path("out/large.dae"));
    EXPECT_TRUE(ReadBack(folder.path("out/large.dae"))->HasMeshes());
    EXPECT_THAT(convert({ "in", "-o", "out", "--to", "dae" }).out, StartsWith("2 converted into out, 1 up to date"));
}

TEST_F(ConvertCommand, DrawsABarThatFitsTheTerminalAndWipesIt) {
    saveModels({ "in/a.awd", "in/b.awd" });
    folder.save("in/bad.awd", {});
    EXPECT_THAT(convert({ "in" }).err, Not(HasSubstr("\r")));
    for (const size_t width : { 80U, 30U, 12U, 4U }) {
        const std::string screen =
                shell("script -qec \"stty cols " + std::to_string(width) + "; '$0' convert in --force -j1\" /dev/null")
                        .out;
        EXPECT_THAT(screen, AllOf(HasSubstr(width >= 30 ? "#] 3/3, 1 failed" : "3/3"), HasSubstr(" \r2 converted")));
        const std::regex redrawn("([^\r\n]*)\r(?!\n)");
        for (std::sregex_iterator line(screen.begin(), screen.end(), redrawn), end; line != end; ++line) {
            EXPECT_LT(line->str(1).size(), width);
        }
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
