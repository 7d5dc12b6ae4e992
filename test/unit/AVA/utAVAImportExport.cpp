// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"

#include <assimp_legacy/AVAImporter.h>

#include <assimp/DefaultLogger.hpp>
#include <assimp/Exporter.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Testing {

namespace {

bool recognises(const Bytes &bytes) {
    MemoryFiles files({ { "file", bytes } });
    const bool recognised = AVAImporter().CanRead("file", &files, true);
    EXPECT_LT(files.bytesRead, 100U);
    return recognised;
}

TEST(AVAImportExport, ImportsTheSample) {
    const Imported fish = Imported::fromDisk(kAvaSample);
    EXPECT_EQ(fish.warnings(), "");
    EXPECT_EQ(brokenPromises(fish.scene()), "");
    EXPECT_EQ(fish->mNumMeshes, 3U);
    EXPECT_EQ(fish->mNumTextures, 1U);
    EXPECT_STREQ(fish.node("Tail").mParent->mName.C_Str(), "Spine");
    EXPECT_EQ(metadataValue<uint64_t>(fish->mMetaData, AI_METADATA_AVA_PATCHES), 33U);
}

TEST(AVAImportExport, SurvivesPostProcessing) {
    const Imported fish = Imported::fromDisk(kAvaSample, toleranceOf("0.003"));
    EXPECT_NE(fish.importer().ApplyPostProcessing(
                      aiProcessPreset_TargetRealtime_MaxQuality | aiProcess_ConvertToLeftHanded),
            nullptr);
}

TEST(AVAImportExport, UnclaimedVerticesStayPutInAnExportedFile) {
    AvaFile file = fileOf({ avaSquare(2, 0) });
    file.add(avaSquare(5, 0), { aiColor3D(1, 0, 0) });
    file.bones = { { "arm", 0, { 2, 0, 0 }, { 2, 0, 1 }, { 2, 1, 0 }, { 0, 1, 2, 3 } } };
    const Imported original = importAva(file);
    Exporter exporter;
    const aiExportDataBlob *glb = exporter.ExportToBlob(&original.scene(), "glb2");
    ASSERT_NE(glb, nullptr);
    const auto *data = static_cast<const uint8_t *>(glb->data);
    const Imported exported = Imported::fromBytes(Bytes(data, data + glb->size), "model.glb");
    turnNode(exported, "arm", 3.14159265F);
    // One square swings from x = 2.5 to 1.5, and the other stays at 5.5.
    EXPECT_THAT(momentsOf(Pose(exported.scene())).centroid, IsNear(3.5, 0.5, 0));
}

TEST(AVAImportExport, IsReadUnderAnyNameWithAnyId) {
    for (const int32_t id : { 208, 0, -1, 0x41564100 }) {
        AvaFile file = fileOf(avaSphere());
        file.id = id;
        const Bytes bytes = file.bytes();
        for (const char *name : { "MODEL.AVA", "model", "a b/mod\xC3\xA8le.dat", "model.bin" }) {
            EXPECT_EQ(Imported::fromBytes(bytes, name, gridOf(2)).error(), "") << name << ' ' << id;
        }
        EXPECT_NE(newImporter(gridOf(2))->ReadFileFromMemory(bytes.data(), bytes.size(), 0), nullptr);
    }
}

TEST(AVAImportExport, DoesNotClaimOtherFilesThatStartWithB) {
    for (const char *start : { "BM6", "BZh91AY&SY", "BLENDER-v279", "B", "C" }) {
        for (const uint8_t filler : Bytes{ 0, 1, 255 }) {
            Bytes bytes = bytesOf(start);
            bytes.resize(100000, filler);
            EXPECT_FALSE(recognises(bytes)) << start;
        }
    }
    EXPECT_FALSE(recognises(bytesOf("B")));
    MemoryFiles none({});
    EXPECT_FALSE(AVAImporter().CanRead("missing.ava", &none, true));
}

TEST(AVAImportExport, WithAnotherIdTheFirstPatchMustFitTheVertices) {
    AvaFile file = fileOf(avaHills(20, 20));
    file.id = 7;
    EXPECT_TRUE(recognises(file.bytes()));
    file.patches[0].corners[2] = 441;
    EXPECT_FALSE(recognises(file.bytes()));
}

TEST(AVAImportExport, NamesLookAlikes) {
    using namespace std::string_literals;
    const std::vector<std::pair<Bytes, const char *>> files = {
        { bytesOf("AVAABOOK\1\2\3"), "AvaaBook" },
        { bytesOf("\0\1\0\0Standard Jet DB\0"s), "ORCA AVA" },
        { bytesOf("<?xml version=\"1.0\"?>\r\n<mcadata/>"), "Prospect" },
        { utf16Encoded("<?xml version=\"1.0\"?>\r\n<mcadata/>"), "Prospect" },
        { bytesOf(R"({ "format": "ava-1.0" })"), "voice assistant" },
        { bytesOf("Begin the script here\n"), "AvaLang" },
        { bytesOf("\x89\1\2\3\4\5\6\7"), "does not start with \"B\"" },
    };
    for (const auto &[bytes, name] : files) {
        EXPECT_THAT(Imported::fromBytes(bytes, "other.ava").error(),
                AllOf(StartsWith("AVA: "), HasSubstr(name), HasSubstr("not a Hash patch model")));
    }
    for (const char *name : { "later.ava", "later.av2" }) {
        EXPECT_THAT(Imported::fromBytes(bytesOf("AV2\2\0\0\0\0\0\0\0\0\0\0\0"s), name).error(), HasSubstr("Avatar 2"));
    }
}

TEST(AVAImportExport, LogsEachReadingAndWhereItCameFrom) {
    struct Collector : LogStream {
        explicit Collector(std::string &into) : text(into) {}
        void write(const char *line) override { text += line; }
        std::string &text;
    };
    std::string log;
    DefaultLogger::create(nullptr, Logger::NORMAL, 0)->attachStream(new Collector(log), Logger::Info);
    newImporter({ { AI_CONFIG_IMPORT_AVA_GRID, "2" }, { AI_CONFIG_IMPORT_AVA_BONE_VECTORS, "offsets" } })
            ->ReadFile(kAvaSample, 0);
    DefaultLogger::kill();
    EXPECT_THAT(log,
            AllOf(HasSubstr("IMPORT_AVA_SIZE_FIELD=textured, which fits the file"),
                    HasSubstr("IMPORT_AVA_TEXTURE_ORIENTATION=p1-p4, which fits the file"),
                    HasSubstr("IMPORT_AVA_BONE_VECTORS=offsets, as set")));
}

} // namespace

} // namespace Assimp::Legacy::Testing
