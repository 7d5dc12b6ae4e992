// SPDX-License-Identifier: BSD-3-Clause
// The sample, the containers, and which files are taken for O3D.
#include "O3DChecks.h"

#include <assimp_legacy/O3DImporter.h>

#include <assimp/Exporter.hpp>
#include <assimp/commonMetaData.h>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Testing {

namespace {

const char *const kTangPath = ASSIMP_TEST_MODELS_DIR "/O3D/tang.o3dtgz";

bool isRecognised(const Bytes &bytes) {
    MemoryFiles files({ { "file", bytes } });
    return O3DImporter().CanRead("file", &files, true);
}

void expectTheTriangle(const Imported &imported) {
    const aiMesh &mesh = imported.meshAt("node");
    EXPECT_EQ(facesOf(mesh), (Faces{ { 0, 1, 2 } }));
    EXPECT_THAT(mesh.mVertices[1], IsNear(1, 0, 0));
}

TEST(O3DImportExport, TheSampleSwimsInALoop) {
    const Imported fish = Imported::fromDisk(kTangPath);
    EXPECT_EQ(fish.warnings(), "");
    EXPECT_EQ(fish->mNumMeshes, 3U);
    EXPECT_EQ(fish->mNumTextures, 3U);
    EXPECT_EQ(fish.meshAt("tang").mNumBones, 5U);
    EXPECT_EQ(metadataText(fish->mMetaData, AI_METADATA_SOURCE_FORMAT_VERSION), "6");
    EXPECT_DOUBLE_EQ(fish.animation("animation").mDuration / fish.animation("animation").mTicksPerSecond, 2);
    const auto tailAt = [&](double seconds) { return poseAt(fish, seconds).origin("spine4"); };
    EXPECT_THAT(tailAt(2), IsWithin(1e-3, tailAt(0)));
    EXPECT_GT(std::abs(tailAt(0.25).z - tailAt(0.75).z), 0.5);
}

TEST(O3DImportExport, TheSampleSurvivesGlbAndPostProcessing) {
    const Imported fish = Imported::fromDisk(kTangPath);
    Exporter exporter;
    const aiExportDataBlob *glb = exporter.ExportToBlob(&fish.scene(), "glb2");
    ASSERT_NE(glb, nullptr);
    Importer importer;
    const aiScene *again = importer.ReadFileFromMemory(glb->data, glb->size, 0, "glb");
    ASSERT_NE(again, nullptr);
    EXPECT_EQ(momentsOf(Pose(*again)).triangles, momentsOf(Pose(fish.scene())).triangles);
    EXPECT_EQ(again->mNumAnimations, 1U);
    EXPECT_NE(fish.importer().ApplyPostProcessing(aiProcessPreset_TargetRealtime_MaxQuality), nullptr);
}

TEST(O3DContainers, AnArchiveLoadsUnderAnyName) {
    for (const char *name : { "a.o3dtgz", "A.O3D", "a.tgz", "a.tar.gz", "a", "möbel stück.o3dtgz" }) {
        expectTheTriangle(Imported::fromBytes(triangle().archive(), name));
    }
    const Bytes archive = triangle().archive();
    EXPECT_NE(newImporter()->ReadFileFromMemory(archive.data(), archive.size(), 0), nullptr);
}

TEST(O3DContainers, AnArchiveThatABrowserUncompressedLoads) {
    expectTheTriangle(Imported::fromBytes(W::tarOf(triangle().files()), "a.tar"));
}

TEST(O3DContainers, AnArchiveRepackedWithItsFolderLoads) {
    std::vector<Bytes> entries = { W::tarEntry("./model/", {}, '5'), W::tarEntry("./model/._scene.json", { 0, 5 }) };
    for (const auto &[name, content] : textured("Images\\Wood.png", pngOf(testPattern())).files()) {
        entries.push_back(W::tarEntry("./model/" + replaced(name, "Images\\Wood", "images/wood"), content));
    }
    entries.push_back(W::tarEntry("./model/old/scene.json", bytesOf("{}")));
    entries.emplace_back(1024);
    const Imported imported = Imported::fromBytes(gzipCompressed(joined(entries)), "a.tgz");
    expectTheTriangle(imported);
    EXPECT_EQ(imported->mNumTextures, 1U);
}

TEST(O3DContainers, ARepackedArchiveThatStartsWithSomethingElseLoadsByItsExtension) {
    const Bytes archive =
            gzipCompressed(joined({ W::tarEntry("notes.txt", Bytes(20000)), W::tarOf(triangle().files()) }));
    EXPECT_FALSE(isRecognised(archive));
    expectTheTriangle(Imported::fromBytes(archive, "a.o3dtgz"));
}

TEST(O3DContainers, LongNamesAreReadInAllThreeForms) {
    const std::string folder(90, 'f');
    const std::string name = folder + "/" + std::string(40, 'n');
    const Bytes png = pngOf(testPattern());
    Bytes posix = W::tarEntry(name.substr(91), png);
    std::copy_n("ustar\0"
                "00",
            8, &posix[257]);
    std::copy(folder.begin(), folder.end(), &posix[345]);
    const Bytes pax =
            joined({ W::tarEntry("header", bytesOf("141 path=" + name + "\n"), 'x'), W::tarEntry("short", png) });
    for (const Bytes &entry : { W::tarEntry(name, png), posix, pax }) {
        const Bytes tar = joined({ W::tarOf(textured(name, {}).files()), entry });
        EXPECT_EQ(Imported::fromBytes(tar, "a.o3d")->mNumTextures, 1U);
    }
}

TEST(O3DContainers, MemberNamesNeverReachTheDisk) {
    for (const char *name : { "C:\\art\\wood.png", "../../wood.png", "/etc/wood.png" }) {
        for (const Bytes &image : { pngOf(testPattern()), Bytes() }) {
            const auto importer = newImporter();
            auto *files = new MemoryFiles({ { "a.o3dtgz", textured(name, image).archive() } });
            importer->SetIOHandler(files);
            ASSERT_NE(importer->ReadFile("a.o3dtgz", 0), nullptr);
            EXPECT_EQ(importer->GetScene()->mNumTextures, image.empty() ? 0U : 1U);
            EXPECT_THAT(files->pathsAsked, ::testing::Each("a.o3dtgz"));
        }
    }
}

TEST(O3DContainers, AFolderLoadsByItsSceneItsMarkerOrARecordFile) {
    const TemporaryFolder folder;
    for (const auto &[name, content] : triangle().files()) {
        folder.save(name, content);
    }
    for (const char *name : { "scene.json", "aaaaaaaa.o3d", "index-buffers.bin" }) {
        const Imported imported = Imported::fromDisk(folder.path(name));
        expectTheTriangle(imported);
        EXPECT_EQ(imported.notes().find("scene.json beside it") != std::string::npos, name[0] == 'i');
    }
}

TEST(O3DContainers, InlineAndBinaryDataMixAndAgree) {
    W mixed;
    const W::Id bank = mixed.bank({ trianglePositions() });
    mixed.inlineData = true;
    const W::Id shape = mixed.shape({ mixed.primitive(bank, W::Triangles, 1, { 0, 1, 2 }) });
    mixed.show(mixed.transform("node"), { shape });
    expectTheTriangle(load(mixed));

    const Moments binary = momentsOf(poseAt(load(everything(false)), 0.35));
    const Moments text = momentsOf(poseAt(load(everything(true)), 0.35));
    EXPECT_GT(binary.area, 0);
    EXPECT_THAT(text.centroid, IsWithin(1e-6, binary.centroid));
}

TEST(O3DContainers, SceneJsonReadsTheSameAsPeopleResaveIt) {
    const std::string json = triangle(true).json();
    const std::string header = R"("version":6,"o3d_rootObject_root":1)";
    const std::string reordered = "{" + json.substr(header.size() + 2, json.size() - header.size() - 3) + "," +
            std::string(5000, ' ') + header + "}";
    const std::string pretty = replaced(replaced(json, ",", ",\r\n\t"), ":", " : ");
    for (const Bytes &variant : { bytesOf("\xEF\xBB\xBF" + json), utf16Encoded(pretty), bytesOf("\r\n" + pretty),
                 bytesOf(reordered), bytesOf("// edited\n" + replaced(json, "}", "/* end */}")),
                 bytesOf(replaced(json, "2]", "2,]")), bytesOf(replaced(json, ":1,", ":1.0e+000,")) }) {
        expectTheTriangle(Imported::fromBytes(variant, "scene.json"));
    }
}

TEST(O3DRecognition, OtherFilesAreLeftToOthers) {
    for (const char *text : { R"({"asset":{"version":"2.0"},"nodes":[{"name":"o3d.root"}]})",
                 R"({"metadata":{"formatVersion":3.2},"objects":{"cube":{"name":"o3d.x"}}})", R"({"objects")",
                 "O3D is \"o3d_rootObject_root\"", "BUFFALO BILL", "" }) {
        EXPECT_FALSE(isRecognised(bytesOf(text))) << text;
    }
    EXPECT_FALSE(isRecognised(gzipCompressed(W::tarEntry("scene.json", bytesOf(R"({"asset":{}})")))));
    EXPECT_FALSE(isRecognised(gzipCompressed(bytesOf("ply"))));
    EXPECT_FALSE(O3DImporter().CanRead("file", nullptr, true));
}

TEST(O3DRecognition, ReadsOnlyTheStartOfAFile) {
    MemoryFiles files({ { "file", bytesOf("{" + std::string(1000000, ' ') + "}") } });
    EXPECT_FALSE(O3DImporter().CanRead("file", &files, true));
    EXPECT_LE(files.bytesRead, 4096U);
}

TEST(O3DRecognition, LookAlikesAreRefusedByName) {
    const auto error = [](const Bytes &bytes) { return Imported::fromBytes(bytes, "a.o3d").error(); };
    Bytes flyff = bytesOf("?Mvr_Aibatt.o3d");
    std::transform(flyff.begin(), flyff.end(), flyff.begin(), [](uint8_t byte) { return uint8_t(byte ^ 0xCD); });
    flyff[0] = 14;
    EXPECT_THAT(error(joined({ flyff, { 22, 0, 0, 0 } })), AllOf(StartsWith("O3D: "), HasSubstr("Flyff")));
    EXPECT_THAT(error({ 0x84, 0x19, 1, 0x17, 3, 0 }), HasSubstr("OMSI"));
    EXPECT_THAT(error(bytesOf("PK\x03\x04 and so on")), HasSubstr("ZIP"));
    EXPECT_THAT(error(bytesOf("This is a README")), HasSubstr("not a Google O3D file"));
    EXPECT_THAT(error({}), HasSubstr("empty"));
    EXPECT_THAT(error(gzipCompressed(bytesOf("hello"))), HasSubstr("not the tar archive"));
    EXPECT_THAT(error(bytesOf("o3d")), HasSubstr("scene.json that belongs beside it is missing"));
    EXPECT_THAT(error(W::archiveOf({ { "a.png", pngOf(testPattern()) } })), HasSubstr("has no scene.json"));
    EXPECT_THAT(error(W::archiveOf({ { "scene.json", bytesOf(R"({"asset":{}})") } })), HasSubstr("not an O3D scene"));
}

TEST(O3DContainers, ADamagedArchiveSaysWhere) {
    const auto error = [](const Bytes &bytes) { return Imported::fromBytes(bytes, "a.o3d").error(); };
    Bytes tar = W::tarOf({ { "scene.json", bytesOf(triangle(true).json()) } });
    EXPECT_THAT(error({ tar.begin(), tar.begin() + 1100 }), HasSubstr("inside the member header at byte 1024"));
    EXPECT_THAT(error({ tar.begin(), tar.begin() + 1546 }),
            AllOf(HasSubstr("member \"scene.json\" needs"), HasSubstr("ends after 10")));
    tar[1024 + 124] = 'x';
    EXPECT_THAT(error(tar), HasSubstr("header at byte 1024 is damaged"));
    EXPECT_THAT(error(W::archiveOf({ { "scene.json", bytesOf("{\n\"a\" 1}") } })),
            HasSubstr("scene.json: invalid JSON at line 2"));
}

TEST(O3DContainers, AGzipMayHaveSeveralMembers) {
    const Bytes tar = W::tarOf(triangle().files());
    const Bytes archive = joined(
            { gzipCompressed({ tar.begin(), tar.begin() + 100 }), gzipCompressed({ tar.begin() + 100, tar.end() }) });
    expectTheTriangle(Imported::fromBytes(archive, "no extension"));
}

TEST(O3DContainers, AHardLinkIsTheFileThatItNames) {
    const std::string longName(120, 'n');
    Bytes link = W::tarEntry("a.png", {}, '1');
    link[157] = 'b';
    const std::pair<std::string, Bytes> forms[] = { { "b", link },
        { longName, joined({ W::tarEntry("././@LongLink", bytesOf(longName), 'K'), link }) },
        { longName, joined({ W::tarEntry("header", bytesOf("134 linkpath=" + longName + "\n"), 'x'), link }) } };
    for (const auto &[target, entry] : forms) {
        const Bytes tar =
                joined({ W::tarOf(textured("a.png", {}).files()), W::tarEntry(target, pngOf(testPattern())), entry });
        EXPECT_EQ(Imported::fromBytes(tar, "a.o3d")->mNumTextures, 1U);
    }
    EXPECT_THAT(Imported::fromBytes(joined({ W::tarOf(textured("a.png", {}).files()), link }), "a.o3d").warnings(),
            HasSubstr("is not in the archive"));
}

TEST(O3DContainers, ADoubleByteCodePageLoadsWithAWarning) {
    const auto loadUnescaped = [](const std::string &name) {
        const W scene = textured(name, pngOf(testPattern()));
        Files files = scene.files();
        files["scene.json"] = bytesOf(replaced(scene.json(), "\\\\", "\\"));
        return Imported::fromBytes(W::archiveOf(files), "a.o3dtgz");
    };
    // In Shift-JIS, the same after a half-width letter, and in Big5. Each ends with the byte of a backslash.
    for (const std::string name : { "\x95\\", "\xB1\x95\\", "\xB3\\" }) {
        const Imported imported = loadUnescaped(name);
        EXPECT_EQ(imported->mNumTextures, 1U);
        EXPECT_THAT(imported.warnings(), HasSubstr("Shift-JIS"));
    }
    EXPECT_THAT(loadUnescaped("\xE2\x82\xAC\\").error(), HasSubstr("invalid JSON"));
}

} // namespace

} // namespace Assimp::Legacy::Testing
