// SPDX-License-Identifier: BSD-3-Clause
#include "ServicesTesting.h"

#ifdef ASSIMP_LEGACY_HAVE_SQUISH

namespace Assimp::Legacy::Testing::Atf {
namespace {

Imported loadEmbedded(const Bytes &atf, const Settings &settings = {}) {
    return Imported::fromBytes(Awd::shipWithTexture(atf, true), "ship.awd", settings);
}

void expectOneWarning(const Bytes &atf, const std::string &text, const Settings &settings = {}) {
    const Imported imported = loadEmbedded(atf, settings);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr(text), HasSubstr("\"skin\"")));
    EXPECT_EQ(lineCountOf(imported.warnings()), 1U);
    EXPECT_STREQ(imported->mTextures[0]->achFormatHint, "atf");
}

Header randomHeader(uint8_t format, std::mt19937 &random) {
    return { format, 1 << random() % 7, 1 << random() % 7, uint8_t(random() % 4) };
}

void expectRandomBlocksDecoded(uint8_t format) {
    std::mt19937 random(format);
    for (int round = 0; round < 40; ++round) {
        const Header header = randomHeader(format, random);
        const Blocks blocks = randomBlocks(header, random);
        const Imported imported = loadEmbedded(fileOf(header, { levelOf(header, blocks) }), kWithJpegXr);
        ASSERT_EQ(imported.warnings(), "");
        ASSERT_TRUE(imageOfShip(imported) == shownBy(header, blocks))
                << "format " << int(format) << ", " << header.width << " x " << header.height;
    }
}

// The first level is empty, the second red and the third blue.
void expectLargestLevelPresent(uint8_t format) {
    for (const uint8_t version : Bytes{ 0, 2, 3 }) {
        const Header header = { format, 16, 8, version };
        const Level red = levelOf({ format, 8, 4, version }, Blocks(2, { { kRed565, 0 } }));
        const Level blue = levelOf({ format, 4, 2, version }, Blocks(1, { { kBlue565, 0 } }));
        const Imported imported = loadEmbedded(fileOf(header, { emptyLevel(header), red, blue }), kWithJpegXr);
        EXPECT_TRUE(imageOfShip(imported) == paint(8, 4, [](int, int) { return kRed; }));
    }
}

TEST(Atf, RandomDxtBlocksShowWhatTheSpecificationSays) {
    expectRandomBlocksDecoded(kDxt1);
    expectRandomBlocksDecoded(kDxt5);
}

TEST(Atf, AFileForStreamingGivesTheLargestLevelThatItHas) {
    expectLargestLevelPresent(kDxt1);
    expectLargestLevelPresent(kDxt5);
}

TEST(Atf, ANamedFileIsEmbeddedAsPng) {
    for (const char *name : { "maps/red.atf", "RED.ATF", "red.png" }) {
        const Files files = { { "ship.awd", Awd::shipWithTexture(bytesOf(name), false) },
            { name[0] == 'm' ? name : "red.atf", plain(kRed565) } };
        const Imported imported = Imported::fromFiles(files, "ship.awd");
        EXPECT_EQ(imageOfShip(imported).at(3, 3), kRed) << name;
        EXPECT_STREQ(imported->mTextures[0]->achFormatHint, "png");
    }
}

TEST(Atf, ANamedFileThatCannotBeDecodedStaysAPath) {
    const Files files = { { "ship.awd", Awd::shipWithTexture(bytesOf("sky.atf"), false) },
        { "sky.atf", fileOf({ kDxt1 | kCube }, {}) } };
    const Imported imported = Imported::fromFiles(files, "ship.awd");
    EXPECT_EQ(materialText(imported.material("paint"), AI_MATKEY_TEXTURE_DIFFUSE(0)), "sky.atf");
    EXPECT_THAT(imported.warnings(), HasSubstr("ATF cube map"));
    EXPECT_EQ(lineCountOf(imported.warnings()), 1U);
}

TEST(Atf, StaysAsStoredIfAskedTo) {
    const Imported imported = loadEmbedded(plain(kRed565), { { "IMPORT_LEGACY_KEEP_IMAGES", "true" } });
    EXPECT_STREQ(imported->mTextures[0]->achFormatHint, "atf");
    EXPECT_EQ(imported.warnings(), "");
}

TEST(Atf, OneWarningSaysWhatAnUndecodedFileIs) {
    expectOneWarning(fileOf({ kDxt1 | kCube }, {}), "it is an ATF cube map");
    expectOneWarning(fileOf({ kLossy }, {}), "lossy format 12");
    expectOneWarning(fileOf({ kLossy + 1 }, {}), "lossy format 13");
    expectOneWarning(fileOf({ 6 }, {}), "unknown format 6");
    expectOneWarning(fileOf({}, { { {}, {}, Bytes(8), {} } }), "without DXT data, made for the PVRTC or ETC");
    expectOneWarning(fileOf({}, { emptyLevel({}) }), "without DXT data or any other");
    expectOneWarning(fileOf({ kDxt5 }, { { Bytes(15) } }), "its pixels need 16 bytes, but have 15");
    expectOneWarning(fileOf({ kDxt1, 1 << 15, 4 }, {}), "more pixels than any texture has");
    expectOneWarning(bytesOf("ATF"), "damaged ATF file");
}

