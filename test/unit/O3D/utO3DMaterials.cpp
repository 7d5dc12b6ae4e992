// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Testing {

namespace {

Imported loadWithState(const W::Members &states) {
    W scene = textured("a.png", pngOf(testPattern()));
    const W::Id state = scene.add({ "o3d.State", {}, states });
    scene.first("o3d.Material").params["o3d.state"] = W::value(W::ref(state));
    return load(scene);
}

TEST(O3DMaterials, StandardParamsGetAssimpsKeys) {
    W scene;
    scene.material("glass",
            { { "collada.lightingType", W::value(W::text("blinn")) }, { "diffuse", W::vector({ 0.5, 0.25, 1, 0.75 }) },
                    { "ambient", W::vector({ 1, 0, 0, 1 }) }, { "emissive", W::vector({ 0, 1, 0, 1 }) },
                    { "specular", W::vector({ 0, 0, 1, 1 }) }, { "shininess", W::value(20) },
                    { "specularFactor", W::value(0.5) } });
    const Imported imported = load(scene);
    const aiMaterial &glass = imported.material("glass");
    EXPECT_EQ(materialValue<aiColor4D>(glass, AI_MATKEY_COLOR_DIFFUSE), aiColor4D(0.5F, 0.25F, 1, 1));
    EXPECT_EQ(materialValue<float>(glass, AI_MATKEY_OPACITY), 1);
    EXPECT_EQ(materialValue<float>(glass, AI_MATKEY_O3D_ALPHA), 0.75F);
    EXPECT_EQ(materialValue<aiColor3D>(glass, AI_MATKEY_COLOR_AMBIENT), aiColor3D(1, 0, 0));
    EXPECT_EQ(materialValue<aiColor3D>(glass, AI_MATKEY_COLOR_EMISSIVE), aiColor3D(0, 1, 0));
    EXPECT_EQ(materialValue<aiColor3D>(glass, AI_MATKEY_COLOR_SPECULAR), aiColor3D(0, 0, 1));
    EXPECT_EQ(materialValue<float>(glass, AI_MATKEY_SHININESS), 20);
    EXPECT_EQ(materialValue<float>(glass, AI_MATKEY_SHININESS_STRENGTH), 0.5F);
    EXPECT_EQ(materialValue<int>(glass, AI_MATKEY_SHADING_MODEL), aiShadingMode_Blinn);
}

TEST(O3DMaterials, BumpHeightScalesTheNormalMap) {
    W scene;
    scene.material("etched", { { "BumpHeight", W::value(0.25) } });
    EXPECT_EQ(materialValue<float>(load(scene).material("etched"), AI_MATKEY_BUMPSCALING), 0.25F);
}

TEST(O3DMaterials, OnlyAStockShaderIsKnownToIgnoreVertexColours) {
    W scene;
    const W::Json shader = W::value(W::ref(scene.texture("a.fx", bytesOf("float4"), "o3d.Effect")));
    const W::Stream colours = { W::Colour, { 3, W::Numbers(9, 0.5) } };
    addMesh(scene, { trianglePositions(), colours }, W::Triangles, 1, { 0, 1, 2 }, scene.material("stock", {}));
    addMesh(scene, { trianglePositions() }, W::Triangles, 1, { 0, 1, 2 }, scene.material("uncoloured", {}));
    addMesh(scene, { trianglePositions(), colours }, W::Triangles, 1, { 0, 1, 2 },
            scene.material("custom", { { "o3d.effect", shader } }));
    const Imported imported = load(scene);
    for (const std::string name : { "stock", "uncoloured", "custom" }) {
        int ignores = 0;
        imported.material(name).Get(AI_MATKEY_O3D_IGNORES_VERTEX_COLORS, ignores);
        EXPECT_EQ(ignores, name == "stock" ? 1 : 0) << name;
    }
    EXPECT_TRUE(imported->mMeshes[0]->HasVertexColors(0));
}

TEST(O3DMaterials, EachLightingTypeHasAShadingModel) {
    W scene;
    for (const char *type : { "constant", "lambert", "phong", "unknown" }) {
        scene.material(type, { { "collada.lightingType", W::value(W::text(type)) } });
    }
    const Imported imported = load(scene);
    EXPECT_EQ(materialValue<int>(imported.material("constant"), AI_MATKEY_SHADING_MODEL), aiShadingMode_NoShading);
    EXPECT_EQ(materialValue<int>(imported.material("lambert"), AI_MATKEY_SHADING_MODEL), aiShadingMode_Gouraud);
    EXPECT_EQ(materialValue<int>(imported.material("phong"), AI_MATKEY_SHADING_MODEL), aiShadingMode_Phong);
    EXPECT_EQ(materialText(imported.material("unknown"), "$o3d.param.collada.lightingType"), "unknown");
}

TEST(O3DMaterials, AnUnlitMaterialHasItsEmissiveTermAsItsBaseColour) {
    W scene;
    const W::Json unlit = W::value(W::text("constant"));
    scene.material("lamp",
            { { "collada.lightingType", unlit }, { "emissive", W::vector({ 1, 0.5, 0, 1 }) },
                    { "diffuse", W::vector({ 0, 0, 0, 1 }) } });
    scene.material("sky",
            { { "collada.lightingType", unlit },
                    { "emissiveSampler", scene.sampler(scene.texture("a.png", pngOf(testPattern()))) } });
    const Imported imported = load(scene);
    EXPECT_EQ(materialValue<aiColor4D>(imported.material("lamp"), AI_MATKEY_BASE_COLOR), aiColor4D(1, 0.5F, 0, 1));
    EXPECT_EQ(materialValue<aiColor3D>(imported.material("lamp"), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(0));
    EXPECT_EQ(pixelsOf(imported.texture(imported.material("sky"), aiTextureType_BASE_COLOR)), testPattern());
}

TEST(O3DMaterials, AColourMayBeBoundThroughOtherParams) {
    W scene;
    const W::Id palette = scene.add({ "o3d.ParamObject", {}, { { "red", W::vector({ 1, 0, 0, 1 }) } } });
    const W::Id first = scene.material("first", { { "diffuse", scene.output(palette, "red") } });
    scene.material("second", { { "diffuse", scene.output(first, "diffuse") } });
    EXPECT_EQ(materialValue<aiColor3D>(load(scene).material("second"), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1, 0, 0));
}

TEST(O3DMaterials, SamplersReplaceColoursAndTakeUvSetsInOrder) {
    W scene;
    const W::Id image = scene.texture("a.png", pngOf(testPattern()));
    W::Members params;
    for (const std::string name : { "emissive", "diffuse", "specular", "bump" }) {
        params[name + "Sampler"] = scene.sampler(image);
    }
    const W::Field uvs = { 2, W::Numbers(6) };
    addMesh(scene, { trianglePositions(), { W::TexCoord, uvs, 0 }, { W::TexCoord, uvs, 1 } }, W::Triangles, 1, {},
            scene.material("paint", params));
    const Imported imported = load(scene);
    const aiMaterial &paint = imported.material("paint");
    EXPECT_EQ(imported->mNumTextures, 1U);
    EXPECT_EQ(materialValue<aiColor3D>(paint, AI_MATKEY_COLOR_EMISSIVE), aiColor3D(1));
    EXPECT_EQ(materialValue<aiColor3D>(paint, AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1));
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_UVWSRC(aiTextureType_EMISSIVE, 0)), 0);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_UVWSRC(aiTextureType_DIFFUSE, 0)), 1);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_UVWSRC(aiTextureType_SPECULAR, 0)), 0); // There is no third set.
    EXPECT_EQ(paint.GetTextureCount(aiTextureType_NORMALS), 1U);
}

