// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include <zlib.h>

#include <cmath>
#include <filesystem>

namespace Assimp::Legacy::Testing {

namespace {

// The normals of round hills, with green pointing up the image or down it.
Pixels hills(bool greenIsUp) {
    return paint(32, 32, [=](int x, int y) {
        const auto right = static_cast<uint8_t>(128 - 60 * std::cos(x / 3.0) * std::sin(y / 3.0));
        const auto down = static_cast<uint8_t>(128 - 60 * std::sin(x / 3.0) * std::cos(y / 3.0));
        return Rgba{ right, static_cast<uint8_t>(greenIsUp ? 255 - down : down), 240, 255 };
    });
}

// Eight by eight pixels, with every component at half.
Bytes greyJpeg(uint8_t components) {
    ByteWriter out(true);
    const auto segment = [&](unsigned marker, const Bytes &body) {
        out.put<uint16_t>(0xFF00 + marker).put<uint16_t>(body.size() + 2).raw(body);
    };
    Bytes frame = { 8, 0, 8, 0, 8, components };
    Bytes scan = { components };
    for (uint8_t id = 1; id <= components; ++id) {
        frame.insert(frame.end(), { id, 0x11, 0 });
        scan.insert(scan.end(), { id, 0 });
    }
    scan.insert(scan.end(), { 0, 63, 0 });
    Bytes quantisers(65, 1);
    quantisers[0] = 0;
    out.put<uint16_t>(0xFFD8);
    segment(0xEE, { 'A', 'd', 'o', 'b', 'e', 0, 100, 0, 0, 0, 0, 0 });
    segment(0xDB, quantisers);
    segment(0xC0, frame);
    for (const uint8_t table : Bytes{ 0x00, 0x10 }) {
        Bytes oneCode(18);
        oneCode[0] = table;
        oneCode[1] = 1;
        segment(0xC4, oneCode);
    }
    segment(0xDA, scan);
    return out.put<uint8_t>(0).put<uint16_t>(0xFFD9).bytes();
}

// One pixel, with the alpha channel that pngOf() would leave out if it is solid.
Bytes rgbaDot(const Rgba &colour) {
    ByteWriter out(true);
    const auto chunk = [&](std::string_view type, const Bytes &body) {
        const Bytes summed = ByteWriter().raw(bytesOf(type)).raw(body).bytes();
        out.put<uint32_t>(body.size()).raw(summed).put<uint32_t>(crc32_z(0, summed.data(), summed.size()));
    };
    out.raw(bytesOf("\x89PNG\r\n\x1A\n"));
    chunk("IHDR", { 0, 0, 0, 1, 0, 0, 0, 1, 8, 6, 0, 0, 0 });
    chunk("IDAT", zlibCompressed({ 0, colour[0], colour[1], colour[2], colour[3] }));
    chunk("IEND", {});
    return out.bytes();
}

class ExportImages : public ::testing::Test {
protected:
    ExportImages() {
        mScene.mesh(mScene.node("node"));
        mSettings.modelPath = mFolder.save("model/model.awd", { 0 });
    }

    Exported exportedWith(const std::string &imagePath, const std::string &fileName) const {
        TestScene::texture(mScene.paint(), aiTextureType_DIFFUSE, imagePath);
        return Exported(*mScene, fileName, mSettings);
    }

    Exported withNormalMap(const Pixels &map, const std::string &fileName = "out.glb") const {
        TestScene::texture(mScene.paint(), aiTextureType_NORMALS, mScene.embed(pngOf(map)));
        return Exported(*mScene, fileName, mSettings);
    }

