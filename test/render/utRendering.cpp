// SPDX-License-Identifier: BSD-3-Clause
// Draws small converted models with three.js in a browser, and compares pixels with what the players' formulas give.
#include "programs/Process.h"
#include "programs/Readers.h"
#include "support/Matchers.h"
#include "writers/AWDWriter.h"
#include "writers/O3DScenes.h"

#include <assimp_legacy/Export.h>

#include <cmath>

namespace Assimp::Legacy::Testing {

namespace {

constexpr int kSize = 64;
constexpr int kMiddle = kSize / 2;
constexpr uint32_t kOrange = 0xC84020;
constexpr const char *kPlainColours = R"("lights": "even")";

const Vector orange(200, 64, 32);
const Vector background(0, 0, 255);

/** The keys of an AWD material's properties. */
enum MaterialKey : uint16_t {
    kColour = 1,
    kTexture = 2,
    kNormalMap = 3,
    kBlendMode = 9,
    kAlpha = 10,
    kAlphaThreshold = 12,
    kSpecularLevel = 18,
    kGloss = 19
};

Vector colourAt(const Pixels &picture, int x = kMiddle, int y = kMiddle) {
    const Rgba &pixel = picture.at(x, y);
    return Vector(pixel[0], pixel[1], pixel[2]);
}

// Orange, but clear on its right half.
Bytes halfClearImage() {
    return pngOf(paint(8, 8, [](int x, int) { return Rgba{ 200, 64, 32, static_cast<uint8_t>(x < 4 ? 255 : 0) }; }));
}

// It fills the picture, and the top of its image is at the top.
Awd::Part square() {
    return { { -1, -1, 0, -1, 1, 0, 1, 1, 0, 1, -1, 0 }, { 0, 1, 2, 0, 2, 3 }, { 0, 1, 0, 0, 1, 0, 1, 1 } };
}

class Rendering : public ::testing::Test {
protected:
    void SetUp() override {
        const char *browser = std::getenv("CHROMIUM");
        if (!hasNodeModules() || runProgram({ "which", browser != nullptr ? browser : "chromium" }).status != 0) {
            GTEST_SKIP() << "these tests need chromium and three.js";
        }
    }

    /** @param settings Members of a shot, as test/three/render.js takes them. */
    void shoot(const Bytes &model, const std::string &settings) {
        const std::string stem = mFolder.path(std::to_string(mStems.size()));
        const ExportResult result = ExportScene(
                Imported::fromDisk(mFolder.save("model", model)).importer(), mStems.emplace_back(stem) + ".glb");
        ASSERT_TRUE(result) << result.error;
        mShots += (mShots.empty() ? "" : ",") + (R"({ "model": ")" + stem) + R"(.glb", "picture": ")" + stem +
                R"(.png", "at": [0, 0, 0], "radius": 1, )" + settings + "}";
    }

    std::vector<Pixels> pictures() const {
        const Outcome outcome = runProgram({ "node", ASSIMP_TEST_SOURCE_DIR "/test/three/render.js",
                mFolder.save("shots.json", bytesOf('[' + mShots + ']')) });
        if (outcome.status != 0) {
            throw std::runtime_error(outcome.err);
        }
        std::vector<Pixels> taken;
        for (const std::string &stem : mStems) {
            const Bytes png = loadFile(stem + ".png");
            taken.push_back(decodePng(png.data(), png.size()));
        }
        return taken;
    }

    /** An AWD file with the square, whose material has no highlight unless it asks for one. */
    static Awd::Writer squareOf(Awd::Writer out, Awd::Properties material, const Awd::Part &part = square()) {
        const bool isTextured = material.front().key == kTexture;
        material.insert(material.begin(), out.real(kSpecularLevel, 0));
        const Awd::Address geometry = out.geometry("square", { part });
        out.instance({ "square" }, geometry, { out.material("m", isTextured ? 2 : 1, material) });
        return out;
    }

