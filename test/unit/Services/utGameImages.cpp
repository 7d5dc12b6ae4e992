// SPDX-License-Identifier: BSD-3-Clause
#include "Services/GameImages/ImageIndex.h"
#include "Services/GameImages/ImageNames.h"
#include "ServicesTesting.h"

#include <assimp/GltfMaterial.h>

#include <filesystem>

namespace Assimp::Legacy::Testing {
namespace {

Bytes pngIn(const Rgba &colour, int side = 4) {
    return pngOf(paint(side, side, [&](int, int) { return colour; }));
}

class GameImages : public ::testing::Test {
protected:
    Imported load(const std::string &choice = "auto", const Bytes &model = Awd::bareShip()) const {
        return Imported::fromDisk(folder.save("meshes/ship.awd", model),
                { { "IMPORT_AWD_IMAGES", choice }, { "IMPORT_LEGACY_IMAGE_FOLDERS", folder.path() } });
    }

    Rgba colour(const std::string &choice = "auto") const { return imageOfShip(load(choice)).at(0, 0); }

    TemporaryFolder folder;
};

TEST(ImageNames, HaveAStemARoleAndASize) {
    const auto first = [](const char *name) {
        const ImageName read = readImageName(name).at(0);
        return std::tuple(read.stem, read.role, read.size);
    };
    EXPECT_EQ(first("maps/Ship.PNG"), std::tuple("ship", ImageRole::Diffuse, 0U));
    EXPECT_EQ(first("big_ship.v2_Normals.jpeg"), std::tuple("big_ship.v2", ImageRole::Normal, 0U));
    EXPECT_EQ(first("ship-red_glow_512.atf"), std::tuple("ship-red", ImageRole::Glow, 512U));
    EXPECT_EQ(first("ship_512.atf"), std::tuple("ship_512", ImageRole::Diffuse, 0U));
    EXPECT_EQ(first("ship_diffuse_2.atf"), std::tuple("ship_diffuse_2", ImageRole::Diffuse, 0U));
    EXPECT_EQ(first("_alpha.png"), std::tuple("_alpha", ImageRole::Diffuse, 0U));
    EXPECT_TRUE(readImageName("ship.psd").empty());
    EXPECT_EQ(imageStemOf("a.b/Ship.v2.awd.gz"), "Ship.v2");
}

TEST_F(GameImages, EachRoleGoesToItsTexture) {
    const std::map<std::string, aiTextureType> types = { { "Diffuse", aiTextureType_DIFFUSE },
        { "NORMALS_64", aiTextureType_NORMALS }, { "spec", aiTextureType_SPECULAR }, { "glow", aiTextureType_EMISSIVE },
        { "alpha_128", aiTextureType_OPACITY } };
    for (const auto &[word, type] : types) {
        folder.save("textures/SHIP_" + word + ".Png", pngIn({ uint8_t(type), 0, 0, 255 }));
    }
    const Imported imported = load();
    for (const auto &[word, type] : types) {
        EXPECT_EQ(imageOfShip(imported, type).at(0, 0)[0], type);
        EXPECT_THAT(imported.notes(), HasSubstr("SHIP_" + word));
    }
    EXPECT_THAT(imported.notes(), HasSubstr("were taken (IMPORT_AWD_IMAGES): \"SHIP_Diffuse.Png\", \"SHIP_NORMALS"));
    EXPECT_EQ(imported.warnings(), "");
    const aiMaterial &material = *imported->mMaterials[0];
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1));
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_SPECULAR), aiColor3D(1));
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_EMISSIVE), aiColor3D(1));
    EXPECT_EQ(materialText(material, AI_MATKEY_GLTF_ALPHAMODE), "MASK");
    EXPECT_TRUE(imported.meshAt("ship").HasTangentsAndBitangents());
}

TEST_F(GameImages, NothingLooserMatches) {
    for (const char *name :
            { "ship2.png", "ships.png", "my_ship.png", "ship_512.png", "ship_lightmap.png", "ship_diffuse_old.png",
                    "ship-mmo_diffuse_512.png", "ship diffuse.png", "ship.png.bak", ".old/ship.png" }) {
        folder.save(std::string("meshes/") + name, pngIn(kRed));
    }
    EXPECT_EQ(load()->mNumTextures, 0U);
}

#ifdef ASSIMP_LEGACY_HAVE_SQUISH
TEST_F(GameImages, TheLargestWinsThenPngThenTheNearest) {
    folder.save("meshes/ship_diffuse_128.png", pngIn(kBlue));
    folder.save("textures/ship_diffuse_1024.atf", Atf::plain(Atf::kRed565));
    EXPECT_EQ(colour(), kRed);
    folder.save("textures/far/ship_diffuse_1024.png", pngIn(kGreen));
    EXPECT_EQ(colour(), kGreen);
    folder.save("textures/ship_diffuse_1024.png", pngIn(kBlue));
    EXPECT_EQ(colour(), kBlue);
}
#endif

