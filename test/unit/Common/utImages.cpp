// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "CommonTesting.h"

#include <random>

namespace Assimp::Legacy::Testing {
namespace {

using LegacyImages = LegacyImport;

TEST_F(LegacyImages, OtherKindsBecomePngAndEqualOnesAreStoredOnce) {
    Pixels translucent = testPattern();
    translucent.texels[3][3] = 9;
    EXPECT_EQ(embedViewable(builder.images(), tgaOf(testPattern()), "a.tga"), "*0");
    EXPECT_EQ(embedViewable(builder.images(), bmpOf(testPattern()), "a.bmp"), "*0");
    EXPECT_EQ(embedViewable(builder.images(), tgaOf(translucent), "b.tga"), "*1");
    EXPECT_EQ(embedViewable(builder.images(), redDotGif(), "c.gif"), "*2");
    builder.finish(scene);
    EXPECT_STREQ(scene.mTextures[0]->achFormatHint, "png");
    EXPECT_EQ(pixelsOf(*scene.mTextures[0]), testPattern());
    EXPECT_EQ(pixelsOf(*scene.mTextures[1]), translucent);
    EXPECT_EQ(pixelsOf(*scene.mTextures[2]).at(0, 0), (Rgba{ 255, 0, 0, 255 }));
}

TEST_F(LegacyImages, ALargeImageKeepsItsPixelsAndShrinksWithOrWithoutRepeats) {
    std::mt19937 random(1);
    const auto grain = [&] { return uint8_t(std::geometric_distribution(0.3)(random)); };
    const Pixels noisy = paint(331, 300, [&](int, int) { return Rgba{ grain(), grain(), grain(), 255 }; });
    const Pixels tiled = paint(331, 300, [&](int x, int y) { return noisy.at(x % 8, y % 8); });
    // The pixels take 297,900 bytes. The limits are for zlib, which packs noise less tightly than libdeflate.
    for (const auto &[pixels, mostBytes] : { std::pair(noisy, 180000U), std::pair(tiled, 20000U) }) {
        const Buffer png = encodePng(decodeImage(tgaOf(pixels), context.budget));
        EXPECT_TRUE(decodePng(png.view().data(), png.size()) == pixels);
        EXPECT_LT(png.size(), mostBytes);
    }
}

TEST_F(LegacyImages, AnOptionKeepsTheOriginalBytes) {
    importer.SetPropertyBool(AI_CONFIG_IMPORT_LEGACY_KEEP_IMAGES, true);
    ImageStore images(context);
    embedViewable(images, tgaOf(testPattern()), "a.tga");
    const auto textures = images.release();
    EXPECT_STREQ(textures[0]->achFormatHint, "tga");
    EXPECT_EQ(textures[0]->mWidth, tgaOf(testPattern()).size());
}

TEST_F(LegacyImages, APathNeverPassesForAnEmbeddedImage) {
    EXPECT_EQ(builder.images().refer("*0"), "./*0");
}

TEST_F(LegacyImages, ACutImageIsAnErrorAndNotPadded) {
    for (const Bytes &file : { tgaOf(testPattern(40, 3)), bmpOf(testPattern(40, 3)) }) {
        for (size_t size = 0; size < file.size(); ++size) {
            ASSERT_NE(failureOf([&] { decodeImage(ByteView(file.data(), size), context.budget); }), "") << size;
        }
    }
    Bytes huge = tgaOf(testPattern());
    huge[13] = huge[15] = 0x7F;
    EXPECT_THAT(failureOf([&] { embedViewable(builder.images(), huge, "huge"); }),
            StartsWith("image \"huge\": the image claims"));
    EXPECT_THAT(failureOf([&] { embedViewable(builder.images(), Bytes(), "empty"); }), HasSubstr("has 0 bytes"));
    EXPECT_THAT(failureOf([&] { Image::allocate(0, 4, context.budget); }), HasSubstr("no pixels"));
}

TEST_F(LegacyImages, ATgaFollowsItsWholeHeader) {
    const auto decoded = [&](const Bytes &tga) {
        const Buffer png = encodePng(decodeImage(tga, context.budget));
        return decodePng(png.view().data(), png.size()).texels;
    };
    constexpr Rgba kRed = { 255, 0, 0, 255 };
    constexpr Rgba kGreen = { 0, 255, 0, 255 };
    Bytes rightToLeft = tgaOf({ 3, 1, { kRed, kRed, kGreen } });
    rightToLeft[17] |= 0x10U;
    EXPECT_EQ(decoded(rightToLeft), (std::vector{ kGreen, kRed, kRed }));

    const Bytes paletteFromFive = { 1, 1, 1, 5, 0, 2, 0, 24, 0, 0, 0, 0, 2, 0, 1, 0, 8, 0, 'x', 0, 0, 255, 0, 255, 0, 5,
        6 };
    EXPECT_EQ(decoded(paletteFromFive), (std::vector{ kRed, kGreen }));

    const Rgba clear = { 255, 0, 0, 0 };
    const auto withoutAlphaBits = [](Bytes tga) {
        tga[17] = 0;
        return tga;
    };
    EXPECT_EQ(decoded(withoutAlphaBits(tgaOf({ 2, 1, { clear, clear } }))), (std::vector{ kRed, kRed }));
    EXPECT_EQ(decoded(withoutAlphaBits(tgaOf({ 2, 1, { clear, kRed } }))), (std::vector{ clear, kRed }));
    EXPECT_EQ(decoded(tgaOf({ 1, 1, { clear } })), (std::vector{ clear }));
}

} // namespace
} // namespace Assimp::Legacy::Testing
