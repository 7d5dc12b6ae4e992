// SPDX-License-Identifier: BSD-3-Clause
#include "ConvertTesting.h"
#include "writers/AtfWriter.h"

#ifdef ASSIMP_LEGACY_HAVE_SQUISH

namespace Assimp::Legacy::Testing {

namespace {

class ConvertGame : public ConvertCommand {
protected:
    static constexpr Rgba kRed = { 255, 0, 0, 255 };
    static constexpr Rgba kBlue = { 0, 0, 255, 255 };

    /** The first texel of a GLB's first image; clear if it has none. */
    Rgba colourOf(const std::string &name) const {
        const std::string glb = textOf(name);
        const size_t start = glb.find("\x89PNG");
        return start == std::string::npos ?
                Rgba{} :
                decodePng(reinterpret_cast<const uint8_t *>(&glb[start]), glb.size() - start).at(0, 0);
    }
};

TEST_F(ConvertGame, TakesTheImageBesideAModelAndSaysSo) {
    folder.save("beside/ship.awd", Awd::bareShip());
    folder.save("beside/ship.png", pngOf(paint(2, 2, [](int, int) { return kRed; })));
    const Outcome outcome = convert({ "beside", "-o", "out" });
    EXPECT_EQ(colourOf("out/ship.glb"), kRed);
    EXPECT_THAT(outcome.err, AllOf(HasSubstr("were taken"), HasSubstr("\"ship.png\"")));
    EXPECT_EQ(lineCount(outcome.err), 1);

    const Outcome plain = runLauncher({ "export", "beside/ship.awd", "plain.glb" }, folder.path());
    EXPECT_EQ(colourOf("plain.glb"), Rgba{});
    EXPECT_THAT(plain.err, HasSubstr("IMPORT_AWD_IMAGES=auto"));
}

TEST_F(ConvertGame, DecodesANamedOrEmbeddedAtfWithoutAWord) {
    folder.save("in/named.awd", Awd::shipWithTexture(bytesOf("red.atf"), false));
    folder.save("in/red.atf", Atf::plain(Atf::kRed565));
    folder.save("in/embedded.awd", Awd::shipWithTexture(Atf::plain(Atf::kBlue565), true));
    EXPECT_EQ(convert({ "in", "-o", "out" }).err, "");
    EXPECT_EQ(colourOf("out/named.glb"), kRed);
    EXPECT_EQ(colourOf("out/embedded.glb"), kBlue);
}

TEST_F(ConvertGame, AnAtfThatIsNotDecodedGetsOneWarning) {
    const Bytes cube = Atf::fileOf({ Atf::kDxt1 | Atf::kCube }, {});
    folder.save("named.awd", Awd::shipWithTexture(bytesOf("sky.atf"), false));
    folder.save("sky.atf", cube);
    folder.save("embedded.awd", Awd::shipWithTexture(cube, true));
    for (const char *model : { "named.awd", "embedded.awd" }) {
        const std::string warnings = convert({ model, "-o", "out" }).err;
        EXPECT_THAT(warnings, HasSubstr("ATF cube map"));
        EXPECT_EQ(lineCount(warnings), 1) << warnings;
    }
}

TEST_F(ConvertGame, SearchesTheFoldersThatItWasGivenAndNoOthers) {
    folder.save("game/meshes/ship.awd", Awd::bareShip());
    folder.save("game/textures/ship_diffuse_512.atf", Atf::plain(Atf::kRed565));
    EXPECT_EQ(converted({ "game/meshes", "-o", "narrow" }), 1);
    EXPECT_EQ(colourOf("narrow/ship.glb"), Rgba{});
    EXPECT_EQ(converted({ "game", "-o", "out" }), 1);
    EXPECT_EQ(colourOf("out/meshes/ship.glb"), kRed);

    EXPECT_EQ(converted({ "game", "-o", "out" }), 0);
    folder.save("game/textures/ship_diffuse_1024.atf", Atf::plain(Atf::kBlue565));
    EXPECT_EQ(converted({ "game", "-o", "out" }), 1);
    EXPECT_EQ(colourOf("out/meshes/ship.glb"), kBlue);
}

#ifdef ASSIMP_LEGACY_HAVE_JXR
TEST_F(ConvertGame, DecodesJpegXrWhereExportNamesTheOption) {
    folder.save("ship.awd", Awd::shipWithTexture(Atf::plain(Atf::kRed565, { Atf::kPackedDxt1 }), true));
    EXPECT_EQ(convert({ "ship.awd", "-o", "out" }).err, "");
    EXPECT_EQ(colourOf("out/ship.glb"), kRed);

    const Outcome plain = runLauncher({ "export", "ship.awd", "plain.glb" }, folder.path());
    EXPECT_THAT(plain.err, HasSubstr("IMPORT_LEGACY_JPEG_XR=true"));
    EXPECT_EQ(lineCount(plain.err), 1) << plain.err;
}
#endif

} // namespace

} // namespace Assimp::Legacy::Testing

#endif