TEST(O3DMaterials, ASamplersSettingsAreKept) {
    W scene;
    const W::Id image = scene.texture("a.png", pngOf(testPattern()));
    scene.material("paint",
            { { "ambientSampler", scene.sampler(image, { { "o3d.addressModeV", W::value(2) } }) },
                    { "diffuseSampler",
                            scene.sampler(image,
                                    { { "o3d.addressModeU", W::value(1) }, { "o3d.addressModeV", W::value(3) },
                                            { "o3d.minFilter", W::value(3) }, { "o3d.magFilter", W::value(1) },
                                            { "o3d.mipFilter", W::value(0) }, { "o3d.maxAnisotropy", W::value(8) },
                                            { "o3d.borderColor", W::vector({ 1, 0, 1, 0.5 }) } }) } });
    const Imported imported = load(scene);
    const aiMaterial &paint = imported.material("paint");
    constexpr aiTextureType kType = aiTextureType_DIFFUSE;
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_MAPPINGMODE_U_AMBIENT(0)), aiTextureMapMode_Wrap);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_MAPPINGMODE_V_AMBIENT(0)), aiTextureMapMode_Clamp);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_MAPPINGMODE_U(kType, 0)), aiTextureMapMode_Mirror);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_MAPPINGMODE_V(kType, 0)), aiTextureMapMode_Decal);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_O3D_MIN_FILTER(kType, 0)), 3);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_O3D_MAG_FILTER(kType, 0)), 1);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_O3D_MIP_FILTER(kType, 0)), 0);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_O3D_MAX_ANISOTROPY(kType, 0)), 8);
    EXPECT_EQ(materialValue<aiColor4D>(paint, AI_MATKEY_O3D_BORDER_COLOR(kType, 0)), aiColor4D(1, 0, 1, 0.5F));
}

