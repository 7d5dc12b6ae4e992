// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Testing::Arp {
namespace {

Avatar texturedAvatar(
        std::initializer_list<TextureFlag> flags, const Bytes &image = {}, const char *name = "skin.png") {
    Avatar avatar = smallAvatar();
    avatar.textureName = name;
    avatar.image = image;
    avatar.textureFlags = {};
    for (const TextureFlag flag : flags) {
        avatar.textureFlags.at(flag) = 1;
    }
    return avatar;
}

Pixels embeddedPixels(const Imported &imported) {
    return pixelsOf(imported.texture(*imported->mMaterials[0], aiTextureType_DIFFUSE));
}

std::string texturePath(const Imported &imported) {
    return materialText(*imported->mMaterials[0], AI_MATKEY_TEXTURE_DIFFUSE(0));
}

bool flipsV(const Imported &imported) {
    return imported->mMeshes[0]->mTextureCoords[0][6].y == 0.75F;
}

Imported importBundle(const Bytes &zip) {
    return Imported::fromBytes(zip, "ada.jar");
}

TEST(ARPTexture, BesideTheFileStaysAReference) {
    const Bytes definition = definitionOf(texturedAvatar({ kPng }, {}, "C:\\Avatars\\Skin.PNG"));
    const Imported found = Imported::fromFiles({ { "a/ada.jarp", definition }, { "a/skin.png", { 1 } } }, "a/ada.jarp");
    EXPECT_EQ(texturePath(found), kSearchesForImages ? "skin.png" : "C:/Avatars/Skin.PNG");
    EXPECT_EQ(found->mNumTextures, 0U);
    if (kSearchesForImages) {
        EXPECT_THAT(Imported::fromBytes(definition, "ada.jarp").warnings(), HasSubstr("was not found"));
    }
    EXPECT_EQ(texturePath(importAvatar(texturedAvatar({ kPng }), {}, Layout::V20)), "skin.png");
    EXPECT_EQ(importAvatar(smallAvatar())->mMaterials[0]->GetTextureCount(aiTextureType_DIFFUSE), 0U);
}

TEST(ARPTexture, IsNeverLookedForOutsideTheModelsFolder) {
    const Bytes definition = definitionOf(texturedAvatar({ kPng }, {}, "../secret.png"));
    for (const Bytes &model : { definition, zipOf({ { "avatardef.jarp", definition } }) }) {
        const Imported imported = Imported::fromFiles({ { "a/ada.jar", model }, { "secret.png", { 1 } } }, "a/ada.jar");
        EXPECT_THAT(static_cast<MemoryFiles *>(imported.importer().GetIOHandler())->pathsAsked,
                ::testing::Each(::testing::AnyOf("a/ada.jar", StartsWith("a/secret."))));
    }
}

TEST(ARPTexture, EveryEmbeddedKindGivesTheSamePixels) {
    const Pixels pixels = testPattern();
    for (const Avatar &avatar :
            { texturedAvatar({ kEmbedded, kPng }, pngOf(pixels)), texturedAvatar({ kEmbedded, kTga }, tgaOf(pixels)),
                    texturedAvatar({ kEmbedded, kRaw }, rawImage(pixels), ""),
                    texturedAvatar({ kEmbedded, kRaw, kGzip }, gzippedImage(rawImage(pixels))) }) {
        const Imported imported = importAvatar(avatar);
        EXPECT_EQ(embeddedPixels(imported), pixels);
        EXPECT_FALSE(flipsV(imported));
    }
}

TEST(ARPTexture, TheFlipFlagTurnsTheUvsAndLeavesThePngAlone) {
    const Bytes png = pngOf(testPattern());
    const Imported imported = importAvatar(texturedAvatar({ kEmbedded, kPng, kUpsideDown }, png));
    EXPECT_TRUE(flipsV(imported));
    const auto *stored = reinterpret_cast<const uint8_t *>(imported->mTextures[0]->pcData);
    EXPECT_EQ(Bytes(stored, stored + imported->mTextures[0]->mWidth), png);

    EXPECT_TRUE(flipsV(importAvatar(texturedAvatar({ kEmbedded }, png))));
    EXPECT_FALSE(flipsV(importAvatar(texturedAvatar({ kEmbedded }, png), {}, Layout::Published)));
    EXPECT_FALSE(flipsV(importAvatar(texturedAvatar({}, {}, ""))));
}

TEST(ARPTexture, IsNeitherDimmedNorSeeThrough) {
    const Imported textured = importAvatar(texturedAvatar({ kEmbedded, kPng }, pngOf(testPattern())));
    const aiMaterial &material = textured.material("ada");
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1));
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_ARP_DIFFUSE), aiColor3D(0.75F));
    EXPECT_EQ(materialText(material, AI_MATKEY_GLTF_ALPHAMODE), "OPAQUE");
    EXPECT_EQ(materialValue<int>(material, AI_MATKEY_TEXFLAGS_DIFFUSE(0)), aiTextureFlags_IgnoreAlpha);

    const Imported plain = importAvatar(smallAvatar());
    EXPECT_EQ(materialValue<aiColor3D>(plain.material("ada"), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(0.75F));
}

