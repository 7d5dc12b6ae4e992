// SPDX-License-Identifier: BSD-3-Clause
#include "ConvertTesting.h"

#include <regex>
#include <thread>

namespace Assimp::Legacy::Testing {

namespace {

class ConvertRecord : public ConvertCommand {
protected:
    void saveOld(const std::string &name, const std::string &text) const {
        folder.save(name, bytesOf(text));
        makeOlder(name, 1);
    }

    void editRecord(const std::string &pattern, const std::string &replacement) const {
        const std::string edited = std::regex_replace(textOf(record), std::regex(pattern), replacement);
        ASSERT_NE(edited, textOf(record));
        folder.save(record, bytesOf(edited));
    }

    void expectRefusal(const Words &arguments, const std::string &file) const {
        const std::string before = textOf(file);
        const Outcome outcome = convert(arguments);
        EXPECT_EQ(outcome.status, 1) << file;
        EXPECT_THAT(
                outcome.err, AllOf(HasSubstr(std::filesystem::path(file).filename().string()), HasSubstr("--force")));
        EXPECT_EQ(textOf(file), before);
    }

    const std::string record = std::string("converted/") + kRecord;
};

TEST_F(ConvertRecord, ReplacesNoFileOfTheUsersWithoutForce) {
    for (const auto &[file, format] : std::vector<std::pair<std::string, std::string>>{ { "bear.fbx", "fbx" },
                 { "bear.glb", "glb" }, { "bear.obj", "obj" }, { "bear.mtl", "obj" }, { "bear.bin", "gltf" },
                 { "bear_1_fur.png", "dae" } }) {
        std::filesystem::remove_all(folder.path("m"));
        saveModels({ "m/bear.awd" });
        saveOld("m/" + file, "mine");
        expectRefusal({ "m", "-o", "m", "--to", format }, "m/" + file);
        EXPECT_THAT(filesIn("m"), ::testing::UnorderedElementsAre("bear.awd", file));
        EXPECT_EQ(converted({ "m", "-o", "m", "--to", format, "--force" }), 1);
        EXPECT_NE(textOf("m/" + file), "mine");
    }
}

TEST_F(ConvertRecord, KeepsANewerFileOfTheUsersAndSaysSo) {
    saveModels({ "in/bear.awd" });
    makeOlder("in/bear.awd", 1);
    folder.save("converted/bear.glb", bytesOf("mine"));
    const Outcome outcome = convert({ "in", "--scale", "2" });
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, AllOf(StartsWith("converted/bear.glb: warning: kept"), HasSubstr("--force")));
    EXPECT_EQ(textOf("converted/bear.glb"), "mine");
}

TEST_F(ConvertRecord, TakesAnEditedOutputForTheUsersButNotACopiedOne) {
    saveModels({ "in/a.awd" });
    EXPECT_EQ(converted({ "in", "--to=gltf" }), 1);
    makeOlder("converted/a.gltf", 1);
    EXPECT_EQ(converted({ "in", "--to=gltf" }), 0);
    EXPECT_EQ(converted({ "in", "--to=gltf", "--scale=2" }), 1);
    saveOld("converted/a.gltf", textOf("converted/a.gltf") + ' ');
    expectRefusal({ "in", "--to=gltf" }, "converted/a.gltf");
}

TEST_F(ConvertRecord, GivesModelsOfOneNameAnOutputEachAndKeepsThemApart) {
    saveModels({ "a/model.awd", "c/model.awd", "d/model.awd" });
    folder.save("b/model.ava", loadFile(ASSIMP_TEST_MODELS_DIR "/AVA/clownfish.ava"));
    for (const char *input : { "a", "b", "c", "d" }) {
        EXPECT_EQ(converted({ input }), 1);
    }
    for (const char *input : { "d", "c", "b", "a" }) {
        EXPECT_EQ(converted({ input }), 0);
        EXPECT_EQ(converted({ input, "--force" }), 1);
    }
    EXPECT_THAT(filesIn("converted"), ElementsAre("model.ava.glb", "model.awd-2.glb", "model.awd.glb", "model.glb"));
    EXPECT_EQ(converted({ "a", "-o", "mixed", "--to=obj" }) + converted({ "c", "-o", "mixed", "--to=dae" }), 2);
    EXPECT_THAT(filesIn("mixed"), ::testing::IsSupersetOf({ "model_1_fur.png", "model.awd_1_fur.png" }));
}

TEST_F(ConvertRecord, FollowsFoldersThatAreMoved) {
    folder.save("first/in/a.awd", awdShowing("fur.png"));
    folder.save("first/in/maps/fur.png", pngOf(testPattern()));
    EXPECT_EQ(converted({ "first/in", "-o", "first/out", "--to=fbx" }), 1);
    shell("cp -a first second && rm -r first");
    EXPECT_EQ(converted({ "second/in", "-o", "second/out", "--to=fbx" }), 0);
    shell("mv second/in third");
    EXPECT_EQ(converted({ "third", "-o", "second/out", "--to=fbx" }), 1);
    EXPECT_THAT(filesIn("second/out"), ElementsAre("a.fbx"));
}

TEST_F(ConvertRecord, ConvertsAgainAfterAChangeOfOptionsOrVersion) {
    saveModels({ "in/a.awd" });
    for (const Words &call : std::vector<Words>{
                 { "in" }, { "in", "--set=IMPORT_AWD_UNUSED_GEOMETRY=true" }, { "in", "--scale=2" }, { "in" } }) {
        EXPECT_EQ(converted(call), 1);
        EXPECT_EQ(converted(call), 0);
    }
    EXPECT_EQ(converted({ "./in/a.awd", "-j1", "--scale=1.0", "--report=r.json", "--set=IMPORT_O3D_UP_AXIS=Auto" }), 0);
    editRecord(R"("version":")", "$&older ");
    EXPECT_EQ(converted({ "in" }), 1);
    EXPECT_EQ(lineCount(textOf(record)), 1);
}

TEST_F(ConvertRecord, ConvertsAgainWhenAModelIsReplacedUnderItsOldTimeAndSize) {
    saveModels({ "in/a.awd", "in/b.awd" });
    EXPECT_EQ(converted({ "in" }), 2);
    folder.save("other.awd", awdShowing("fin", true));
    shell("touch -r in/a.awd other.awd; cp -p other.awd in/a.awd; chmod +x in/b.awd");
    EXPECT_EQ(converted({ "in" }), 1);
}

TEST_F(ConvertRecord, ConvertsAgainWhenItsImageAppearsChangesOrGoes) {
    folder.save("in/a.awd", awdShowing("fur.png"));
    saveModels({ "in/b.awd" });
    EXPECT_EQ(converted({ "in" }), 2);
    folder.save("in/maps/other.png", pngOf(testPattern()));
    EXPECT_EQ(converted({ "in" }), 0);
    for (const auto &[name, width] :
            { std::pair("in/maps/FUR.png", 1), { "in/maps/FUR.png", 2 }, { "in/fur.png", 3 } }) {
        folder.save(name, pngOf(testPattern(width)));
        EXPECT_EQ(converted({ "in" }), 1) << name;
        EXPECT_EQ(pixelsOf(*ReadBack(folder.path("converted/a.glb"))->mTextures[0]).width, width);
        EXPECT_EQ(converted({ "in" }), 0);
    }
    std::filesystem::remove(folder.path("in/fur.png"));
    EXPECT_EQ(converted({ "in" }), 1);
}

TEST_F(ConvertRecord, ConvertsAnAvatarAgainWhenItsSignsChange) {
    saveModels({ "in/a.awd" });
    folder.save("in/signer.jar", loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar"));
    Bytes sign = loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/wave.cas.json");
    folder.save("signs/one.json", sign);
    const Words call = { "in", "--set=IMPORT_ARP_ANIMATIONS=signs" };
    EXPECT_EQ(converted(call), 2);
    EXPECT_EQ(converted(call), 0);
    sign.push_back(' ');
    for (const char *name : { "signs/one.json", "signs/two.json" }) {
        folder.save(name, sign);
        EXPECT_EQ(converted(call), 1);
    }
}

TEST_F(ConvertRecord, RestoresALostSideFileAndRemovesAnOldOne) {
    saveModels({ "m/a.awd" });
    const Words call = { "m", "-o", "m", "--to=obj" };
    EXPECT_EQ(converted(call), 1);
    EXPECT_EQ(converted(call), 0);
    std::filesystem::remove(folder.path("m/a.mtl"));
    EXPECT_EQ(converted(call), 1);
    folder.save("m/a.awd", awdShowing("skin", true));
    EXPECT_EQ(converted(call), 1);
    EXPECT_THAT(filesIn("m"), ElementsAre("a.awd", "a.mtl", "a.obj", "a_1_skin.png"));
}

TEST_F(ConvertRecord, ReportsAResumedRunInFull) {
    folder.save("in/a.awd", awdShowing("lost.png"));
    convert({ "in", "--report=first.json", "-o", "reported" });
    convert({ "in", "-o", "resumed" });
    convert({ "in", "--report=second.json", "-o", "resumed" });
    const auto findingsIn = [&](const char *report) {
        return textOf(report).substr(textOf(report).find("\"counts\""));
    };
    EXPECT_THAT(textOf("second.json"), AllOf(HasSubstr("\"status\": \"upToDate\""), HasSubstr("lost.png")));
    EXPECT_EQ(findingsIn("second.json"), findingsIn("first.json"));
}

TEST_F(ConvertRecord, ResumesAFolderOfAReleaseThatKeptNone) {
    for (const char *format : { "--to=glb", "--to=gltf" }) {
        saveModels({ "in/a.awd" });
        makeOlder("in/a.awd", 1);
        EXPECT_EQ(converted({ "in", format }), 1);
        std::filesystem::remove(folder.path(record));
        EXPECT_EQ(converted({ "in", format }), 0);
        EXPECT_EQ(converted({ "in", format, "--scale=2" }), 1);
        std::filesystem::remove(folder.path(record));
        makeOlder("in/a.awd", -1);
        EXPECT_EQ(converted({ "in", format }), 1);
        std::filesystem::remove_all(folder.path("converted"));
    }
}

TEST_F(ConvertRecord, DamageCostsOnlyAConversion) {
    saveModels({ "in/a.awd", "in/b.awd" });
    EXPECT_EQ(converted({ "in" }), 2);
    const std::string sound = textOf(record);
    const std::string first = sound.substr(0, sound.find('\n') + 1);
    for (const auto &[damaged, lost] : std::vector<std::pair<std::string, int>>{ { "", 2 },
                 { std::string(99, '\0'), 2 }, { sound.substr(0, sound.size() - 9), 1 },
                 { first + std::string(100000, '[') + '\n', 1 }, { first + "{\"format\":1}\n7\n", 1 },
                 { std::regex_replace(sound, std::regex("\"size\":"), "$&-"), 2 } }) {
        folder.save(record, bytesOf(damaged));
        EXPECT_EQ(converted({ "in" }), lost);
        EXPECT_EQ(converted({ "in" }), 0);
        EXPECT_EQ(lineCount(textOf(record)), 2);
    }
}

TEST_F(ConvertRecord, AfterDamageAConversionShowsWhichFilesAreOurs) {
    const Words formats = { "fbx", "dae", "obj" };
    saveModels({ "in/a.awd" });
    for (const std::string &format : formats) {
        EXPECT_EQ(converted({ "in", "--to", format }), 1);
    }
    std::this_thread::sleep_for(std::chrono::seconds(1)); // FBX and COLLADA state the time of writing.
    for (const std::string &format : formats) {
        folder.save(record, bytesOf("damaged"));
        EXPECT_EQ(converted({ "in", "--to", format }), 1) << format;
        EXPECT_EQ(converted({ "in", "--to", format, "--scale=2" }), 1) << format;
    }
}

TEST_F(ConvertRecord, AfterDamageAnEditedFileIsStillTheUsers) {
    saveModels({ "in/a.awd" });
    makeOlder("in/a.awd", 1);
    const Words call = { "in", "--to=dae" };
    EXPECT_EQ(converted(call), 1);
    const std::string sound = textOf("converted/a.dae");
    folder.save(record, bytesOf("damaged"));
    for (const std::string &edited : { std::regex_replace(sound, std::regex("Y_UP"), "Z_UP"), sound + ' ' }) {
        folder.save("converted/a.dae", bytesOf(edited));
        EXPECT_THAT(convert(call).err, StartsWith("converted/a.dae: warning: kept"));
        EXPECT_EQ(textOf("converted/a.dae"), edited);
        makeOlder("converted/a.dae", 2);
        expectRefusal(call, "converted/a.dae");
    }
}

TEST_F(ConvertRecord, AReportReplacesOnlyAnEarlierOneWithoutForce) {
    saveModels({ "in/a.awd" });
    folder.save("empty.json", {});
    EXPECT_EQ(converted({ "in", "--report=empty.json" }) + converted({ "in", "--report=empty.json" }), 1);
    saveOld("in/a.fbx", "mine");
    for (const std::string &file : Words{ "in/a.fbx", "converted/a.glb", record }) {
        const std::string before = textOf(file);
        const Outcome outcome = convert({ "in", "--report", file });
        EXPECT_EQ(outcome.status, 2);
        EXPECT_THAT(outcome.err, AllOf(HasSubstr(file), HasSubstr("--force")));
        EXPECT_EQ(textOf(file), before);
    }
    EXPECT_EQ(converted({ "in", "--report=in/a.fbx", "--force" }), 1);
    EXPECT_THAT(textOf("in/a.fbx"), HasSubstr("upToDate"));
}

TEST_F(ConvertRecord, LeadsToNoFileOutsideTheFolder) {
    saveModels({ "in/sub/a.awd", "in/b.awd" });
    const Words call = { "in", "--to=obj" };
    EXPECT_EQ(converted(call), 2);
    shell("cp -a converted outside; cp -a outside before; rm -r converted/sub; ln -s ../outside/sub converted; "
          "ln -sf ../outside/b.mtl ../outside/.assimp-legacy-record converted");
    folder.save("in/sub/a.awd", awdShowing("skin", true));
    folder.save("in/b.awd", awdShowing("skin", true));
    EXPECT_THAT(convert(call).out, HasSubstr("2 failed"));
    EXPECT_EQ(converted({ "in/b.awd", "--to=obj", "--force" }), 1);

    editRecord("\"b_1_skin.png", "\"b_/../../outside/b_1_fur.png");
    std::filesystem::create_directory(folder.path("converted/b_"));
    EXPECT_EQ(converted({ "in/b.awd", "--to=obj", "--force" }), 1);
    EXPECT_EQ(shell("diff -r before outside").status, 0);
}

TEST_F(ConvertRecord, KeepsTheLinesOfALaterFormat) {
    saveModels({ "in/a.awd" });
    const std::string later = "{\"format\":2,\"anything\":[]}\n";
    folder.save(record, bytesOf(later));
    EXPECT_EQ(converted({ "in" }) + converted({ "in", "--force" }), 2);
    EXPECT_THAT(textOf(record), StartsWith(later));
}

// Every later release must read this sample, so it is never changed.
TEST_F(ConvertRecord, ReadsFormat1) {
    const Words call = { "in", "--to=obj", "--report=report.json" };
    saveModels({ "in/new.awd" });
    EXPECT_EQ(converted(call), 1);
    const std::string today = textOf(record).substr(0, textOf(record).find("\"read\""));
    folder.save(record, loadFile(ASSIMP_TEST_SOURCE_DIR "/test/unit/Plugin/record-format-1.jsonl"));
    shell("rm in/new.awd converted/new*; mkdir in/den converted/den; cd in/den; printf model >bear.awd; printf image "
          ">fur.png; "
          "touch -d @1700000000 *; cd ../../converted/den; printf mesh >bear.obj; printf materials >bear.mtl; "
          "printf image >bear_1_fur.png");
    editRecord(R"("version".*"options":[^\]]*\],)", today.substr(today.find("\"version\"")));
    EXPECT_EQ(convert(call).err, "");
    EXPECT_THAT(textOf("report.json"),
            AllOf(HasSubstr("\"vertices\": 30"), HasSubstr("AWD: a warning"), HasSubstr("AWD: a note")));

    folder.save("in/den/claws.psd", {});
    EXPECT_THAT(convert(call).err, HasSubstr("bear.awd: error: AWD: "));
    folder.save("in/den/bear.awd", awdShowing("skin", true));
    EXPECT_EQ(converted(call), 1);
    EXPECT_THAT(filesIn("converted"), ElementsAre("den/bear.mtl", "den/bear.obj", "den/bear_1_skin.png"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