TEST_F(GameImages, AnImageWithoutASizeInItsNameCompetesWithItsPixels) {
    folder.save("meshes/ship_diffuse_16.png", pngIn(kBlue, 16));
    folder.save("meshes/ship.png", pngIn(kRed, 8));
    EXPECT_EQ(colour(), kBlue);
    folder.save("meshes/ship.png", pngIn(kRed, 32));
    EXPECT_EQ(colour(), kRed);
}

TEST_F(GameImages, AnImageThatCannotBeReadGivesWayToTheNext) {
    folder.save("meshes/ship_diffuse_512.atf", Atf::fileOf({ Atf::kLossy }, {}));
    folder.save("meshes/ship_diffuse_256.png", bytesOf("not downloaded"));
    folder.save("meshes/ship_diffuse_128.png", pngIn(kGreen));
    const Imported imported = load();
    EXPECT_EQ(imageOfShip(imported).at(0, 0), kGreen);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("lossy"), HasSubstr("no known kind of image")));
}

TEST_F(GameImages, ADamagedPngOrJpegIsNotTaken) {
    Bytes cutShort = pngIn(kRed);
    cutShort.resize(40);
    folder.save("meshes/ship_diffuse_512.png", cutShort);
    folder.save("meshes/ship_diffuse_256.jpg", bytesOf("\xFF\xD8\xFF and no more"));
    folder.save("meshes/ship_diffuse_128.png", pngIn(kGreen));
    folder.save("meshes/ship_glow.png", cutShort);
    const Imported imported = load();
    EXPECT_EQ(imported->mNumTextures, 1U);
    EXPECT_EQ(imageOfShip(imported).at(0, 0), kGreen);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("512.png"), HasSubstr("256.jpg"), HasSubstr("glow.png")));
}

TEST_F(GameImages, AnotherModelOfTheSameNameKeepsItsImages) {
    folder.save("other/meshes/ship.awd", Awd::bareShip());
    folder.save("other/textures/ship_diffuse_512.png", pngIn(kBlue));
    EXPECT_EQ(load()->mNumTextures, 0U);
    folder.save("textures/ship_diffuse_128.png", pngIn(kRed));
    EXPECT_EQ(colour(), kRed);
}

TEST_F(GameImages, ClearPartsOfTheColourImageAreHoles) {
    const auto modeWith = [&](uint8_t left, uint8_t right) {
        folder.save("ship.png", pngOf(paint(2, 1, [&](int x, int) { return Rgba{ 9, 9, 9, x == 0 ? left : right }; })));
        aiString mode("OPAQUE");
        load()->mMaterials[0]->Get(AI_MATKEY_GLTF_ALPHAMODE, mode);
        return std::string(mode.C_Str());
    };
    EXPECT_EQ(modeWith(255, 0), "MASK");
    EXPECT_EQ(modeWith(255, 200), "OPAQUE");
    EXPECT_EQ(modeWith(0, 20), "OPAQUE");
}

TEST_F(GameImages, AMaterialThatNamesAnImageIsNeverChanged) {
    folder.save("meshes/ship.png", pngIn(kRed));
    folder.save("meshes/ship_glow.png", pngIn(kRed));
    const Bytes model = Awd::shipWithTexture(bytesOf("missing.png"), false);
    for (const char *choice : { "auto", "ship" }) {
        const Imported imported = load(choice, model);
        EXPECT_EQ(imported->mNumTextures, 0U);
        EXPECT_EQ(materialText(imported.material("paint"), AI_MATKEY_TEXTURE_DIFFUSE(0)), "missing.png");
    }
    EXPECT_THAT(load("ship", model).warnings(), HasSubstr("IMPORT_AWD_IMAGES changes nothing"));
}

TEST_F(GameImages, AMeshWithoutUvsKeepsItsColour) {
    folder.save("meshes/ship.png", pngIn(kRed));
    Awd::Writer out;
    const Awd::Address paint = out.material("paint", 1, { out.u32(1, 0x00FF00) });
    Awd::Part plain = Awd::triangle();
    plain.uvs.clear();
    out.instance({ "ship" }, out.geometry("hull", { Awd::triangle() }), { paint });
    out.instance({ "mast" }, out.geometry("mast", { plain }), { paint });
    const Imported imported = load("auto", out.file());
    EXPECT_EQ(imageOfShip(imported).at(0, 0), kRed);
    const aiMaterial &kept = *imported->mMaterials[imported.meshAt("mast").mMaterialIndex];
    EXPECT_EQ(kept.GetName(), aiString("paint_plain"));
    EXPECT_EQ(kept.GetTextureCount(aiTextureType_DIFFUSE), 0U);
    EXPECT_EQ(materialValue<aiColor3D>(kept, AI_MATKEY_COLOR_DIFFUSE), aiColor3D(0, 1, 0));
}

