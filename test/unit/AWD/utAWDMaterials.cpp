// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Testing::Awd {
namespace {

Vector colourOf(const aiMaterial &material, const char *key, unsigned type = 0, unsigned index = 0) {
    const auto colour = materialValue<aiColor3D>(material, key, type, index);
    return { colour.r, colour.g, colour.b };
}

Address distinctTexture(Writer &out, int number) {
    return out.texture("image" + std::to_string(number), pngOf(testPattern(number, 1)));
}

TEST(AWDMaterials, PropertiesMapToAssimpsKeys) {
    Writer out;
    out.material("plain", 1);
    out.material("full", 1,
            { out.u32(1, 0), out.u32(1, 0xFF3366CC), out.u8(4, 0), out.u8(5, 0), out.u8(7, 1), out.u8(9, 1),
                    out.real(10, 0.5), out.real(15, 0.5), out.u32(16, 0xFF0000), out.real(18, 2), out.real(19, 12),
                    out.u32(20, 0x000033) });
    out.material("cutOut", 2, { out.u32(2, distinctTexture(out, 1)), out.real(12, 0.25), out.u8(9, 11) });
    const Imported imported = load(out);
    EXPECT_THAT(colourOf(imported.material("plain"), AI_MATKEY_COLOR_DIFFUSE), IsNear(0.8, 0.8, 0.8));
    const aiMaterial &full = imported.material("full");
    EXPECT_THAT(colourOf(full, AI_MATKEY_COLOR_DIFFUSE), IsNear(0.2, 0.4, 0.8));
    EXPECT_THAT(colourOf(full, AI_MATKEY_COLOR_AMBIENT), IsNear(0.5, 0, 0));
    EXPECT_THAT(colourOf(full, AI_MATKEY_COLOR_SPECULAR), IsNear(0, 0, 0.4));
    EXPECT_EQ(materialValue<float>(full, AI_MATKEY_SHININESS), 12);
    EXPECT_EQ(materialValue<float>(full, AI_MATKEY_OPACITY), 0.5);
    EXPECT_EQ(materialValue<int>(full, AI_MATKEY_TWOSIDED), 1);
    EXPECT_EQ(materialValue<int>(full, AI_MATKEY_BLEND_FUNC), aiBlendMode_Additive);
    EXPECT_EQ(materialValue<int>(full, AI_MATKEY_AWD_MULTI_PASS), 0);
    EXPECT_EQ(materialValue<int>(full, AI_MATKEY_AWD_SMOOTH), 0);
    EXPECT_EQ(materialText(full, AI_MATKEY_GLTF_ALPHAMODE), "BLEND");
    const aiMaterial &cutOut = imported.material("cutOut");
    EXPECT_THAT(colourOf(cutOut, AI_MATKEY_COLOR_DIFFUSE), IsNear(1, 1, 1));
    EXPECT_EQ(materialText(cutOut, AI_MATKEY_GLTF_ALPHAMODE), "MASK");
    EXPECT_EQ(materialValue<float>(cutOut, AI_MATKEY_GLTF_ALPHACUTOFF), 0.25);
    EXPECT_EQ(materialText(cutOut, AI_MATKEY_AWD_BLEND_MODE), "normal");
}

Imported loadTextured(Properties properties, const std::vector<Method> &methods = {}) {
    Writer out;
    properties.push_back(out.u32(2, distinctTexture(out, 1)));
    out.material("m", 2, properties, methods);
    return load(out);
}

TEST(AWDMaterials, BlendModesThatOnlyDarkenBecomeShadesAndOthersAreReported) {
    Writer out;
    out.material("alpha", 1, { out.u32(1, 0xFF0000), out.u8(9, 2), out.real(10, 0.75) });
    out.material("multiply", 1, { out.u32(1, 0x3366CC), out.u8(9, 10) });
    const Imported imported = load(out);
    EXPECT_EQ(imported.warnings(), "");
    EXPECT_EQ(materialValue<float>(imported.material("alpha"), AI_MATKEY_OPACITY), 0.25);
    const aiMaterial &multiply = imported.material("multiply");
    EXPECT_NEAR(materialValue<float>(multiply, AI_MATKEY_OPACITY), 1 - 1.4 / 3, 1e-6);
    EXPECT_THAT(colourOf(multiply, AI_MATKEY_COLOR_DIFFUSE), IsNear(0, 0, 0));
    EXPECT_THAT(colourOf(multiply, AI_MATKEY_AWD_COLOR), IsNear(0.2, 0.4, 0.8));
    EXPECT_THAT(loadTextured({ out.u8(9, 10) }).warnings(), HasSubstr("\"multiply\" became ordinary blending"));
    EXPECT_THAT(loadTextured({ out.u8(9, 13) }).warnings(), HasSubstr("\"screen\" became ordinary blending"));
}

TEST(AWDMaterials, TransparencyFollowsAway3D) {
    Writer out;
    const Property multiPass = out.u8(4, 1);
    const Property blending = out.u8(11, 1);
    const Property threshold = out.real(12, 0.5);
    const std::vector<std::pair<Properties, std::string>> cases = { { {}, "OPAQUE" }, { { blending }, "BLEND" },
        { { out.real(10, 0.5) }, "BLEND" }, { { out.u8(9, 1) }, "BLEND" }, { { out.u8(9, 8) }, "BLEND" },
        { { threshold }, "MASK" }, { { threshold, blending }, "BLEND" }, { { multiPass, blending }, "OPAQUE" },
        { { multiPass, blending, threshold }, "MASK" } };
    for (const auto &[properties, mode] : cases) {
        const Imported imported = loadTextured(properties);
        EXPECT_EQ(materialText(imported.material("m"), AI_MATKEY_GLTF_ALPHAMODE), mode);
        EXPECT_EQ(materialValue<int>(imported.material("m"), AI_MATKEY_TEXFLAGS_DIFFUSE(0)),
                mode == "OPAQUE" ? aiTextureFlags_IgnoreAlpha : aiTextureFlags_UseAlpha);
    }
    out.material("flat", 1, { threshold, multiPass, out.real(10, 0.25) });
    const Imported flat = load(out);
    EXPECT_EQ(materialText(flat.material("flat"), AI_MATKEY_GLTF_ALPHAMODE), "OPAQUE");
    EXPECT_EQ(materialValue<float>(flat.material("flat"), AI_MATKEY_OPACITY), 1);
    EXPECT_EQ(materialValue<float>(flat.material("flat"), AI_MATKEY_AWD_ALPHA), 0.25);
}

TEST(AWDMaterials, FiltersAreStatedWhereTheyAreNotLinearWithMipmaps) {
    const auto filtersOf = [](unsigned smooth, unsigned mipmap) {
        const Imported imported = loadTextured({ Writer().u8(5, smooth), Writer().u8(6, mipmap) });
        std::pair<int, int> filters;
        imported.material("m").Get(AI_MATKEY_GLTF_MAPPINGFILTER_MAG(aiTextureType_DIFFUSE, 0), filters.first);
        imported.material("m").Get(AI_MATKEY_GLTF_MAPPINGFILTER_MIN(aiTextureType_DIFFUSE, 0), filters.second);
        return filters;
    };
    EXPECT_EQ(filtersOf(1, 1), std::pair(0, 0));
    EXPECT_EQ(filtersOf(1, 0), std::pair(0, 9729));
    EXPECT_EQ(filtersOf(0, 1), std::pair(9728, 9984));
    EXPECT_EQ(filtersOf(0, 0), std::pair(9728, 9728));
}

TEST(AWDMaterials, ReflectivityIsTheShareThatIsMirrored) {
    const auto reflectivityOf = [](const std::vector<Method> &methods) {
        return materialValue<float>(loadTextured({}, methods).material("m"), AI_MATKEY_REFLECTIVITY);
    };
    const Method half = { 403, { Writer().real(101, 0.5) } };
    EXPECT_EQ(reflectivityOf({ { 403 } }), 1);
    EXPECT_EQ(reflectivityOf({ half, half }), 0.75);
    EXPECT_EQ(reflectivityOf({ { 1 }, { 408 } }), 0);
    EXPECT_NEAR(reflectivityOf({ { 410 } }), 0.0476, 1e-4);
}

TEST(AWDMaterials, ALightMapMultipliesByDefaultOnTheFirstUvSet) {
    for (const Method &method : { Method{ 54, { Writer().u32(1, 1) } }, Method{ 404, { Writer().u32(1, 1) } } }) {
        const Imported imported = loadTextured({}, { method });
        EXPECT_EQ(materialValue<int>(imported.material("m"), AI_MATKEY_TEXOP_LIGHTMAP(0)), aiTextureOp_Multiply);
        EXPECT_EQ(materialValue<int>(imported.material("m"), AI_MATKEY_UVWSRC_LIGHTMAP(0)), 0);
    }
}

TEST(AWDMaterials, EachTextureGoesToItsSlot) {
    Writer out;
    Properties slots;
    for (const int key : { 2, 3, 17, 21 }) {
        slots.push_back(out.u32(uint16_t(key), distinctTexture(out, key)));
    }
    out.material("m", 2, slots,
            { { 54, { out.u32(1, distinctTexture(out, 4)), out.u8(401, 1) } },
                    { 407, { out.u32(1, distinctTexture(out, 5)), out.u8(701, 1) } },
                    { 152, { out.u32(1, distinctTexture(out, 6)) } } });
    out.material("bumpy", 1, slots, { { 151 } });
    const Imported imported = load(out);
    const aiMaterial &material = imported.material("m");
    for (const auto &[type, width] : std::map<aiTextureType, int>{ { aiTextureType_DIFFUSE, 2 },
                 { aiTextureType_NORMALS, 3 }, { aiTextureType_AMBIENT, 17 }, { aiTextureType_SPECULAR, 21 },
                 { aiTextureType_LIGHTMAP, 4 }, { aiTextureType_OPACITY, 5 } }) {
        EXPECT_EQ(pixelsOf(imported.texture(material, type)), testPattern(width, 1));
    }
    EXPECT_EQ(pixelsOf(imported.texture(material, aiTextureType_NORMALS, 1)).width, 6);
    EXPECT_EQ(materialValue<int>(material, AI_MATKEY_TEXOP_LIGHTMAP(0)), aiTextureOp_Add);
    EXPECT_EQ(materialValue<int>(material, AI_MATKEY_UVWSRC_OPACITY(0)), 1);
    EXPECT_EQ(pixelsOf(imported.texture(imported.material("bumpy"), aiTextureType_HEIGHT)).width, 3);
    EXPECT_EQ(imported.material("bumpy").GetTextureCount(aiTextureType_DIFFUSE), 0U);
}

TEST(AWDMaterials, TheDefaultWrapModeDependsOnTheGenerator) {
    const auto wrapOf = [](const std::string &version, const Properties &repeat) {
        Writer out;
        out.metadata("AwayBuilder", version);
        Properties properties = repeat;
        properties.push_back(out.u32(2, distinctTexture(out, 1)));
        out.material("m", 2, properties);
        return materialValue<int>(load(out).material("m"), AI_MATKEY_MAPPINGMODE_V_DIFFUSE(0));
    };
    EXPECT_EQ(wrapOf("0.9.8", {}), aiTextureMapMode_Wrap);
    EXPECT_EQ(wrapOf("0.9.8", { Writer().u8(13, 0) }), aiTextureMapMode_Clamp);
    EXPECT_EQ(wrapOf("1.0.0", {}), aiTextureMapMode_Clamp);
    EXPECT_EQ(wrapOf("1.0.0", { Writer().u8(13, 1) }), aiTextureMapMode_Wrap);
}

TEST(AWDMaterials, AnEnvironmentMapHasItsSixFacesInOrder) {
    Writer out;
    std::vector<Bytes> faces;
    for (int width = 1; width <= 6; ++width) {
        faces.push_back(pngOf(testPattern(width, 1)));
    }
    const Address shared =
            out.sharedMethod({ 403, { out.u32(1, out.cubeTexture("sky", faces)), out.real(101, 0.25) } });
    out.material("chrome", 1, {}, { { 999, { out.u32(1, shared) } } });
    const Imported imported = load(out);
    for (unsigned face = 0; face < 6; ++face) {
        EXPECT_EQ(pixelsOf(imported.texture(imported.material("chrome"), aiTextureType_REFLECTION, face)).width,
                int(face) + 1);
    }
    EXPECT_EQ(materialValue<float>(imported.material("chrome"), AI_MATKEY_REFLECTIVITY), 0.25);
    EXPECT_EQ(materialText(imported.material("chrome"), "$awd.envMap.cubeTexture.negX"), "*1");
}

TEST(AWDMaterials, MethodsWithoutACounterpartAreKept) {
    Writer out;
    const Address sun = out.light({ "sun" }, 2);
    const Address soft = out.sharedMethod({ 1103, { out.u32(201, 8) } }, sun);
    const Address cascade = out.sharedMethod({ 1001, { out.u32(1, soft) } }, sun);
    const Address slide = out.projector({ "slide" }, 0, 1, 45);
    const Address picker = out.lightPicker("lights", { sun });
    out.material("m", 1, { out.u32(22, picker), out.u32(3, sun) },
            { { 406, { out.u32(601, 0xFF00FF00), out.real(101, 0.5) } }, { 406, { out.real(101, 2) } },
                    { 998, { out.u32(1, cascade) } }, { 405, { out.u32(1, slide) } },
                    { 401, { { 801, out.reals(Numbers(20, 3)) } } },
                    { 777, { { 501, bytesOf("note") }, { 901, { 0xAB } }, { 902, Bytes(501) }, out.u32(2, picker) } } },
            { { "grip", 7, out.reals({ 0.75 }) }, { "kind", 31, bytesOf("ice") }, { "layer", 4, { 3 } },
                    { "flow", 42, out.reals({ 1, 2, 3 }) } });
    const Imported imported = load(out);
    const aiMaterial &material = imported.material("m");
    EXPECT_EQ(materialText(material, AI_MATKEY_AWD_METHODS),
            "rimLight;rimLight;cascadeShadow;softShadow;projectiveTexture;colorMatrix;method777");
    EXPECT_THAT(colourOf(material, "$awd.rimLight.color"), IsNear(0, 1, 0));
    EXPECT_EQ(materialValue<float>(material, "$awd.rimLight.strength", 0, 1), 2);
    EXPECT_EQ(materialValue<int>(material, "$awd.softShadow.samples"), 8);
    std::vector<float> matrix(20);
    unsigned count = 20;
    material.Get("$awd.colorMatrix.matrix", 0, 0, matrix.data(), &count);
    EXPECT_THAT(matrix, ::testing::Each(3));
    EXPECT_EQ(materialValue<float>(material, "$awd.attribute.grip"), 0.75);
    EXPECT_EQ(materialValue<int>(material, "$awd.attribute.layer"), 3);
    EXPECT_THAT(colourOf(material, "$awd.attribute.flow"), IsNear(1, 2, 3));
    for (const auto &[key, text] : Settings{ { "$awd.cascadeShadow.light", "sun" },
                 { "$awd.projectiveTexture.projector", "slide" }, { "$awd.method777.501", "note" },
                 { "$awd.method777.901", "ab" }, { "$awd.attribute.kind", "ice" }, { "$awd.lights", "sun" } }) {
        EXPECT_EQ(materialText(material, key.c_str()), text);
    }
    EXPECT_THAT(imported.warnings(),
            AllOf(HasSubstr("normal texture is a block of another kind"), HasSubstr("over 500 bytes"),
                    HasSubstr("method's link")));
}

TEST(AWDMaterials, MethodsChooseTheShadingModel) {
    for (const auto &[method, model] : std::map<uint16_t, int>{ { 51, aiShadingMode_Blinn },
                 { 102, aiShadingMode_Phong }, { 55, aiShadingMode_Toon }, { 104, aiShadingMode_Fresnel } }) {
        Writer out;
        out.material("m", 1, {}, { { method } });
        EXPECT_EQ(materialValue<int>(load(out).material("m"), AI_MATKEY_SHADING_MODEL), model);
    }
}

TEST(AWDMaterials, ImagesAreEmbeddedOrReferredTo) {
    Writer out;
    const Bytes png = pngOf(testPattern());
    out.material("inside", 2, { out.u32(2, out.texture("a", png)) });
    out.material("beside", 2, { out.u32(2, out.texture("b", bytesOf("C:\\Art\\wood.png"), false)) });
    out.material("lost", 2, { out.u32(2, out.texture("c", bytesOf("maps\\lost.png"), false)) });
    out.material("blank", 2, { out.u32(2, out.texture("d", {})) });
    out.texture("gpu", bytesOf("ATF and more"));
    const Imported imported =
            Imported::fromFiles({ { "art/model.awd", out.file() }, { "art/wood.png", png } }, "art/model.awd");
    const aiTexture &inside = imported.texture(imported.material("inside"), aiTextureType_DIFFUSE);
    const auto *stored = reinterpret_cast<const uint8_t *>(inside.pcData);
    EXPECT_EQ(Bytes(stored, stored + inside.mWidth), png);
    EXPECT_EQ(materialText(imported.material("beside"), AI_MATKEY_TEXTURE_DIFFUSE(0)),
            kSearchesForImages ? "wood.png" : "C:/Art/wood.png");
    EXPECT_EQ(materialText(imported.material("lost"), AI_MATKEY_TEXTURE_DIFFUSE(0)), "maps/lost.png");
    EXPECT_EQ(imported.material("blank").GetTextureCount(aiTextureType_DIFFUSE), 0U);
    EXPECT_EQ(metadataText(imported->mMetaData, "awd.unusedTexture.gpu"), "*1");
    EXPECT_STREQ(imported->mTextures[1]->achFormatHint, "atf");
    EXPECT_THAT(imported.warnings(), HasSubstr("texture without an image"));
    EXPECT_EQ(imported.warnings().find("lost.png\" was not found") != std::string::npos, kSearchesForImages);
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
