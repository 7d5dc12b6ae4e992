// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include <assimp_legacy/O3DKeys.h>

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Testing {

namespace {

// What a half is in linear light.
constexpr double kLinearHalf = 0.21404;

auto areNear(const std::vector<double> &expected) {
    return ::testing::Pointwise(::testing::DoubleNear(1e-4), expected);
}

class GltfMaterial : public ::testing::Test {
protected:
    template <typename T>
    void setPaint(const T &value, const char *key, unsigned type, unsigned index) {
        mScene.paint().AddProperty(&value, 1, key, type, index);
    }

    void addImage(aiTextureType type, int width = 4) {
        TestScene::texture(mScene.paint(), type, mScene.embed(pngOf(testPattern(width)), "map"));
    }

    TestScene mScene;
    aiNode &mNode = mScene.node("node");
    aiMesh &mMesh = mScene.mesh(mNode);
};

class GltfMaterialByEither : public GltfMaterial, public ::testing::WithParamInterface<const char *> {
protected:
    Exported exported() const { return Exported(*mScene, GetParam()); }
};

TEST_P(GltfMaterialByEither, ColoursAreClampedAndLinear) {
    TestScene::colour(mMesh, { 2, -1, 0.5, 0.5 });
    setPaint(aiColor3D(3, 0.5, -1), AI_MATKEY_COLOR_DIFFUSE);
    setPaint(aiColor3D(0.5, 0, 0), AI_MATKEY_COLOR_EMISSIVE);
    const Exported out = exported();
    const aiColor4D vertex = out->mMeshes[0]->mColors[0][0];
    EXPECT_THAT((std::vector<double>{ vertex.r, vertex.g, vertex.b, vertex.a }), areNear({ 1, 0, kLinearHalf, 0.5 }));
    EXPECT_THAT(numbersAt(out.json(), "/materials/0/pbrMetallicRoughness/baseColorFactor"),
            areNear({ 1, kLinearHalf, 0, 1 }));
    EXPECT_THAT(numbersAt(out.json(), "/materials/0/emissiveFactor"), areNear({ kLinearHalf, 0, 0 }));
}

TEST_F(GltfMaterial, UndrawnVertexColoursAreKeptAsStoredWhereNoViewerDrawsThem) {
    TestScene::colour(mMesh, { 2, -1, 0.5, 0.5 });
    setPaint(1, AI_MATKEY_O3D_IGNORES_VERTEX_COLORS);
    const Exported out(*mScene, "out.glb");
    const rapidjson::Document json = out.json();
    const rapidjson::Value &attributes = at(json, "/meshes/0/primitives/0/attributes");
    EXPECT_FALSE(attributes.HasMember("COLOR_0"));
    const std::vector<float> colours = out.floats(at(attributes, "/_COLOR_0"));
    EXPECT_THAT(std::vector<double>(colours.begin(), colours.begin() + 4), areNear({ 2, -1, 0.5, 0.5 }));
}

TEST_F(GltfMaterial, OtherExportersLeaveUndrawnVertexColoursOutUnlessTheyDumpTheScene) {
    TestScene::colour(mMesh, { 0, 0, 0, 1 });
    setPaint(1, AI_MATKEY_O3D_IGNORES_VERTEX_COLORS);
    for (const char *name : { "out.assimp.glb", "out.fbx", "out.dae", "out.obj" }) {
        const Exported out(*mScene, name);
        EXPECT_FALSE(out->mMeshes[0]->HasVertexColors(0)) << name;
        EXPECT_THAT(out.warnings(), HasSubstr("1 vertex-colour set, which the model's shader did not draw")) << name;
    }
    const TemporaryFolder folder;
    ASSERT_TRUE(ExportScene(*mScene, folder.path("out.json")));
    EXPECT_THAT(std::string(ByteView(loadFile(folder.path("out.json"))).text()), HasSubstr("\"colors\""));
}

TEST_P(GltfMaterialByEither, WithoutAColourItIsWhite) {
    EXPECT_EQ(materialValue<aiColor3D>(exported().material(), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1));
}

TEST_P(GltfMaterialByEither, GlossIsRoughnessAndLambertHasNoHighlight) {
    setPaint(aiColor3D(1), AI_MATKEY_COLOR_SPECULAR);
    setPaint(30.0F, AI_MATKEY_SHININESS);
    setPaint(1, AI_MATKEY_TWOSIDED);
    const rapidjson::Document json = exported().json();
    EXPECT_NEAR(at(json, "/materials/0/pbrMetallicRoughness/roughnessFactor").GetDouble(), 0.5, 1e-6);
    EXPECT_TRUE(at(json, "/materials/0/doubleSided").GetBool());
    setPaint(int(aiShadingMode_Gouraud), AI_MATKEY_SHADING_MODEL);
    EXPECT_EQ(materialValue<float>(exported().material(), AI_MATKEY_ROUGHNESS_FACTOR), 1);
}

TEST_P(GltfMaterialByEither, AReflectionMakesItMetalInProportion) {
    setPaint(aiColor3D(0), AI_MATKEY_COLOR_DIFFUSE);
    setPaint(0.75F, AI_MATKEY_REFLECTIVITY);
    const Exported out = exported();
    EXPECT_EQ(materialValue<float>(out.material(), AI_MATKEY_METALLIC_FACTOR), 0.75);
    EXPECT_EQ(materialValue<aiColor3D>(out.material(), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(0.75));
    EXPECT_LT(materialValue<float>(out.material(), AI_MATKEY_ROUGHNESS_FACTOR), 0.5);
}

TEST_F(GltfMaterial, AMirrorHasTheMeanColourOfItsCubeMapInEveryFormatWithMetal) {
    setPaint(1.0F, AI_MATKEY_REFLECTIVITY);
    for (unsigned face = 0; face < 6; ++face) {
        const Rgba colour = { 255, static_cast<uint8_t>(face < 3 ? 255 : 0), 0, 255 };
        const aiString path(mScene.embed(pngOf(paint(2, 2, [&](int, int) { return colour; }))));
        mScene.paint().AddProperty(&path, AI_MATKEY_TEXTURE_REFLECTION(face));
    }
    for (const char *name : { "out.glb", "out.assimp.glb", "out.fbx" }) {
        const auto metal = materialValue<aiColor3D>(Exported(*mScene, name).material(), AI_MATKEY_COLOR_DIFFUSE);
        EXPECT_THAT((std::vector<double>{ metal.r, metal.g, metal.b }), areNear({ 1, kLinearHalf, 0 })) << name;
    }
}

TEST_P(GltfMaterialByEither, UnlitShowsItsEmissionOnce) {
    setPaint(int(aiShadingMode_NoShading), AI_MATKEY_SHADING_MODEL);
    setPaint(aiColor3D(1, 1, 0), AI_MATKEY_COLOR_EMISSIVE);
    const std::string image = mScene.embed(pngOf(testPattern()));
    TestScene::texture(mScene.paint(), aiTextureType_EMISSIVE, image);
    TestScene::texture(mScene.paint(), aiTextureType_BASE_COLOR, image);
    const Exported out = exported();
    EXPECT_TRUE(at(out.json(), "/materials/0/extensions").HasMember("KHR_materials_unlit"));
    EXPECT_EQ(materialValue<aiColor3D>(out.material(), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1, 1, 0));
    EXPECT_EQ(out.image(aiTextureType_DIFFUSE), pngOf(testPattern()));
    EXPECT_EQ(out.warnings(), "");
}

TEST_P(GltfMaterialByEither, AlphaModeFollowsTheMaterial) {
    const auto mode = [&] { return materialText(exported().material(), AI_MATKEY_GLTF_ALPHAMODE); };
    EXPECT_EQ(mode(), "OPAQUE");
    setPaint(int(aiTextureFlags_UseAlpha), AI_MATKEY_TEXFLAGS_DIFFUSE(0));
    EXPECT_EQ(mode(), "BLEND");
    const aiString mask("MASK");
    mScene.paint().AddProperty(&mask, AI_MATKEY_GLTF_ALPHAMODE);
    setPaint(0.25F, AI_MATKEY_GLTF_ALPHACUTOFF);
    EXPECT_EQ(materialValue<float>(exported().material(), AI_MATKEY_GLTF_ALPHACUTOFF), 0.25F);
}

TEST_P(GltfMaterialByEither, OneImageCanWrapInTwoWaysAndUseAMissingUvSet) {
    const std::string image = mScene.embed(pngOf(testPattern()));
    TestScene::texture(mScene.paint(), aiTextureType_DIFFUSE, image);
    TestScene::texture(mScene.paint(), aiTextureType_EMISSIVE, image);
    setPaint(int(aiTextureMapMode_Decal), AI_MATKEY_MAPPINGMODE_U_EMISSIVE(0));
    setPaint(1, AI_MATKEY_UVWSRC_EMISSIVE(0));
    const Exported out = exported();
    EXPECT_EQ(materialValue<int>(out.material(), AI_MATKEY_MAPPINGMODE_U_DIFFUSE(0)), aiTextureMapMode_Wrap);
    EXPECT_EQ(materialValue<int>(out.material(), AI_MATKEY_MAPPINGMODE_U_EMISSIVE(0)), aiTextureMapMode_Clamp);
    EXPECT_EQ(materialValue<aiColor3D>(out.material(), AI_MATKEY_COLOR_EMISSIVE), aiColor3D(1));
    EXPECT_EQ(out->mMeshes[0]->GetNumUVChannels(), 2U);
}

TEST_P(GltfMaterialByEither, ALightMapDarkensOrBrightensAsItDid) {
    addImage(aiTextureType_LIGHTMAP);
    EXPECT_TRUE(exported().mentions("occlusionTexture"));
    setPaint(int(aiTextureOp_Add), AI_MATKEY_TEXOP_LIGHTMAP(0));
    const Exported out = exported();
    EXPECT_FALSE(out.mentions("occlusionTexture"));
    EXPECT_EQ(out.image(aiTextureType_EMISSIVE), pngOf(testPattern()));
}

TEST_P(GltfMaterialByEither, ANormalMapKeepsItsStrength) {
    addImage(aiTextureType_NORMALS);
    setPaint(0.25F, AI_MATKEY_BUMPSCALING);
    EXPECT_EQ(at(exported().json(), "/materials/0/normalTexture/scale").GetDouble(), 0.25);
}

TEST_P(GltfMaterialByEither, NothingGlowsForWantOfItsImage) {
    setPaint(aiColor3D(1), AI_MATKEY_COLOR_EMISSIVE);
    TestScene::texture(mScene.paint(), aiTextureType_EMISSIVE, "lost.png");
    EXPECT_FALSE(exported().mentions("emissiveFactor"));
}

INSTANTIATE_TEST_SUITE_P(Exporters, GltfMaterialByEither, ::testing::Values("out.glb", "out.assimp.glb"));

TEST_F(GltfMaterial, KeepsSpecularsAndFilters) {
    constexpr int kNearest = 9728;
    setPaint(aiColor3D(1, 0.5, 0), AI_MATKEY_COLOR_SPECULAR);
    addImage(aiTextureType_SPECULAR);
    setPaint(kNearest, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(aiTextureType_SPECULAR, 0));
    const rapidjson::Document json = Exported(*mScene, "out.glb").json();
    const auto &specular = at(json, "/materials/0/extensions/KHR_materials_specular");
    EXPECT_THAT(numbersAt(specular, "/specularColorFactor"), areNear({ 4, 2, 0 }));
    EXPECT_EQ(at(specular, "/specularColorTexture/index").GetInt(), 0);
    EXPECT_EQ(at(json, "/samplers/0/magFilter").GetInt(), kNearest);
}

TEST_F(GltfMaterial, WhatViewersCannotShowIsKeptAndNamed) {
    addImage(aiTextureType_REFLECTION);
    setPaint(3, "$awd.level", 0, 0);
    aiMetadata &sky = *(mScene.node("sky").mMetaData = new aiMetadata);
    sky.Add("awd.type", aiString("skybox"));
    sky.Add("awd.texture.posx", aiString(mScene.embed(pngOf(testPattern(3)), "east")));
    const Exported out(*mScene, "out.glb");
    const rapidjson::Document json = out.json();
    EXPECT_EQ(at(json, "/materials/0/extras/awd.level").GetInt(), 3);
    EXPECT_EQ(at(json, "/materials/0/extras/texture.reflection"), at(json, "/images/0/name"));
    EXPECT_STREQ(at(json, "/nodes/2/extras/awd.texture.posx").GetString(), "2_east.png");
    EXPECT_STREQ(at(json, "/images/1/name").GetString(), "2_east.png");
    EXPECT_THAT(out.warnings(), AllOf(HasSubstr("not show 1 reflection texture"), HasSubstr("not show 1 skybox")));
}

} // namespace

} // namespace Assimp::Legacy::Testing
