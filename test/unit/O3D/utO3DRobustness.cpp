// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "support/Robustness.h"
#include "writers/DdsWriter.h"

namespace Assimp::Legacy::Testing {

namespace {

// Damage to a key can ask for any amount of baking.
const Settings kLittleBaking = { { AI_CONFIG_IMPORT_O3D_MAX_BAKE_STEPS, "0.5" },
    { AI_CONFIG_IMPORT_O3D_TOLERANCE, "0.01" } };

std::string limitErrorOf(const W &scene) {
    return errorAtLimit(scene.files(), "scene.json");
}

auto namesLimit(const char *what, const char *option = AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB) {
    return AllOf(HasSubstr(what), HasSubstr(std::string("raise ") + option));
}

std::string repeated(const std::string &text, size_t count) {
    std::string all;
    for (size_t i = 0; i < count; ++i) {
        all += text;
    }
    return all;
}

void addCopies(W &scene, const std::string &className, size_t count) {
    const W::Object original = scene.first(className);
    for (size_t i = 0; i < count; ++i) {
        scene.add(original);
    }
}

TEST(O3DDamage, TheSample) {
    EXPECT_EQ(firstDefectUnderDamage(loadFile(ASSIMP_TEST_MODELS_DIR "/O3D/tang.o3dtgz"), "a.o3dtgz"), "");
}

TEST(O3DDamage, TheSampleInsideItsCompression) {
    Budget budget(64, 1);
    const Buffer tar = inflateAll(loadFile(ASSIMP_TEST_MODELS_DIR "/O3D/tang.o3dtgz"), Wrapper::Gzip, budget);
    EXPECT_EQ(firstDefectUnderDamage(Bytes(tar.view().begin(), tar.view().end()), "a.o3dtgz", {}, kLittleBaking), "");
}

TEST(O3DDamage, EachFileOfAScene) {
    const Files files = everything(false).files();
    for (const auto &file : files) {
        const auto pack = [&](const Bytes &damaged) {
            Files all = files;
            all[file.first] = damaged;
            return all;
        };
        EXPECT_EQ(firstDefectUnderDamage(file.second, "scene.json", pack, kLittleBaking), "") << file.first;
    }
}

TEST(O3DDamage, LoneRecords) {
    const Files files = everything(false).files();
    const Bytes records = joined({ files.at("vertex-buffers.bin"), W::bufferRecord({ { 1, { 0, 1, 2 }, W::UInt32 } }),
            files.at("skins.bin"), files.at("curve-keys.bin") });
    EXPECT_EQ(firstDefectUnderDamage(records, "a.o3d", {}, kLittleBaking), "");
}

TEST(O3DDamage, ADdsImage) {
    const auto pack = [](const Bytes &image) { return textured("a.dds", image).files(); };
    EXPECT_EQ(firstDefectUnderDamage(ddsOf({ 5, 5, "DXT5" }, Bytes(64, 0x5A)), "scene.json", pack), "");
    EXPECT_EQ(firstDefectUnderDamage(ddsOf({ 3, 2 }, Bytes(24, 0x5A)), "scene.json", pack), "");
}

TEST(O3DLimits, ADecompressionBomb) {
    const Files files = { { "a.o3d", W::archiveOf({ { "scene.json", Bytes(size_t(5) << 20, ' ') } }) } };
    EXPECT_THAT(errorAtLimit(files, "a.o3d", { { AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, "16" } }),
            namesLimit("decompressed"));
}

TEST(O3DLimits, FourBillionElementsOrJoints) {
    Bytes buffer = W::bufferRecord({ trianglePositions().field });
    const Bytes mesh = joined({ buffer, W::bufferRecord({ { 1, { 0, 1, 2 }, W::UInt32 } }) });
    std::fill_n(&buffer[14], 4, 0xFF);
    EXPECT_THAT(errorAtLimit({ { "a.o3d", buffer } }, "a.o3d"), HasSubstr("4294967295 elements"));
    EXPECT_THAT(errorAtLimit({ { "a.o3d", joined({ mesh, W::skinRecord({ { 2e9, 1 }, {}, {} }) }) } }, "a.o3d"),
            namesLimit("joints"));
}

TEST(O3DLimits, AMillionDeepHierarchy) {
    std::string json = R"({"o3d_rootObject_root":1,"objects":{"o3d.Transform":[)";
    for (W::Id id = 2; id < 1000002; ++id) {
        json.append("{\"id\":" + std::to_string(id))
                .append(R"(,"properties":{"parent":)" + W::ref(id - 1))
                .append("}},");
    }
    EXPECT_THAT(errorAtLimit({ { "scene.json", bytesOf(json + "]}}") } }, "scene.json"),
            namesLimit("hierarchy", AI_CONFIG_IMPORT_LEGACY_MAX_DEPTH));
}

TEST(O3DLimits, DeeplyNestedJson) {
    const Bytes json = bytesOf(R"({"o3d_rootObject_root":)" + std::string(1000000, '['));
    EXPECT_THAT(errorAtLimit({ { "scene.json", json } }, "scene.json"),
            namesLimit("JSON", AI_CONFIG_IMPORT_LEGACY_MAX_DEPTH));
}

TEST(O3DLimits, JsonThatIsNothingButNesting) {
    const Bytes brackets(1000000, '[');
    for (const char *name : { "scene.json", "model.o3d" }) {
        EXPECT_THAT(errorAtLimit({ { name, brackets } }, name), HasSubstr("IMPORT_LEGACY_MAX_DEPTH"));
    }
}

TEST(O3DLimits, ACurveSpanningYears) {
    const Files files = { { "a.o3d", W::curveRecord({ { 2, 0, 0 }, { 2, 1e8, 1 } }) } };
    EXPECT_THAT(errorAtLimit(files, "a.o3d"), namesLimit("lasts 1e+08 s", AI_CONFIG_IMPORT_O3D_MAX_DURATION));
    EXPECT_EQ(errorAtLimit(files, "a.o3d", { { AI_CONFIG_IMPORT_O3D_MAX_DURATION, "1e9" } }), "");
}

TEST(O3DLimits, ATinyCycleOrAnEndlessSpin) {
    for (const W::Keys &keys : { W::Keys{ { 2, 0, 0 }, { 2, 1e-30, 1 } }, W::Keys{ { 2, 0, 0 }, { 2, 1000, 1e9 } } }) {
        W scene;
        scene.curve({ { 2, 80000, 0 } });
        scene.transform("top", W::kRoot, scene.rotate({ 0, 1, 0 }, scene.curve(keys, 0, 2)));
        EXPECT_THAT(limitErrorOf(scene), namesLimit("baking", AI_CONFIG_IMPORT_O3D_MAX_BAKE_STEPS));
    }
}

TEST(O3DLimits, ALongChainLoadsButNotOnceForEachOfManyTransforms) {
    W scene;
    W::Json chain = scene.translate(scene.gather(scene.curve({ { 2, 0, 0 }, { 2, 1, 1 } }), "{}", "{}"));
    for (int i = 0; i < 50000; ++i) {
        chain = scene.translate("{}", chain);
    }
    scene.transform("mover", W::kRoot, chain);
    EXPECT_EQ(limitErrorOf(scene), "");
    addCopies(scene, "o3d.Transform", 10000);
    EXPECT_THAT(limitErrorOf(scene), namesLimit("baking", AI_CONFIG_IMPORT_O3D_MAX_BAKE_STEPS));
}

TEST(O3DLimits, InstancesOfInstances) {
    W scene;
    const W::Id primitive = scene.primitive(scene.bank({ trianglePositions() }), W::Triangles, 1, {});
    scene.show(scene.transform("node"), std::vector(50000, scene.shape(std::vector(50000, primitive))));
    EXPECT_THAT(limitErrorOf(scene), namesLimit("instances"));
}

TEST(O3DLimits, ManyPrimitivesOfOneIndexBuffer) {
    W scene;
    addMesh(scene, { trianglePositions() }, W::Triangles, 100000, W::Numbers(300000));
    addCopies(scene, "o3d.Primitive", 10000);
    EXPECT_THAT(limitErrorOf(scene), namesLimit("faces"));
}

TEST(O3DLimits, ManyInstancesOfOneSkin) {
    W scene;
    const W::Id carrier = scene.transform("carrier");
    const W::Id bank = scene.skinnedBank({ trianglePositions() }, W::Influences(3, W::Numbers(100000)),
            { { carrier, W::translation(0, 0, 0) } }, carrier);
    const W::Id shape = scene.shape({ scene.primitive(bank, W::Triangles, 1, {}) });
    for (int i = 0; i < 10000; ++i) {
        scene.show(scene.transform("copy"), { shape });
    }
    EXPECT_THAT(limitErrorOf(scene), namesLimit("instances"));
}

TEST(O3DLimits, ManyCurvesOfOneRecord) {
    W scene;
    scene.curve(W::Keys(100000, { 2, 0, 0 }));
    addCopies(scene, "o3d.Curve", 10000);
    EXPECT_THAT(limitErrorOf(scene), namesLimit("curve keys"));
}

TEST(O3DLimits, ManyMaterialsOfOneState) {
    W scene;
    W::Members states;
    for (int i = 0; i < 100; ++i) {
        states["s" + std::to_string(i)] = W::value(i);
    }
    scene.material("paint", { { "o3d.state", W::value(W::ref(scene.add({ "o3d.State", {}, states }))) } });
    addCopies(scene, "o3d.Material", 30000);
    EXPECT_THAT(limitErrorOf(scene), namesLimit("materials"));
}

TEST(O3DLimits, ALongListOfMembersIsNotSearchedForEachUse) {
    const auto errorWith = [](const std::string &owner) {
        std::string json = R"({"objects":{"o3d.ParamObject":[{"id":1,)" + owner + R"(}],"o3d.Primitive":[)";
        for (int id = 10; id < 20000; ++id) {
            json += "{\"id\":" + std::to_string(id);
            json += R"(,"properties":{"numberPrimitives":0},"params":{"o3d.material":{"bind":3}}},)";
        }
        return errorAtLimit({ { "scene.json", bytesOf(json + R"(],"o3d.Material":[{"id":2}]}})") } }, "scene.json");
    };
    const std::string members = repeated(R"("a":0,)", 200000);
    EXPECT_EQ(errorWith(R"("params":{"p":{"id":3}},"properties":{)" + members + "}"), "");
    EXPECT_THAT(errorWith(R"("params":{"p":{"id":3,"value":{)" + members + R"("ref":2}}})"),
            HasSubstr("\"o3d.material\" must be a reference"));
}

TEST(O3DLimits, ALongNameIsNotCopiedForEachUse) {
    W scene;
    const W::Json longText = W::text(repeated("name", 1000000));
    const W::Id texture = scene.add({ "o3d.Texture2D", {}, { { "o3d.uri", W::value(longText) } } });
    const W::Id spare = scene.add({ "o3d.ParamArray", { { "name", longText } } });
    scene.material("paint", { { "label", scene.output(texture, "o3d.uri") }, { "lights", W::value(W::ref(spare)) } });
    addCopies(scene, "o3d.Material", 5000);
    EXPECT_EQ(limitErrorOf(scene), "");
}

} // namespace

} // namespace Assimp::Legacy::Testing