    /** Its vertices are dark, which no stock shader shows. */
    static Bytes o3dSquare(const char *lighting, const char *sampler) {
        using W = O3DWriter;
        W scene;
        const W::Id material = scene.material("m",
                { { "collada.lightingType", W::value(W::text(lighting)) },
                        { sampler, scene.sampler(scene.texture("a.png", halfClearImage())) } });
        O3DScenes::addMesh(scene,
                { { W::Position, { 3, { -1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0 } } },
                        { W::Normal, { 3, { 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1 } } },
                        { W::Colour, { 3, W::Numbers(12, 0.25) } },
                        { W::TexCoord, { 2, { 0, 0, 1, 0, 1, 1, 0, 1 } } } },
                W::Triangles, 2, { 0, 1, 2, 0, 2, 3 }, material);
        return scene.archive();
    }

    Awd::Writer mAwd;

private:
    TemporaryFolder mFolder;
    Words mStems;
    std::string mShots;
};

TEST_F(Rendering, AFlatColourLooksLikeTheSameTexel) {
    shoot(squareOf(mAwd, { mAwd.u32(kColour, kOrange) }).file(), kPlainColours);
    const Awd::Address image = mAwd.texture("image", halfClearImage());
    shoot(squareOf(mAwd, { mAwd.u32(kTexture, image) }).file(), kPlainColours);
    for (const Pixels &picture : pictures()) {
        EXPECT_THAT(colourAt(picture, 16), IsWithin(2, orange));
        EXPECT_THAT(colourAt(picture, 48), Not(IsWithin(50, background)));
    }
}

TEST_F(Rendering, CutOutsAndUnlitMaterialsShowTheirImage) {
    const Awd::Address image = mAwd.texture("image", halfClearImage());
    shoot(squareOf(mAwd, { mAwd.u32(kTexture, image), mAwd.real(kAlphaThreshold, 0.5) }).file(), kPlainColours);
    shoot(o3dSquare("lambert", "diffuseSampler"), kPlainColours);
    shoot(o3dSquare("constant", "emissiveSampler"), R"("lights": "own")");
    for (const Pixels &picture : pictures()) {
        EXPECT_THAT(colourAt(picture, 16), IsWithin(2, orange));
        EXPECT_THAT(colourAt(picture, 48), IsWithin(2, background));
    }
}

TEST_F(Rendering, ABlendMixesWithWhatIsBehindOrDarkensIt) {
    constexpr uint8_t kAlphaMode = 2;
    constexpr uint8_t kMultiplyMode = 10;
    shoot(squareOf(mAwd, { mAwd.u32(kColour, kOrange), mAwd.real(kAlpha, 0.25) }).file(), kPlainColours);
    shoot(squareOf(mAwd, { mAwd.u32(kColour, kOrange), mAwd.u8(kBlendMode, kAlphaMode) }).file(), kPlainColours);
    shoot(squareOf(mAwd, { mAwd.u32(kColour, 0x999999), mAwd.u8(kBlendMode, kMultiplyMode) }).file(), kPlainColours);
    const std::vector<Pixels> taken = pictures();
    EXPECT_THAT(colourAt(taken[0]), IsWithin(2, orange * 0.25 + background * 0.75));
    EXPECT_THAT(colourAt(taken[1]), IsWithin(2, background));
    EXPECT_THAT(colourAt(taken[2]), IsWithin(2, background * 0.6));
}

// Away3D adds the level to the colour on the screen, whatever the gloss.
TEST_F(Rendering, AHighlightPeaksAtItsLevel) {
    for (const auto &[level, gloss] : { std::pair{ 1.0, 50.0 }, { 1.0, 200.0 }, { 0.3, 50.0 } }) {
        const Awd::Properties material = { mAwd.u32(kColour, 0x606060), mAwd.real(kSpecularLevel, level),
            mAwd.real(kGloss, gloss) };
        shoot(squareOf(mAwd, material).file(), R"("lights": [0, 0, 1])");
    }
    const std::vector<Pixels> taken = pictures();
    EXPECT_EQ(colourAt(taken[0]), Vector(255));
    EXPECT_EQ(colourAt(taken[1]), Vector(255));
    EXPECT_NEAR(colourAt(taken[2]).x, 0x60 + 0.3 * 255, 6);
}