    TestScene mScene;
    TemporaryFolder mFolder;
    ExportSettings mSettings;
    Bytes mPng = pngOf(testPattern());
};

TEST_F(ExportImages, OneBesideTheModelTravelsWithEveryFormat) {
    mFolder.save("model/maps/skin 1.png", mPng);
    for (const char *name : { "out.glb", "out.gltf", "out.fbx", "out.dae", "out.obj" }) {
        EXPECT_EQ(exportedWith("maps/skin 1.png", name).image(aiTextureType_DIFFUSE), mPng) << name;
    }
}

TEST_F(ExportImages, TgaBecomesPng) {
    mFolder.save("model/skin.tga", tgaOf(testPattern()));
    for (const std::string &path : { std::string("skin.tga"), mScene.embed(tgaOf(testPattern())) }) {
        const Bytes png = exportedWith(path, "out.glb").image(aiTextureType_DIFFUSE);
        EXPECT_EQ(decodePng(png.data(), png.size()), testPattern()) << path;
    }
}

TEST_F(ExportImages, NoneComesFromOutsideTheModelsFolder) {
    const std::string outside = mFolder.save("outside.png", mPng);
    std::filesystem::create_symlink(outside, mFolder.path("model/link.png"));
    for (const std::string &path : Words{ "../outside.png", outside, "link.png" }) {
        const Exported out = exportedWith(path, "out.glb");
        EXPECT_EQ(out->mNumTextures, 0U) << path;
        EXPECT_THAT(out.warnings(), HasSubstr("is left out: it is not a file in the model's folder"));
    }
}

TEST_F(ExportImages, AMissingOneLeavesGltfButStaysNamedElsewhere) {
    EXPECT_FALSE(exportedWith("lost.png", "out.glb").json().HasMember("images"));
    const Exported obj = exportedWith("lost.png", "out.obj");
    EXPECT_THAT(obj.text("out.mtl"), HasSubstr("map_Kd lost.png"));
    EXPECT_THAT(obj.warnings(), HasSubstr("is only referred to"));
}

TEST_F(ExportImages, OtherKindsStayOutOfGltfOnly) {
    const Bytes dds = bytesOf("DDS and so on");
    const std::string path = mScene.embed(dds);
    EXPECT_THAT(exportedWith(path, "out.glb").warnings(), HasSubstr("it is a .dds file"));
    EXPECT_EQ(exportedWith(path, "out.obj").image(aiTextureType_DIFFUSE), dds);
    EXPECT_THAT(exportedWith(mScene.embed(bytesOf("text")), "out.obj").warnings(), HasSubstr("no known kind"));
}

TEST_F(ExportImages, AJpegForPrintBecomesRgb) {
    EXPECT_EQ(exportedWith(mScene.embed(greyJpeg(3)), "out.glb").image(aiTextureType_DIFFUSE), greyJpeg(3));
    const Bytes png = exportedWith(mScene.embed(greyJpeg(4)), "out.glb").image(aiTextureType_DIFFUSE);
    EXPECT_EQ(decodePng(png.data(), png.size()), paint(8, 8, [](int, int) { return Rgba{ 64, 64, 64, 255 }; }));
}

TEST_F(ExportImages, OneWithoutItsHeaderIsLeftOutOfGltf) {
    for (Bytes file : { greyJpeg(3), mPng }) {
        file.resize(20);
        EXPECT_THAT(exportedWith(mScene.embed(file), "out.glb").warnings(), HasSubstr("is left out: it is a damaged"));
    }
}

TEST_F(ExportImages, UncompressedTexelsBecomePng) {
    const std::string path = mScene.embed({ 30, 20, 10, 40 });
    (*mScene).mTextures[0]->mWidth = (*mScene).mTextures[0]->mHeight = 1;
    const Bytes png = exportedWith(path, "out.glb").image(aiTextureType_DIFFUSE);
    EXPECT_EQ(decodePng(png.data(), png.size()).at(0, 0), (Rgba{ 10, 20, 30, 40 }));
}

TEST_F(ExportImages, NormalMapsComeOutGreenUp) {
    for (const char *name : { "out.glb", "out.assimp.glb", "out.fbx" }) {
        EXPECT_EQ(withNormalMap(hills(true), name).image(aiTextureType_NORMALS), pngOf(hills(true))) << name;
        const Bytes png = withNormalMap(hills(false), name).image(aiTextureType_NORMALS);
        EXPECT_EQ(decodePng(png.data(), png.size()), hills(true)) << name;
    }
}

TEST_F(ExportImages, TheEdgesOfUvIslandsDoNotHideANormalMapsKind) {
    const Pixels whole = hills(false);
    const Pixels islands = paint(32, 32, [&](int x, int y) {
        const Rgba &hill = whole.at(x, y);
        const auto gentle = [](int part) { return static_cast<uint8_t>(128 + (part - 128) / 3); };
        const bool isGap = x % 8 == 0 || y % 8 == 0;
        return isGap ? Rgba{ 0, 0, 0, 255 } : Rgba{ gentle(hill[0]), gentle(hill[1]), 240, 255 };
    });
    const Exported out = withNormalMap(islands);
    EXPECT_EQ(out.warnings(), "");
    const Bytes png = out.image(aiTextureType_NORMALS);
    EXPECT_EQ(decodePng(png.data(), png.size()).at(3, 3)[1], 255 - islands.at(3, 3)[1]);
}

TEST_F(ExportImages, AnOpaqueMaterialsImageHasNoAlphaChannelInFbxThoughAllOfItIsSolid) {
    constexpr size_t kColourType = 25;
    const Pixels solid = paint(1, 1, [](int, int) { return Rgba{ 1, 2, 3, 255 }; });
    const Bytes png = exportedWith(mScene.embed(rgbaDot(solid.at(0, 0))), "out.fbx").image(aiTextureType_DIFFUSE);
    EXPECT_EQ(png.at(kColourType), 2);
    EXPECT_EQ(decodePng(png.data(), png.size()), solid);
}

TEST_F(ExportImages, TheOptionSaysWhatANormalMapDoesNot) {
    const auto leaning = [](uint8_t green) {
        return paint(4, 4, [=](int, int) { return Rgba{ 128, green, 240, 255 }; });
    };
    EXPECT_EQ(withNormalMap(leaning(128)).warnings(), "");
    EXPECT_THAT(withNormalMap(leaning(200)).warnings(), HasSubstr("EXPORT_LEGACY_NORMAL_MAPS=down"));
    mSettings.properties.SetPropertyString(AI_CONFIG_EXPORT_LEGACY_NORMAL_MAPS, "down");
    const Bytes png = withNormalMap(leaning(200)).image(aiTextureType_NORMALS);
    EXPECT_EQ(decodePng(png.data(), png.size()), leaning(55));
    mSettings.properties.SetPropertyString(AI_CONFIG_EXPORT_LEGACY_NORMAL_MAPS, "up");
    EXPECT_EQ(withNormalMap(hills(false)).image(aiTextureType_NORMALS), pngOf(hills(false)));
}

TEST_F(ExportImages, UnusedOnesAreNotWritten) {
    mScene.embed(pngOf(testPattern(3, 3)), "unused");
    const Exported out = exportedWith(mScene.embed(mPng, "dir/used.png"), "out.dae");
    EXPECT_EQ(bytesOf(out.text("out_1_used.png")), mPng);
    EXPECT_THAT(out.text("out.dae"), Not(HasSubstr("unused")));
}

} // namespace

} // namespace Assimp::Legacy::Testing