TEST_F(GameImages, SkinsAreNamedAndCanBeChosen) {
    folder.save("textures/ship-red_diffuse_512.png", pngIn(kRed));
    folder.save("textures/ship_blue.png", pngIn(kBlue));
    folder.save("meshes/ship-big.awd", Awd::bareShip());
    folder.save("textures/ship-big.png", pngIn(kGreen));
    folder.save("out/ship_1_fur.png", pngIn(kGreen));
    const Imported imported = load();
    EXPECT_EQ(imported->mNumTextures, 0U);
    EXPECT_THAT(imported.warnings(),
            HasSubstr("IMPORT_AWD_IMAGES can choose a skin, such as \"ship-red\", \"ship_blue\"\n"));
    EXPECT_EQ(colour("Ship-Red"), kRed);
    EXPECT_EQ(colour("ship-big"), kGreen);
    EXPECT_THAT(
            load("ship-gold").error(), AllOf(HasSubstr("no image has the stem \"ship-gold\""), HasSubstr("ship-red")));
}

TEST_F(GameImages, AShorterStemIsNamedButNotTaken) {
    folder.save("drone_diffuse.png", pngIn(kRed));
    const Imported imported =
            Imported::fromDisk(folder.save("drone-2.awd", Awd::bareShip()), { { "IMPORT_AWD_IMAGES", "auto" } });
    EXPECT_EQ(imported->mNumTextures, 0U);
    EXPECT_THAT(imported.warnings(), HasSubstr("such as \"drone\""));
}

TEST_F(GameImages, ByDefaultAnImageBesideTheModelIsOnlyPointedOut) {
    const std::string model = folder.save("Ship.awd", Awd::bareShip());
    EXPECT_EQ(Imported::fromDisk(model).warnings(), "");
    folder.save("ship.JPG", pngIn(kRed));
    const Imported imported = Imported::fromDisk(model);
    EXPECT_EQ(imported->mNumTextures, 0U);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("\"ship.JPG\""), HasSubstr("IMPORT_AWD_IMAGES=auto")));
}

TEST_F(GameImages, AnImageIsPointedOutInTheUsualLetterCases) {
    const std::string model = folder.save("ship.awd", Awd::bareShip());
    for (const char *name : { "Ship.png", "SHIP.ATF" }) {
        const std::string image = folder.save(name, pngIn(kRed));
        EXPECT_THAT(Imported::fromDisk(model).warnings(), HasSubstr("IMPORT_AWD_IMAGES=auto")) << name;
        std::filesystem::remove(image);
    }
}

TEST_F(GameImages, NothingOutsideTheFoldersIsTaken) {
    const std::string model = folder.save("meshes/ship.awd", Awd::bareShip());
    std::filesystem::create_symlink(folder.save("textures/ship.png", pngIn(kRed)), folder.path("meshes/ship_glow.png"));
    std::filesystem::create_directory_symlink(folder.path("textures"), folder.path("meshes/linked"));
    EXPECT_EQ(Imported::fromDisk(model, { { "IMPORT_AWD_IMAGES", "auto" } })->mNumTextures, 0U);
    EXPECT_FALSE(Imported::fromDisk(model, { { "IMPORT_AWD_IMAGES", "../textures/ship" } }).loaded());
    EXPECT_EQ(imageOfShip(load(), aiTextureType_EMISSIVE).at(0, 0), kRed);
}

TEST_F(GameImages, AnIOSystemIsAskedForTheUsualNames) {
    const Files files = { { "pack/Ship.awd", Awd::bareShip() }, { "pack/ship_diffuse_256.png", pngIn(kRed) } };
    const Imported imported = Imported::fromFiles(files, "pack/Ship.awd", { { "IMPORT_AWD_IMAGES", "auto" } });
    EXPECT_EQ(imageOfShip(imported).at(0, 0), kRed);
}

TEST_F(GameImages, AnIndexListsItsFoldersOnce) {
    const std::string first = folder.save("meshes/a.awd", Awd::bareShip());
    const std::string second = folder.save("meshes/more/b.awd", Awd::bareShip());
    folder.save("textures/fleet.png", pngIn(kRed));
    folder.save("textures/Fur.tga", pngIn(kRed));
    ImageIndex index({ folder.path(), folder.path("textures") });
    EXPECT_EQ(index.listFor(first, "fleet"), "../textures/fleet.png\n");
    std::filesystem::remove_all(folder.path("textures"));
    EXPECT_EQ(index.listFor(second, "fleet"), "../../textures/fleet.png\n");
    EXPECT_EQ(index.listFor(second, "none"), "");
    EXPECT_EQ(index.namesakes(first, "fur"), "../textures/Fur.tga\n");
}

TEST_F(GameImages, AnImportThatIsGivenAListDoesNotSearch) {
    const std::string model = folder.save("meshes/ship.awd", Awd::bareShip());
    folder.save("meshes/ship.png", pngIn(kBlue));
    folder.save("textures/ship.png", pngIn(kRed));
    const auto loadWith = [&](const char *list) {
        return Imported::fromDisk(model, { { "IMPORT_AWD_IMAGES", "auto" }, { kImageListProperty, list } });
    };
    EXPECT_EQ(imageOfShip(loadWith("../textures/ship.png\n")).at(0, 0), kRed);
    EXPECT_EQ(loadWith("")->mNumTextures, 0U);
}

} // namespace
} // namespace Assimp::Legacy::Testing
