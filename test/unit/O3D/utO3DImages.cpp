// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

#include "writers/DdsWriter.h"

namespace Assimp::Legacy::Testing {

namespace {

constexpr std::array kSideNames = { "posx", "negx", "posy", "negy", "posz", "negz" };

const aiTexture &diffuseOf(const Imported &imported) {
    return imported.texture(imported.material("paint"), aiTextureType_DIFFUSE);
}

Bytes contentOf(const aiTexture &texture) {
    const auto *bytes = reinterpret_cast<const uint8_t *>(texture.pcData);
    return { bytes, bytes + texture.mWidth };
}

Pixels decodedDds(const DdsHeader &header, const Bytes &pixels) {
    return pixelsOf(diffuseOf(load(textured("a.dds", ddsOf(header, pixels)))));
}

// Side i is 2 x 2 pixels of blue i, and has one more level.
Bytes numberedCube() {
    DdsHeader header = { 2, 2 };
    header.levels = 2;
    header.shape = DdsHeader::kCube;
    Bytes pixels;
    for (uint8_t side = 0; side < 6; ++side) {
        for (int i = 0; i < 5; ++i) {
            pixels.insert(pixels.end(), { i < 4 ? side : uint8_t(99), 0, 0, 255 });
        }
    }
    return ddsOf(header, pixels);
}

void expectNumberedSides(const Imported &imported) {
    const aiMaterial &paint = imported.material("paint");
    ASSERT_EQ(paint.GetTextureCount(aiTextureType_REFLECTION), 6U);
    for (uint8_t side = 0; side < 6; ++side) {
        EXPECT_EQ(materialText(paint, AI_MATKEY_O3D_CUBE_FACE(aiTextureType_REFLECTION, side)), kSideNames.at(side));
        EXPECT_EQ(
                pixelsOf(imported.texture(paint, aiTextureType_REFLECTION, side)).at(0, 0), (Rgba{ 0, 0, side, 255 }));
    }
}

TEST(O3DImages, PngIsEmbeddedByteForByteAndTgaBecomesPng) {
    const Bytes png = pngOf(testPattern());
    EXPECT_EQ(contentOf(diffuseOf(load(textured("a.png", png)))), png);
    EXPECT_EQ(pixelsOf(diffuseOf(load(textured("a.tga", tgaOf(testPattern()))))), testPattern());
}

TEST(O3DImages, TheOriginalsAreKeptWhenAsked) {
    const Settings keep = { { AI_CONFIG_IMPORT_LEGACY_KEEP_IMAGES, "true" } };
    const Bytes dds = ddsOf({ 1, 1 }, { 1, 2, 3, 4 });
    const Imported flat = load(textured("a.dds", dds), keep);
    EXPECT_EQ(contentOf(diffuseOf(flat)), dds);
    EXPECT_TRUE(diffuseOf(flat).CheckFormat("dds"));
    const Imported cube = load(textured("a.dds", numberedCube(), "o3d.TextureCUBE"), keep);
    EXPECT_EQ(materialText(cube.material("paint"), AI_MATKEY_O3D_CUBE_FACE(aiTextureType_REFLECTION, 0)), "all");
}

TEST(O3DImages, InAFolderOnlyWhatExportersCannotUseIsEmbedded) {
    const auto loadFolder = [](const Bytes &image, const Settings &settings = {}) {
        return Imported::fromFiles(textured("images/a", image).files(), "scene.json", settings);
    };
    const auto pathIn = [](const Imported &i) {
        return materialText(i.material("paint"), AI_MATKEY_TEXTURE_DIFFUSE(0));
    };
    EXPECT_EQ(pathIn(loadFolder(pngOf(testPattern()))), "images/a");
    EXPECT_EQ(pixelsOf(diffuseOf(loadFolder(tgaOf(testPattern())))), testPattern());
    EXPECT_EQ(
            pathIn(loadFolder(tgaOf(testPattern()), { { AI_CONFIG_IMPORT_LEGACY_KEEP_IMAGES, "true" } })), "images/a");
    EXPECT_EQ(loadFolder({}).warnings().empty(), !kSearchesForImages);
    EXPECT_THAT(loadFolder({}).warnings(), HasSubstr(kSearchesForImages ? "was not found" : ""));
}

TEST(O3DImages, NothingIsReadFromOutsideTheFolder) {
    const TemporaryFolder folder;
    folder.save("secret.tga", tgaOf(testPattern()));
    for (const std::string &uri : { std::string("../secret.tga"), folder.path("secret.tga") }) {
        for (const auto &[name, content] : textured(uri, {}).files()) {
            folder.save("model/" + name, content);
        }
        EXPECT_EQ(Imported::fromDisk(folder.path("model/scene.json"))->mNumTextures, 0U);
    }
}

TEST(O3DImages, MissingBlankAndUnusedTexturesAreNoError) {
    const Imported missing = load(textured("art\\gone.png", {}));
    EXPECT_EQ(materialText(missing.material("paint"), AI_MATKEY_TEXTURE_DIFFUSE(0)), "art/gone.png");
    EXPECT_THAT(missing.warnings(), HasSubstr("is not in the archive"));
    EXPECT_EQ(materialText(load(textured("*0", {})).material("paint"), AI_MATKEY_TEXTURE_DIFFUSE(0)), "./*0");

    W blank = textured("", {});
    blank.texture("spare.png", pngOf(testPattern()));
    const Imported imported = load(blank);
    EXPECT_EQ(imported.material("paint").GetTextureCount(aiTextureType_DIFFUSE), 0U);
    EXPECT_THAT(imported.warnings(), HasSubstr("no material uses was left out: \"spare.png\""));
}

TEST(O3DImages, ACubeHasSixSidesFromOneFileOrSix) {
    expectNumberedSides(load(textured("a.dds", numberedCube(), "o3d.TextureCUBE")));
    W scene = textured("", {}, "o3d.TextureCUBE");
    for (uint8_t side = 0; side < 6; ++side) {
        const std::string name = kSideNames.at(side);
        scene.first("o3d.TextureCUBE").params["o3d." + name + "_uri"] = W::value(W::text(name));
        scene.others[name] = pngOf(paint(1, 1, [&](int, int) { return Rgba{ 0, 0, side, 255 }; }));
    }
    expectNumberedSides(load(scene));
}

TEST(O3DDds, UncompressedPixelsFollowTheirMasksTopRowFirst) {
    using H = DdsHeader;
    const Pixels bgra = decodedDds({ 1, 2 }, { 1, 2, 3, 4, 5, 6, 7, 8 });
    EXPECT_EQ(bgra.at(0, 0), (Rgba{ 3, 2, 1, 4 }));
    EXPECT_EQ(bgra.at(0, 1), (Rgba{ 7, 6, 5, 8 }));
    EXPECT_EQ(decodedDds({ 1, 1, "", H::kRgb }, { 1, 2, 3, 4 }).at(0, 0), (Rgba{ 3, 2, 1, 255 }));
    EXPECT_EQ(decodedDds({ 1, 2, "", H::kRgb, 24 }, { 1, 2, 3, 4, 5, 6 }).at(0, 1), (Rgba{ 6, 5, 4, 255 }));
    // Red is 31 of 31, green 21 of 63, and blue 0.
    EXPECT_EQ(decodedDds({ 1, 1, "", H::kRgb, 16, { 0xF800, 0x7E0, 0x1F, 0 } }, { 0xA0, 0xFA }).at(0, 0),
            (Rgba{ 255, 85, 0, 255 }));
    EXPECT_EQ(decodedDds({ 1, 1, "", H::kLuminance, 16, { 0xFFFF, 0, 0, 0 } }, { 0x12, 0x34 }).at(0, 0),
            (Rgba{ 0x34, 0x34, 0x34, 255 }));
}

#ifdef ASSIMP_LEGACY_HAVE_SQUISH
// From red to blue. The top row takes the four colours in turn, and the other rows the first.
const Bytes kRedToBlue = { 0x00, 0xF8, 0x1F, 0x00, 0xE4, 0, 0, 0 };

TEST(O3DDds, Dxt1HasFourColoursOrThreeAndAHole) {
    const Bytes blueToRed = { 0x1F, 0x00, 0x00, 0xF8, 0xE4, 0, 0, 0 };
    const Pixels image = decodedDds({ 5, 6, "DXT1" }, joined({ kRedToBlue, blueToRed, blueToRed, kRedToBlue }));
    ASSERT_EQ(image.height, 6);
    EXPECT_THAT(std::vector(&image.at(0, 0), &image.at(0, 1)),
            ElementsAre(Rgba{ 255, 0, 0, 255 }, Rgba{ 0, 0, 255, 255 }, Rgba{ 170, 0, 85, 255 },
                    Rgba{ 85, 0, 170, 255 }, Rgba{ 0, 0, 255, 255 }));
    EXPECT_EQ(image.at(2, 4), (Rgba{ 127, 0, 127, 255 }));
    EXPECT_EQ(image.at(3, 4), (Rgba{ 0, 0, 0, 0 }));
    EXPECT_EQ(image.at(4, 5), (Rgba{ 255, 0, 0, 255 }));
}

TEST(O3DDds, Dxt3AndDxt5HaveAlpha) {
    const Pixels stated = decodedDds({ 4, 4, "DXT3" }, joined({ { 0x5F, 0, 0, 0, 0, 0, 0, 0 }, kRedToBlue }));
    EXPECT_EQ(stated.at(0, 0), (Rgba{ 255, 0, 0, 255 }));
    EXPECT_EQ(stated.at(1, 0), (Rgba{ 0, 0, 255, 85 }));
    // Codes 1 and 2, between 210 and 70: the end, and a seventh of the way.
    const Pixels blended = decodedDds({ 4, 4, "DXT5" }, joined({ { 210, 70, 0x11, 0, 0, 0, 0, 0 }, kRedToBlue }));
    EXPECT_EQ(blended.at(0, 0), (Rgba{ 255, 0, 0, 70 }));
    EXPECT_EQ(blended.at(1, 0), (Rgba{ 0, 0, 255, 190 }));
}
#else
TEST(O3DDds, DxtSaysWhichLibraryItNeeds) {
    EXPECT_THAT(load(textured("a.dds", ddsOf({ 4, 4, "DXT1" }, Bytes(8)))).warnings(), HasSubstr("libsquish"));
}
#endif

TEST(O3DDds, OtherKindsAreEmbeddedAsTheyAreWithTheReason) {
    DdsHeader volume = { 1, 1 };
    volume.shape = 0x200000;
    for (const auto &[header, reason] :
            { std::pair(volume, "volume"), std::pair(DdsHeader{ 4, 4, "ATI2" }, "not DXT1") }) {
        const Imported imported = load(textured("a.dds", ddsOf(header, Bytes(16))));
        EXPECT_TRUE(diffuseOf(imported).CheckFormat("dds"));
        EXPECT_THAT(imported.warnings(), HasSubstr(reason));
    }
}

TEST(O3DDds, ADamagedImageIsNamed) {
    const auto error = [](const Bytes &dds) { return errorOf(textured("a.dds", dds)); };
    EXPECT_THAT(error(bytesOf("DDS |")), HasSubstr("image \"a.dds\": the DDS file ends inside its header"));
    EXPECT_THAT(error(ddsOf({ 2, 2 }, Bytes(15))), HasSubstr("need 16 bytes, but have 15"));
    EXPECT_THAT(error(ddsOf({ 65536, 65536 }, Bytes(16))), HasSubstr("cut short"));
    EXPECT_THAT(error(ddsOf({ 4000000000, 4000000000 }, Bytes(16))), HasSubstr("more than any texture"));
    EXPECT_THAT(error(ddsOf({ 0, 2 }, Bytes(16))), HasSubstr("no pixels"));
}

TEST(O3DImages, AnImageBelowTheFolderIsFoundAndConverted) {
    if (!kSearchesForImages) {
        GTEST_SKIP() << "this build does not search for images";
    }
    const TemporaryFolder folder;
    for (const auto &[name, content] : textured("C:/art/a.png", {}).files()) {
        folder.save(name, content);
    }
    folder.save("old/maps/a.tga", tgaOf(testPattern()));
    EXPECT_EQ(pixelsOf(diffuseOf(Imported::fromDisk(folder.path("scene.json")))), testPattern());
}

} // namespace

} // namespace Assimp::Legacy::Testing