TEST(O3DMaterials, RenderStatesAreReadWithOrWithoutTheirPrefix) {
    const Imported imported = loadWithState({ { "o3d.CullMode", W::value(0) }, { "FillMode", W::value(1) },
            { "o3d.AlphaBlendEnable", W::value("true") }, { "DestinationBlendFunction", W::value(1) },
            { "o3d.ZWriteEnable", W::value("false") } });
    const aiMaterial &paint = imported.material("paint");
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_TWOSIDED), 1);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_ENABLE_WIREFRAME), 1);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_BLEND_FUNC), aiBlendMode_Additive);
    EXPECT_EQ(materialValue<int>(paint, AI_MATKEY_TEXFLAGS_DIFFUSE(0)), aiTextureFlags_UseAlpha);
    EXPECT_EQ(materialValue<int>(paint, "$o3d.state.ZWriteEnable"), 0);
}

TEST(O3DMaterials, TheSideThatIsNotCulledIsTheFront) {
    EXPECT_THAT(momentsOf(Pose(loadWithState({ { "CullMode", W::value(1) } }).scene())).facing, IsNear(0, 0, 1));
    EXPECT_THAT(momentsOf(Pose(loadWithState({ { "CullMode", W::value(2) } }).scene())).facing, IsNear(0, 0, -1));
}

TEST(O3DMaterials, ACustomShadersParamsAreKept) {
    W scene;
    const W::Id bumps = scene.texture("a.png", pngOf(testPattern()));
    const W::Id noise = scene.texture("b.png", pngOf(testPattern(2, 2)));
    scene.material("shiny",
            { { "o3d.effect", W::value(W::ref(scene.texture("shaders/shiny.fx", bytesOf("float4"), "o3d.Effect"))) },
                    { "BumpHeight", W::value(0.25) }, { "tint", W::vector({ 1, 0.5, 0, 1 }) },
                    { "useFog", W::value("true") }, { "aNormalMap", W::value(W::ref(bumps)) },
                    { "normalSampler", scene.sampler(bumps) }, { "noise", W::value(W::ref(noise)) },
                    { "lights", W::value(W::ref(scene.add({ "o3d.ParamArray" }))) } });
    const Imported imported = load(scene);
    const aiMaterial &shiny = imported.material("shiny");
    EXPECT_EQ(materialText(shiny, AI_MATKEY_O3D_SHADER), "shaders/shiny.fx");
    EXPECT_EQ(materialValue<float>(shiny, "$o3d.param.BumpHeight"), 0.25F);
    EXPECT_EQ(materialValue<aiColor4D>(shiny, "$o3d.param.tint"), aiColor4D(1, 0.5F, 0, 1));
    EXPECT_EQ(materialValue<int>(shiny, "$o3d.param.useFog"), 1);
    EXPECT_EQ(shiny.GetTextureCount(aiTextureType_NORMALS), 1U);
    EXPECT_EQ(materialText(shiny, AI_MATKEY_O3D_TEXTURE_PARAM(aiTextureType_NORMALS, 0)), "normalSampler");
    EXPECT_EQ(materialText(shiny, AI_MATKEY_O3D_TEXTURE_PARAM(aiTextureType_UNKNOWN, 0)), "noise");
    EXPECT_THAT(imported.warnings(), HasSubstr("reference to o3d.ParamArray"));
}