TEST(ARPTexture, ADamagedOneIsAnError) {
    Bytes cut = rawImage(testPattern());
    cut.pop_back();
    EXPECT_THAT(importAvatar(texturedAvatar({ kEmbedded, kRaw }, cut)).error(),
            StartsWith("ARP: the texture: needs 8 pixels"));
    EXPECT_THAT(importAvatar(texturedAvatar({ kEmbedded, kRaw }, Bytes(8))).error(), HasSubstr("has no pixels"));
    EXPECT_THAT(importAvatar(texturedAvatar({ kEmbedded, kRaw, kGzip }, cut)).error(),
            HasSubstr("compressed data is damaged"));
}

TEST(ARPBundle, EmbedsTheTextureThatTheDefinitionNames) {
    const Bytes definition = definitionOf(texturedAvatar({ kPng }));
    const Bytes other = pngOf(testPattern(2, 2));
    for (const bool deflated : { true, false }) {
        const Imported imported = importBundle(
                zipOf({ { "META-INF/", {} }, { "skin.png", other }, { "ada/ada.png", other },
                              { "ada/AVATARDEF.JARP", definition }, { "ada\\Skin.png", pngOf(testPattern()) } },
                        deflated));
        EXPECT_EQ(embeddedPixels(imported), testPattern());
        EXPECT_EQ(imported.warnings(), "");
    }
    EXPECT_EQ(
            embeddedPixels(importBundle(zipOf({ { "ada/avatardef.jarp", definition }, { "images/skin.png", other } }))),
            testPattern(2, 2));
    const std::string missing = importBundle(zipOf({ { "avatardef.jarp", definition } })).warnings();
    EXPECT_THAT(missing, HasSubstr(kSearchesForImages ? "\"skin.png\" was not found" : ""));
    EXPECT_EQ(std::count(missing.begin(), missing.end(), '\n'), kSearchesForImages ? 1 : 0);
}

TEST(ARPBundle, PrefersTheUsualDefinitionAndSaysThatThereAreOthers) {
    const Bytes definition = definitionOf(smallAvatar());
    const Imported imported = importBundle(zipOf({ { "a.jarp", {} }, { "b/avatardef.arp", {} },
            { "c/avatardef.jarp", definition }, { "d/avatardef.jarp", {} }, { "__MACOSX/c/._avatardef.jarp", {} } }));
    EXPECT_THAT(imported.warnings(), HasSubstr("holds 4 avatar definitions; only \"c/avatardef.jarp\""));
    EXPECT_EQ(importBundle(zipOf({ { "avatardef.arp", definition } })).error(), "");
    EXPECT_EQ(importBundle(zipOf({ { "ada.jarp", definition } })).error(), "");
}

TEST(ARPBundle, WithoutAnAvatarIsRefused) {
    EXPECT_THAT(importBundle(zipOf({ { "COMMON/config.xml", {} } })).error(),
            StartsWith("ARP: the bundle holds no avatar"));
    EXPECT_THAT(importBundle(zipOf({ { "avatardef.jarp", { 1 } } })).error(),
            StartsWith("ARP: entry \"avatardef.jarp\": the file is not a signing avatar"));
}

TEST(ARPBundle, SaysHowItIsDamaged) {
    const Bytes whole = zipOf({ { "avatardef.jarp", definitionOf(smallAvatar()) } }, false);
    const size_t record = offsetOf(whole, "PK\1\2");
    const auto errorWith = [&](size_t offset, uint32_t value) {
        Bytes changed = whole;
        overwrite(changed, offset, value);
        return importBundle(changed).error();
    };
    EXPECT_THAT(importBundle(Bytes(whole.begin(), whole.end() - 30)).error(), HasSubstr("may have been cut short"));
    EXPECT_THAT(errorWith(record, 0), HasSubstr("ZIP directory is missing or damaged"));
    EXPECT_THAT(errorWith(record + 8, 1), HasSubstr("it is encrypted"));
    EXPECT_THAT(errorWith(record + 10, 14), HasSubstr("ZIP method 14 is not supported"));
    EXPECT_THAT(errorWith(record + 42, 1), HasSubstr("its header is damaged"));
    EXPECT_EQ(errorWith(100, 7), "ARP: entry \"avatardef.jarp\": it is damaged: its checksum does not match");

    Bytes tooLong = whole;
    overwrite(tooLong, 18, 4000000000);
    overwrite(tooLong, record + 20, 4000000000);
    EXPECT_THAT(importBundle(tooLong).error(), HasSubstr("4000000000 bytes at offset 44 reach past the end"));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