TEST_F(Rendering, ADomeInANormalMapIsBrightWhereItFacesTheLight) {
    // It leans to the right on the right and up at the top, and twists, which is what shows a map's kind.
    const auto normalAt = [](int x, int y) {
        const double right = (x - kMiddle + 0.5) / kMiddle;
        const double up = (kMiddle - y - 0.5) / kMiddle;
        const double slope = 1.5 * std::exp(-2 * (right * right + up * up));
        return Vector(right * slope, up * slope, 1).Normalize();
    };
    Awd::Part withTangents = square();
    withTangents.otherStreams = { { 5, 7, mAwd.reals({ 1, 0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0 }) } };
    for (const double green : { 1, -1 }) {
        const Awd::Address map = mAwd.texture("map", pngOf(paint(kSize, kSize, [&](int x, int y) {
            const Vector normal = normalAt(x, y);
            const auto byte = [](double part) { return static_cast<uint8_t>(std::lround(127.5 + 127.5 * part)); };
            return Rgba{ byte(normal.x), byte(green * normal.y), byte(normal.z), 255 };
        })));
        for (const Awd::Part &part : { square(), withTangents }) {
            const Bytes model = squareOf(mAwd, { mAwd.u32(kColour, 0xFFFFFF), mAwd.u32(kNormalMap, map) }, part).file();
            shoot(model, R"("lights": [0, 0.8, 0.6])");
            shoot(model, R"("lights": [0, -0.8, 0.6])");
        }
    }
    const std::vector<Pixels> taken = pictures();
    for (size_t i = 0; i < taken.size(); ++i) {
        for (const int y : { 16, 48 }) {
            const double lit = normalAt(kMiddle, y) * Vector(0, i % 2 == 0 ? 0.8 : -0.8, 0.6);
            const double shown = 255 * (1.055 * std::pow(lit, 1 / 2.4) - 0.055);
            EXPECT_NEAR(colourAt(taken[i], kMiddle, y).x, shown, 3) << "picture " << i << ", row " << y;
        }
    }
}

// Away3D shows the colour times the light's colour, level and N . L, and a point light is whole within its radius.
TEST_F(Rendering, LightsAreAsBrightAsInAway3d) {
    constexpr uint8_t kPoint = 1;
    constexpr uint8_t kDirectional = 2;
    const Awd::Writer unlit = squareOf(mAwd, { mAwd.u32(kColour, kOrange) });
    const auto shootUnder = [&](uint8_t type, double distance, Awd::Properties light) {
        Awd::Writer lit = unlit;
        light.push_back(lit.real(5, 0.75));
        lit.light({ "light", Awd::translated(0, 0, -distance), 0, light }, type);
        shoot(lit.file(), R"("lights": "own")");
    };
    shootUnder(kDirectional, 0, { mAwd.real(21, 0), mAwd.real(22, 0), mAwd.real(23, 1) });
    shootUnder(kPoint, 10, {});
    shootUnder(kPoint, 500, {});
    shootUnder(kPoint, 100, { mAwd.real(1, 0), mAwd.real(2, 200) });
    const std::vector<Pixels> taken = pictures();
    // A product in sRGB is only nearly the product in linear light.
    for (size_t i = 0; i < 3; ++i) {
        EXPECT_THAT(colourAt(taken[i]), IsWithin(6, orange * 0.75)) << i;
    }
    EXPECT_THAT(colourAt(taken[3]), IsWithin(10, orange * (0.75 * 0.75)));
}

TEST_F(Rendering, AMorphMovesAsTheClipPlays) {
    Awd::Writer out = squareOf(mAwd, { mAwd.u32(kColour, kOrange) });
    const auto reaching = [&](double x) {
        return Awd::VertexFrame{ 1000, { out.reals({ -1, -1, 0, -1, 1, 0, x, 1, 0, x, -1, 0 }) } };
    };
    out.vertexClip("open", 1, { reaching(-0.5), reaching(0.5) });
    for (const char *time : { "0", "0.5", "1" }) {
        shoot(out.file(), std::string(kPlainColours) + R"(, "time": )" + time);
    }
    int edge = 16;
    for (const Pixels &picture : pictures()) {
        EXPECT_THAT(colourAt(picture, edge - 2), IsWithin(2, orange));
        EXPECT_THAT(colourAt(picture, edge + 2), IsWithin(2, background));
        edge += 16;
    }
}

} // namespace

} // namespace Assimp::Legacy::Testing