TEST(O3DMaterials, FiltersAreOpenGlsNumbersWhereTheyAreNotTheUsualOnes) {
    const auto filters = [](int mag, int min, int mip) {
        W scene = textured("a.png", pngOf(testPattern()));
        scene.first("o3d.Sampler")
                .params.insert({ { "o3d.magFilter", W::value(mag) }, { "o3d.minFilter", W::value(min) },
                        { "o3d.mipFilter", W::value(mip) } });
        const Imported imported = load(scene);
        std::pair<int, int> found;
        imported.material("paint").Get(AI_MATKEY_GLTF_MAPPINGFILTER_MAG(aiTextureType_DIFFUSE, 0), found.first);
        imported.material("paint").Get(AI_MATKEY_GLTF_MAPPINGFILTER_MIN(aiTextureType_DIFFUSE, 0), found.second);
        return found;
    };
    EXPECT_EQ(filters(2, 2, 2), std::pair(0, 0));
    EXPECT_EQ(filters(3, 3, 2), std::pair(0, 0));
    EXPECT_EQ(filters(1, 1, 0), std::pair(0x2600, 0x2600));
    EXPECT_EQ(filters(2, 2, 0), std::pair(0, 0x2601));
    EXPECT_EQ(filters(2, 1, 1), std::pair(0, 0x2700));
    EXPECT_EQ(filters(2, 2, 1), std::pair(0, 0x2701));
    EXPECT_EQ(filters(2, 1, 2), std::pair(0, 0x2702));
}

TEST(O3DMaterials, ACustomShaderWithAnEnvironmentMapIsAMirrorOverWhite) {
    W scene;
    const W::Json shader = W::value(W::ref(scene.texture("a.fx", bytesOf("float4"), "o3d.Effect")));
    const W::Json image = scene.sampler(scene.texture("a.png", pngOf(testPattern())));
    scene.material("chrome", { { "o3d.effect", shader }, { "EnvSampler", image } });
    scene.material("lacquer",
            { { "o3d.effect", shader }, { "EnvSampler", image }, { "ColorSampler", image }, { "Kr", W::value(0.25) } });
    scene.material(
            "glazed", { { "o3d.effect", shader }, { "EnvSampler", image }, { "diffuse", W::vector({ 1, 0, 0 }) } });
    scene.material("matt", { { "o3d.effect", shader }, { "DiffuseSampler", image } });
    scene.material("stock", { { "EnvSampler", image } });
    const Imported imported = load(scene);
    const auto reflectivity = [&](const char *name) {
        float value = 0;
        imported.material(name).Get(AI_MATKEY_REFLECTIVITY, value);
        return value;
    };
    EXPECT_THAT((std::array{ reflectivity("chrome"), reflectivity("lacquer"), reflectivity("glazed"),
                        reflectivity("matt"), reflectivity("stock") }),
            ElementsAre(1, 0.25F, 0.5F, 0, 0));
    EXPECT_EQ(materialValue<aiColor3D>(imported.material("chrome"), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1));
    EXPECT_EQ(materialValue<aiColor3D>(imported.material("matt"), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1));
    EXPECT_EQ(materialValue<aiColor3D>(imported.material("glazed"), AI_MATKEY_COLOR_DIFFUSE), aiColor3D(1, 0, 0));
}

} // namespace

} // namespace Assimp::Legacy::Testing