TEST(Atf, JpegXrIsNotTouchedWithoutItsOption) {
    for (const uint8_t format : { kRgb, kRgba, kPackedDxt1, kPackedDxt5 }) {
        expectOneWarning(fileOf({ format }, { Level(4, bytesOf("II\xBC\x01 damaged")) }), "IMPORT_LEGACY_JPEG_XR=true");
    }
}

TEST(AtfLimits, ThePixelsAreChargedBeforeAnyDecoding) {
    const Bytes huge = fileOf({ kRgba, 16384, 16384 }, { { bytesOf("II\xBC\x01 damaged") } });
    EXPECT_THAT(errorAtLimit({ { "ship.awd", Awd::shipWithTexture(huge, true) } }, "ship.awd", kWithJpegXr),
            AllOf(HasSubstr("image \"skin\""), HasSubstr("IMPORT_LEGACY_MEMORY_LIMIT_MB")));
}

TEST(Atf, DamageGivesAWarningAtWorst) {
    std::mt19937 random(1);
    const auto inModel = [](const Bytes &atf) { return Files{ { "ship.awd", Awd::shipWithTexture(atf, true) } }; };
    for (const Header &header : { Header{ kDxt1, 8, 4, 0 }, Header{ kDxt5, 4, 8, 3 } }) {
        const Bytes file = fileOf(header, { levelOf(header, randomBlocks(header, random)) });
        EXPECT_EQ(firstDefectUnderDamage(file, "ship.awd", inModel), "");
        for (size_t size = 1; size < file.size(); ++size) {
            ASSERT_TRUE(loadEmbedded(Bytes(file.begin(), file.begin() + ptrdiff_t(size))).loaded());
        }
    }
}

#ifdef ASSIMP_LEGACY_HAVE_JXR

TEST(AtfWithJpegXr, RandomPackedBlocksShowWhatTheSpecificationSays) {
    expectRandomBlocksDecoded(kPackedDxt1);
    expectRandomBlocksDecoded(kPackedDxt5);
}

TEST(AtfWithJpegXr, AFileForStreamingGivesTheLargestLevelThatItHas) {
    expectLargestLevelPresent(kPackedDxt1);
    expectLargestLevelPresent(kPackedDxt5);
}

TEST(AtfWithJpegXr, RandomPixelsComeBack) {
    std::mt19937 random(1);
    for (int round = 0; round < 40; ++round) {
        const Header header = randomHeader(round % 2 == 0 ? kRgb : kRgba, random);
        const Pixels pixels = paint(header.width, header.height, [&](int, int) {
            return Rgba{ uint8_t(random()), uint8_t(random()), uint8_t(random()),
                uint8_t(header.format == kRgb ? 255 : random()) };
        });
        ASSERT_TRUE(imageOfShip(loadEmbedded(fileOf(header, { levelOf(header, pixels) }), kWithJpegXr)) == pixels);
    }
}

TEST(AtfWithJpegXr, AnImageMustBeWhatTheHeaderSays) {
    const Level rgb = levelOf({ kRgb }, testPattern(8, 4));
    expectOneWarning(fileOf({ kRgb, 4, 4 }, { rgb }), "has 8 x 4 pixels, where 4 x 4 belong", kWithJpegXr);
    expectOneWarning(fileOf({ kRgba, 8, 4 }, { rgb }), "another pixel format", kWithJpegXr);
    expectOneWarning(fileOf({ kRgb }, { { pngOf(testPattern()) } }), "no JPEG XR image", kWithJpegXr);

    const Header header = { kPackedDxt1 };
    Level packed = levelOf(header, Blocks(1));
    packed[1] = jpegXrOf(Bytes(2), 1, 2, 1);
    expectOneWarning(fileOf(header, { packed }), "another pixel format", kWithJpegXr);
    packed[0].resize(7);
    expectOneWarning(fileOf(header, { packed }), "LZMA", kWithJpegXr);
}

TEST(AtfWithJpegXr, AnUnknownTagIsPassedOverInSilence) {
    Level level = levelOf({ kRgb }, paint(4, 4, [](int, int) { return kRed; }));
    const Bytes widthResolutionTag = { 0x82, 0xBC, 11, 0 };
    const auto tag =
            std::search(level[0].begin(), level[0].end(), widthResolutionTag.begin(), widthResolutionTag.end());
    ASSERT_NE(tag, level[0].end());
    *tag = 0x99;
    ::testing::internal::CaptureStderr();
    EXPECT_EQ(imageOfShip(loadEmbedded(fileOf({ kRgb }, { level }), kWithJpegXr)).at(0, 0), kRed);
    EXPECT_EQ(::testing::internal::GetCapturedStderr(), "");
}

TEST(AtfWithJpegXr, TheCodedPixelsMustBeWhatTheirContainerSays) {
    Bytes image = jpegXrOf(Bytes(32), 4, 4, 2);
    const Bytes formatPrefix = { 0x24, 0xC3, 0xDD, 0x6F };
    std::search(image.begin(), image.end(), formatPrefix.begin(), formatPrefix.end())[15] = 0x0D;
    expectOneWarning(fileOf({ kRgb }, { { image } }), "another pixel format", kWithJpegXr);
}

#endif

} // namespace
} // namespace Assimp::Legacy::Testing::Atf

#endif
