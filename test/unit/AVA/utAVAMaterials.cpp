// SPDX-License-Identifier: BSD-3-Clause
#include "AVATesting.h"

namespace Assimp::Legacy::Testing {

namespace {

Imported squareOf(const AvaMaterial &material) {
    return importAva(AvaFile().addAll({ avaSquare() }, material));
}

TEST(AVAMaterials, MapsTheFieldsThatAssimpHasKeysFor) {
    const Imported imported =
            squareOf({ { 1, 0.5F, 0 }, 0.25F, 0.9F, 2, 0.125F, { 0, 0.25F, 0.5F }, 1.5F, { 0, 1, 1 }, 0.25F, 0.75F });
    const aiMaterial &material = imported.material("material0");
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1, 0.5F, 0));
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_AMBIENT), aiColor3D(0.25F, 0.125F, 0));
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_SPECULAR), aiColor3D(0, 1, 1));
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_REFLECTIVITY), 0.125F);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_OPACITY), 0.75F);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_REFRACTI), 1.5F);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_SHININESS), 96);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_SHININESS_STRENGTH), 0.75F);
    EXPECT_EQ(materialValue<int>(material, AI_MATKEY_SHADING_MODEL), aiShadingMode_Phong);
    EXPECT_EQ(materialValue<int>(material, AI_MATKEY_TWOSIDED), 1);
    EXPECT_THROW(materialValue<float>(material, AI_MATKEY_ROUGHNESS_FACTOR), std::runtime_error);
}

TEST(AVAMaterials, ZeroMeansNoHighlightAndNoRefraction) {
    AvaMaterial matt;
    matt.refraction = 0;
    matt.specularIntensity = 1;
    const Imported imported = squareOf(matt);
    const aiMaterial &material = imported.material("material0");
    EXPECT_EQ(materialValue<int>(material, AI_MATKEY_SHADING_MODEL), aiShadingMode_Gouraud);
    EXPECT_THROW(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_SPECULAR), std::runtime_error);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_REFRACTI), 1);
}

TEST(AVAMaterials, AcceptsValuesAboveOne) {
    const Imported imported = squareOf({ { 255, 128, 0 }, 3e38F, 0, 1, 0, aiColor3D(100), 1, aiColor3D(1), 2, 5 });
    const aiMaterial &material = imported.material("material0");
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_OPACITY), 0);
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_SHININESS), 1);
    EXPECT_THAT(imported.warnings(), HasSubstr("may use another scale"));
}

TEST(AVAMaterials, GroupsPatchesWithEqualMaterials) {
    AvaFile file = fileOf({ avaSquare(0), avaSquare(1), avaSquare(2), avaSquare(3), avaSquare(4) });
    file.patches[1].material.colour = file.patches[4].material.colour = aiColor3D(0, 0, 1);
    file.patches[3].material.roughnessScale = 2;
    const Imported imported = importAva(file);
    ASSERT_EQ(imported->mNumMaterials, 3U);
    EXPECT_EQ(imported->mMeshes[0]->mNumFaces, 4U);
    EXPECT_EQ(imported->mMeshes[1]->mNumFaces, 4U);
    EXPECT_EQ(imported->mMeshes[2]->mNumFaces, 2U);
    EXPECT_FALSE(imported->mMeshes[0]->HasTextureCoords(0));
}

TEST(AVAMaterials, AnImageReplacesThePatchColourWhichIsKept) {
    AvaFile file;
    file.add(avaSquare(0), { aiColor3D(1, 0, 0) }).image = AvaImage::of(testPattern());
    file.add(avaSquare(1), { aiColor3D(0, 0, 1) }).image = AvaImage::of(testPattern());
    const Imported imported = importAva(file);
    const aiMaterial &material = imported.material("material0");
    EXPECT_EQ(materialValue<aiColor3D>(material, AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1));
    EXPECT_EQ(materialValue<float>(material, AI_MATKEY_OPACITY), 1);
    EXPECT_EQ(materialValue<int>(material, AI_MATKEY_MAPPINGMODE_U_DIFFUSE(0)), aiTextureMapMode_Clamp);
    std::array<ai_real, 6> colours{};
    unsigned count = colours.size();
    material.Get(AI_MATKEY_AVA_COLOUR, colours.data(), &count);
    EXPECT_THAT(colours, ::testing::ElementsAre(1, 0, 0, 0, 0, 1));
}

} // namespace

} // namespace Assimp::Legacy::Testing
