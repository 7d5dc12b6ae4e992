// SPDX-License-Identifier: BSD-3-Clause
#include "CommonTesting.h"

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy::Testing {
namespace {

using LegacyImages = LegacyImport;

TEST_F(LegacyImages, OtherKindsBecomePngAndEqualOnesAreStoredOnce) {
    Pixels translucent = testPattern();
    translucent.texels[3][3] = 9;
    EXPECT_EQ(builder.images().embed(tgaOf(testPattern()), "a.tga"), "*0");
    EXPECT_EQ(builder.images().embed(bmpOf(testPattern()), "a.bmp"), "*0");
    EXPECT_EQ(builder.images().embed(tgaOf(translucent), "b.tga"), "*1");
    EXPECT_EQ(builder.images().embed(redDotGif(), "c.gif"), "*2");
    builder.finish(scene);
    EXPECT_STREQ(scene.mTextures[0]->achFormatHint, "png");
    EXPECT_EQ(pixelsOf(*scene.mTextures[0]), testPattern());
    EXPECT_EQ(pixelsOf(*scene.mTextures[1]), translucent);
    EXPECT_EQ(pixelsOf(*scene.mTextures[2]).at(0, 0), (Rgba{ 255, 0, 0, 255 }));
}

TEST_F(LegacyImages, AnOptionKeepsTheOriginalBytes) {
    importer.SetPropertyBool(AI_CONFIG_IMPORT_LEGACY_KEEP_IMAGES, true);
    ImageStore images(context);
    images.embed(tgaOf(testPattern()), "a.tga");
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
    EXPECT_THAT(
            failureOf([&] { builder.images().embed(huge, "huge"); }), StartsWith("image \"huge\": the image claims"));
    EXPECT_THAT(failureOf([&] { builder.images().embed(Bytes(), "empty"); }), HasSubstr("has 0 bytes"));
    EXPECT_THAT(failureOf([&] { Image::allocate(0, 4, context.budget); }), HasSubstr("no pixels"));
}

TEST(LegacyModelFolder, FindsAFileWhateverItsCaseOrItsOldPlace) {
    const TemporaryFolder temporary;
    temporary.save("my modèls/Maps/Oak Plank.PNG", { 1 });
    temporary.save("my modèls/café.jpg", { 1 });
    DefaultIOSystem io;
    ModelFolder folder(io, temporary.path("my modèls/chair.awd"));
    for (const char *name : { "Maps/Oak Plank.PNG", "maps\\oak plank.png", "./x/../MAPS//Oak%20Plank.png" }) {
        EXPECT_EQ(folder.find(name), "Maps/Oak Plank.PNG") << name;
    }
    for (const char *name : { "C:\\Art\\CAF\xE9.JPG", "file:///home/art/café.jpg", "../café.jpg", "old/café.jpg" }) {
        EXPECT_EQ(folder.find(name), "café.jpg") << name;
    }
    EXPECT_EQ(folder.find("maps/missing.png"), std::nullopt);
}

TEST(LegacyModelFolder, NeverAsksForAPathOutsideItself) {
    MemoryFiles io({ { "secret", {} }, { "/secret", {} }, { "art/../secret", {} }, { "art/%2e%2e/secret", {} } });
    ModelFolder folder(io, "art/model");
    for (const char *name : { "../secret", "..\\secret", "a/../../secret", "/secret", R"(\\host\secret)", "C:secret",
                 "%2e%2e/secret", "%2e%2e%2fsecret", "..", "" }) {
        EXPECT_EQ(folder.find(name), std::nullopt) << name;
    }
    EXPECT_THAT(io.pathsAsked, ::testing::Each(::testing::Eq("art/secret")));
}

} // namespace
} // namespace Assimp::Legacy::Testing
