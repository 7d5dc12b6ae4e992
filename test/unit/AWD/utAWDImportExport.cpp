// SPDX-License-Identifier: BSD-3-Clause
// The outside of a file: versions, byte orders, compression, and damage to any of them.
#include "AWDTesting.h"

#include <assimp/commonMetaData.h>

namespace Assimp::Legacy::Testing::Awd {
namespace {

Format formatWith(const std::function<void(Format &)> &change, Format format = {}) {
    change(format);
    return format;
}

std::map<std::string, Format> everyFormat() {
    std::map<std::string, Format> formats = {
        { "zlib", formatWith([](Format &f) { f.filePacking = Packing::Zlib; }) },
        { "streamOfZlibBlocks", formatWith([](Format &f) { f.flags = 1, f.blockPacking = Packing::Zlib; }) },
        { "float64ByHeader", formatWith([](Format &f) { f.flags = 14, f.wide = true; }) },
        { "float64ByBlock", formatWith([](Format &f) { f.blockFlags = 7, f.wide = true; }) },
        { "version20", formatWith([](Format &f) { f.minor = 0; }) },
        { "version20Float64", formatWith([](Format &f) { f.minor = 0, f.flags = 14, f.wide = true; }) },
        { "version20FlaggedFloat64HoldingFloat32", formatWith([](Format &f) { f.minor = 0, f.flags = 6; }) },
        { "version20BigEndian", formatWith([](Format &f) { f.minor = 0, f.bigEndian = true; }) },
        { "version20ShortLengths", formatWith([](Format &f) { f.minor = 0, f.shortLengths = true; }) },
        { "version30", formatWith([](Format &f) { f.major = 3, f.minor = 0, f.flags = 6; }) },
        { "version22", formatWith([](Format &f) { f.minor = 2; }) },
        { "awayBuilderLengths", formatWith([](Format &f) { f.lengthCountsProperties = true; }) },
        { "specified", specifiedFormat(false) },
        { "specifiedFloat64", specifiedFormat(true) },
        { "specifiedWithBlockFlagsUnused",
                formatWith([](Format &f) { f.flags = 0, f.blockFlags = 7; }, specifiedFormat(false)) },
        { "float32ByBlock", formatWith([](Format &f) { f.flags = 30; }) },
        { "float64WithAwayBuildersAttributeFlag", formatWith([](Format &f) { f.flags = 30, f.wide = true; }) },
        { "version99", darkOrbitFormat(99) },
        { "version100", darkOrbitFormat(100) },
        { "version100WithoutFrameBytes", formatWith([](Format &f) { f.major = 100; }) },
        { "draft", draftFormat() },
        { "draftZlib", formatWith([](Format &f) { f.filePacking = Packing::Zlib; }, draftFormat()) },
        { "draftFloat64", formatWith([](Format &f) { f.flags = 2, f.wide = true; }, draftFormat()) },
    };
#ifdef ASSIMP_LEGACY_HAVE_LZMA
    formats["lzma"].filePacking = Packing::Lzma;
    formats["lzmaAsSpecified"].filePacking = Packing::LzmaAsSpecified;
    formats["lzmaOfUnknownSize"].filePacking = Packing::LzmaOfUnknownSize;
    formats["lzmaBlocks"].blockPacking = Packing::Lzma;
#endif
    return formats;
}

Bytes cutTo(Bytes bytes, size_t size) {
    bytes.resize(size);
    return bytes;
}

Bytes withBodyLength(Bytes file, size_t length) {
    const Bytes field = ByteWriter().put<uint32_t>(length).bytes();
    std::copy(field.begin(), field.end(), file.begin() + 8);
    return file;
}

Writer hull(const Format &format = {}) {
    Writer out(format);
    out.geometry("hull", { triangle() });
    return out;
}

TEST(AWDImportExport, ReadsTheSample) {
    const Imported imported = Imported::fromDisk(ASSIMP_TEST_MODELS_DIR "/AWD/sunflower.awd");
    EXPECT_EQ(imported.meshAt("flower").mNumBones, 4U);
    EXPECT_EQ(imported.meshAt("leftLeaf").mNumAnimMeshes, 2U);
    EXPECT_EQ(imported.animation("dance").mDuration, 1000);
    EXPECT_EQ(pixelsOf(imported.texture(imported.material("head"), aiTextureType_DIFFUSE)).width, 64);
    EXPECT_EQ(imported->mNumCameras + imported->mNumLights, 2U);
    EXPECT_THAT(imported.warnings(), Not(HasSubstr("AWD:")));
}

TEST(AWDImportExport, EveryEncodingGivesTheSameScene) {
    for (const auto &[name, format] : everyFormat()) {
        SCOPED_TRACE(name);
        const Imported imported = Imported::fromBytes(everything(format), "no extension");
        // The joint takes (0, 1, 0) to (1, 1, 0); the instance adds (0, 0, 1); the group turns that and moves it.
        const double cos30 = std::sqrt(0.75);
        EXPECT_THAT(vertexAt(imported, "skinned", 1, "sway", 1), IsNear(1 + cos30 + 0.5, 3, -(3 - 0.5 + cos30)));
        EXPECT_EQ(momentsOf(Pose(imported.scene())).triangles, 2U + 2 * 8);
        EXPECT_EQ(imported->mNumAnimations, 4U);
        EXPECT_THAT(imported.meshAt("skinned").mAnimMeshes[1]->mVertices[2], IsNear(1, 0, -1));
        EXPECT_EQ(imported.animation("flap").mDuration, 200);
        EXPECT_THAT(Pose(imported.scene()).origin("twin"), IsNear(4, 0, 0));
        EXPECT_EQ(metadataValue<double>(imported.node("eye").mMetaData, AI_METADATA_AWD_VERTICAL_FOV), 40);
        EXPECT_EQ(metadataValue<double>(imported.node("slide").mMetaData, AI_METADATA_AWD_VERTICAL_FOV), 30);
        EXPECT_EQ(metadataText(imported.node("skybox").mMetaData, "awd.texture.negZ"), "sky.png");
        EXPECT_EQ(metadataText(imported->mMetaData, "awd.animator.sailor.activeClip"), "sway");
        EXPECT_EQ(metadataValue<float>(imported.node("group").mMetaData, "mass"), 2.5F);
        EXPECT_EQ(metadataText(imported->mMetaData, AI_METADATA_SOURCE_GENERATOR), "tests 1");
        EXPECT_THAT(imported.warnings(), AllOf(Not(HasSubstr("spare bytes")), Not(HasSubstr("add up"))));
    }
}

TEST(AWDImportExport, NamesWhatItCannotRead) {
    EXPECT_THAT(load(Bytes()).error(), HasSubstr("AWD: the file is empty"));
    EXPECT_THAT(load(bytesOf("Something else entirely")).error(), HasSubstr("not an Away3D file"));
    EXPECT_THAT(load(bytesOf("AWD\2\1")).error(), HasSubstr("header needs 12 bytes, but the file ends after 5"));
    EXPECT_THAT(
            load(hull(formatWith([](Format &f) { f.major = 0; }))).error(), HasSubstr("version 0.1 is a prototype"));
    EXPECT_THAT(load(hull(formatWith([](Format &f) { f.major = 4; }))).error(), HasSubstr("version 4.1 is unknown"));
    EXPECT_THAT(load(hull(formatWith([](Format &f) { f.draft = true; }))).error(), HasSubstr("private variant"));
    Bytes file = hull().file();
    file[7] = 3;
    EXPECT_THAT(load(file).error(), HasSubstr("compression 3"));
}

TEST(AWDImportExport, WhatStartsLikeAwdGoesToNoOtherImporter) {
    const std::string obj = "\nv 0 0 0\nv 1 0 0\nv 0 1 0\no thing\nf 1 2 3\n";
    Writer out(darkOrbitFormat(99));
    out.geometry(obj, { triangle() });
    EXPECT_EQ(metadataText(load(out)->mMetaData, AI_METADATA_SOURCE_FORMAT_VERSION), "99.1");
    EXPECT_THAT(load(bytesOf("AWD\x4D\x01" + obj)).error(), HasSubstr("AWD: version 77.1 is unknown"));
}

TEST(AWDImportExport, AGzippedFileIsReadUnderAnyName) {
    Bytes file = gzipCompressed(hull().file());
    EXPECT_EQ(Imported::fromBytes(file, "download.gz").meshAt("hull").mNumFaces, 1U);
    EXPECT_EQ(load(gzipCompressed(bytesOf(textModel()))).meshAt("right").mNumFaces, 2U);
    EXPECT_THAT(load(cutTo(file, file.size() - 9)).error(), HasSubstr("AWD: gzip: the compressed data is cut short"));
    EXPECT_THAT(load(gzipCompressed(bytesOf("Not found"))).error(), HasSubstr("this is a gzip file"));
}

TEST(AWDImportExport, WarningsNameTheirObjects) {
    Writer out;
    out.geometry("spare", { triangle() });
    out.instance({ "twin", { NAN } }, out.geometry("used", { triangle() }));
    out.container({ "twin" });
    out.container({ "", kIdentity, 0, { out.u8(77, 1) } });
    out.block(77, out.named("unknown"));
    EXPECT_THAT(load(out).warnings(),
            AllOf(HasSubstr("shows it: \"spare\""), HasSubstr("by the identity: \"twin\""),
                    HasSubstr("\"container\" was skipped: \"block 5\""), HasSubstr("77 was skipped: \"block 6\"")));
    EXPECT_THAT(load(out).notes(), HasSubstr("has its name: \"twin\""));
}

TEST(AWDImportExport, RefusesAwd3ThatIsOnly2D) {
    const Format version3 = formatWith([](Format &f) { f.major = 3, f.minor = 0; });
    Writer out(version3);
    Part shape = { {}, { 0, 1, 2 } };
    shape.otherStreams = { { 10, 7, out.reals({ 0, 0, 1, 1 }) } };
    out.geometry("shape", { shape });
    out.block(1, out.named("laid out otherwise"));
    out.block(133, out.named("timeline"));
    EXPECT_THAT(load(out).error(), HasSubstr("only 2D content"));
    EXPECT_EQ(load(hull(version3))->mNumMeshes, 1U);
}

TEST(AWDImportExport, ABlockBeyondTheEndOfTheFileIsNamed) {
    EXPECT_EQ(load(cutTo(hull().file(), 53)).error(),
            "AWD: block 1 (geometry \"hull\") needs 154 bytes, but the file ends after 30");
    EXPECT_THAT(load(cutTo(hull(draftFormat()).file(), 53)).error(), HasSubstr("block 1 (geometry \"hull\") needs"));
    EXPECT_THAT(load(cutTo(hull().file(), 17)).error(), HasSubstr("the block header at offset 0"));
    Writer out;
    out.block(77, out.named("unknown"));
    EXPECT_THAT(load(cutTo(out.file(), 25)).error(), HasSubstr("block 1 (type 77) needs 9 bytes"));
    out.container({ "box" });
    EXPECT_THAT(load(cutTo(out.file(), out.file().size() - 1)).error(), HasSubstr("block 2 (container \"box\")"));
}

TEST(AWDImportExport, NoCutFileIsTakenForAWholeOne) {
    for (const auto &[name, format] : everyFormat()) {
        Writer out = hull(format);
        out.instance({ "ship" }, 1);
        const Bytes file = out.file();
        ImportJudge judge;
        for (size_t size = 0; size < file.size() && (format.flags & 1) == 0; ++size) {
            ASSERT_EQ(judge.defect({ { "a.awd", cutTo(file, size) } }, "a.awd"), "");
            ASSERT_THAT(judge.lastError(), StartsWith("AWD: ")) << name << " cut to " << size;
        }
    }
}

TEST(AWDImportExport, AStreamMayEndAfterAnyWholeBlock) {
    Writer out = hull(formatWith([](Format &f) { f.flags = 1; }));
    const size_t afterFirst = out.file().size();
    out.instance({ "ship" }, 1);
    const Imported imported = load(cutTo(out.file(), afterFirst));
    EXPECT_EQ(imported.meshAt("hull").mNumFaces, 1U);
    EXPECT_THAT(imported.warnings(), HasSubstr("the blocks that arrived were read"));
    EXPECT_THAT(load(cutTo(out.file(), afterFirst + 20)).error(), HasSubstr("block 2 (mesh instance) needs"));
    EXPECT_TRUE(load(withBodyLength(out.file(), 0)).loaded());
}

TEST(AWDImportExport, ABodyLongerThanStatedIsReportedAndRead) {
    Bytes file = hull().file();
    EXPECT_THAT(load(withBodyLength(file, 5)).warnings(), HasSubstr("too small a length"));
    file.insert(file.end(), 3, '\n');
    const Imported padded = load(file);
    EXPECT_EQ(padded->mNumMeshes, 1U);
    EXPECT_THAT(padded.warnings(), HasSubstr("3 bytes after the end of the body"));
}

TEST(AWDImportExport, DamagedCompressionIsAnError) {
    Bytes file = hull(formatWith([](Format &f) { f.filePacking = Packing::Zlib; })).file();
    file.back() ^= 1;
    EXPECT_THAT(load(file).error(), HasSubstr("the body: the compressed data is damaged"));
    file = hull(formatWith([](Format &f) { f.blockPacking = Packing::Zlib; })).file();
    file.back() ^= 1;
    EXPECT_THAT(load(file).error(), HasSubstr("block 1 (geometry): the compressed data is damaged"));
}

TEST(AWDImportExport, DamagedLzmaIsAnError) {
#ifdef ASSIMP_LEGACY_HAVE_LZMA
    const Bytes file = hull(formatWith([](Format &f) { f.filePacking = Packing::Lzma; })).file();
    const auto withByte = [&file](size_t at, uint8_t value) {
        Bytes changed = file;
        changed[at] = value;
        return load(changed).error();
    };
    EXPECT_THAT(load(withBodyLength(cutTo(file, 40), 28)).error(), HasSubstr("LZMA data is cut short"));
    EXPECT_THAT(withByte(12, 0xFF), HasSubstr("LZMA properties are not valid"));
    EXPECT_THAT(withByte(18, 1), HasSubstr("should give 421 bytes, but ends after 165"));
    EXPECT_THAT(withByte(26, 0xFF), HasSubstr("LZMA data is damaged"));
#else
    Bytes file = hull().file();
    file[7] = 2;
    EXPECT_THAT(load(file).error(), HasSubstr("compressed with LZMA, which this build cannot read"));
#endif
}

#ifdef ASSIMP_LEGACY_HAVE_LZMA
TEST(AWDImportExport, AnLzmaDictionaryMayBeStatedAtAnySize) {
    for (const Packing packing : { Packing::Lzma, Packing::LzmaAsSpecified }) {
        Bytes file = hull({ 2, 1, 0, packing }).file();
        std::fill_n(file.begin() + (packing == Packing::Lzma ? 13 : 17), 4, uint8_t(0xFF));
        EXPECT_EQ(load(file, { { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "8" } }).meshAt("hull").mNumFaces, 1U);
    }
}
#endif

TEST(AWDImportExport, SpareBytesAndUnknownBlocksAreSteppedOver) {
    Writer out;
    out.block(254, out.fields().put<uint8_t>(1).sized<uint16_t>(std::string("urn:a")).raw("spare"));
    out.block(77, out.named("a"));
    out.block(77, out.named("b"));
    const Address foreign = out.block(81, out.named("not a material"), 1);
    out.instance({ "ship" }, out.geometry("hull", { triangle() }), { foreign });
    const Imported imported = load(out);
    EXPECT_EQ(imported.meshAt("ship").mNumFaces, 1U);
    EXPECT_EQ(metadataText(imported->mMetaData, "awd.namespace.1"), "urn:a");
    EXPECT_THAT(imported.warnings(),
            AllOf(HasSubstr("spare bytes at the end of a block of type \"namespace\""),
                    HasSubstr("unknown type 77 was skipped (2 times)"), HasSubstr("type 81 in namespace 1"),
                    HasSubstr("a material was left out because its block was skipped")));
}

TEST(AWDImportExport, ABadReferenceNamesBothBlocks) {
    Writer out = hull();
    Writer wrongKind = out;
    out.instance({ "ship" }, 9);
    EXPECT_EQ(load(out).error(),
            "AWD: block 2 (mesh instance \"ship\"): its geometry is block 9, but no such block comes before it");
    wrongKind.container({ "box", kIdentity, 1 });
    EXPECT_THAT(load(wrongKind).error(), HasSubstr("its parent is block 1, which is of another kind"));
}

TEST(AWDImportExport, MetadataNeverFailsAnImport) {
    const auto withMetadata = [](const ByteWriter &body) {
        Writer out = hull();
        out.block(255, body);
        return load(out);
    };
    EXPECT_TRUE(withMetadata(ByteWriter()).loaded());
    EXPECT_THAT(withMetadata(ByteWriter().put<uint32_t>(99).raw("nonsense")).warnings(),
            HasSubstr("metadata block is malformed"));
    const ByteWriter prefab =
            ByteWriter().put<uint32_t>(12).put<uint16_t>(4).put<uint32_t>(6).sized<uint16_t>(std::string("Prefab"));
    EXPECT_EQ(metadataText(withMetadata(prefab)->mMetaData, AI_METADATA_SOURCE_GENERATOR), "Prefab");
    const Imported whole = load(everything());
    EXPECT_EQ(metadataValue<uint64_t>(whole->mMetaData, AI_METADATA_AWD_TIMESTAMP), 1370563200U);
    EXPECT_EQ(metadataText(whole->mMetaData, AI_METADATA_AWD_ENCODER), "test writer");
    EXPECT_EQ(metadataText(whole->mMetaData, AI_METADATA_SOURCE_FORMAT_VERSION), "2.1");
}

TEST(AWDImportExport, PropertyListsAreReadAsTheyAddUp) {
    const auto withList = [](const ByteWriter &entries) {
        Writer out;
        out.block(81, out.named("m").put<uint8_t>(1).put<uint8_t>(0).sized<uint32_t>(entries.bytes()));
        return load(out);
    };
    const Imported lengthZero = withList(ByteWriter().put<uint16_t>(11).put<uint32_t>(0).put<uint8_t>(1));
    EXPECT_EQ(materialValue<int>(lengthZero.material("m"), AI_MATKEY_AWD_ALPHA_BLENDING), 1);
    EXPECT_THAT(withList(ByteWriter().put<uint16_t>(11).put<uint32_t>(9)).error(), HasSubstr("do not add up"));
    EXPECT_THAT(withList(ByteWriter().put<uint16_t>(10).sized<uint32_t>(Bytes(3))).error(),
            HasSubstr("property 10 should be a number"));
    EXPECT_THAT(withList(ByteWriter().put<uint16_t>(1).sized<uint32_t>(Bytes(3))).error(),
            HasSubstr("property 1 should be an integer"));
    EXPECT_THAT(withList(ByteWriter().put<uint16_t>(99).sized<uint32_t>(Bytes(3))).warnings(),
            HasSubstr("unknown property of a block of type \"material\""));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
