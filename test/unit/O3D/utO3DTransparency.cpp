// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

#include "writers/DdsWriter.h"

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Testing {

namespace {

Pixels withAHole() {
    Pixels pixels = testPattern();
    pixels.texels.back()[3] = 254;
    return pixels;
}

W texturedWith(const Bytes &image, const W::Members &params = {}, const W::Members &states = {}) {
    W scene = textured("a", image);
    const W::Id state = scene.add({ "o3d.State", {}, states });
    scene.first("o3d.Material").params.insert(params.begin(), params.end());
    scene.first("o3d.Material").params["o3d.state"] = W::value(W::ref(state));
    return scene;
}

std::string alphaModeOf(const Imported &imported, const char *material = "paint") {
    return materialText(imported.material(material), AI_MATKEY_GLTF_ALPHAMODE);
}

TEST(O3DTransparency, AColoursAlphaShowsOnlyIfSomethingElseTurnsBlendingOn) {
    W scene;
    const W::Json grey = W::vector({ 0.5, 0.5, 0.5, 0.75 });
    scene.material("wall", { { "diffuse", grey } });
    scene.material("glass", { { "diffuse", grey }, { "collada.transparent", W::value("true") } });
    const Imported imported = load(scene);
    EXPECT_EQ(alphaModeOf(imported, "wall"), "OPAQUE");
    EXPECT_EQ(materialValue<float>(imported.material("wall"), AI_MATKEY_OPACITY), 1);
    EXPECT_EQ(alphaModeOf(imported, "glass"), "BLEND");
    EXPECT_EQ(materialValue<float>(imported.material("glass"), AI_MATKEY_OPACITY), 0.75F);
}

TEST(O3DTransparency, ADiffuseTextureWithAnyAlphaBlendsPackedOrUnpacked) {
    const Bytes clearTexel = { 0, 0, 255, 255, 0xC0, 0, 0, 0 };
    const Bytes fourthColour = { 255, 255, 0, 0, 0xC0, 0, 0, 0 };
    const std::pair<Bytes, bool> images[] = { { pngOf(withAHole()), true }, { pngOf(testPattern()), false },
        { tgaOf(withAHole()), true }, { tgaOf(testPattern()), false }, { ddsOf({ 1, 1 }, { 1, 2, 3, 4 }), true },
        { ddsOf({ 1, 1 }, { 1, 2, 3, 255 }), false }, { ddsOf({ 4, 4, "DXT1" }, clearTexel), true },
        { ddsOf({ 4, 4, "DXT1" }, fourthColour), false }, { bytesOf("\xFF\xD8\xFF never decoded"), false },
        { {}, false } };
    for (const auto &[image, blends] : images) {
        const W scene = textured("a", image);
        for (const Imported &imported : { load(scene), Imported::fromFiles(scene.files(), "scene.json"),
                     load(scene, { { AI_CONFIG_IMPORT_LEGACY_KEEP_IMAGES, "true" } }) }) {
            EXPECT_EQ(alphaModeOf(imported), blends ? "BLEND" : "OPAQUE") << image.size() << " bytes";
            EXPECT_EQ(materialValue<int>(imported.material("paint"), AI_MATKEY_TEXFLAGS_DIFFUSE(0)),
                    blends ? aiTextureFlags_UseAlpha : aiTextureFlags_IgnoreAlpha);
        }
    }
}

TEST(O3DTransparency, OnlyAPngWhoseHeaderAllowsAlphaIsDecoded) {
    const auto cut = [](const Pixels &pixels) {
        Bytes png = pngOf(pixels);
        png.resize(48);
        return load(textured("a", png));
    };
    EXPECT_EQ(cut(testPattern()).warnings(), "");
    EXPECT_THAT(cut(withAHole()).warnings(), HasSubstr("image \"a\" is taken to have alpha"));

    // The first texel's colour is declared clear.
    Bytes keyed = pngOf(testPattern());
    const Bytes chunk = { 0, 0, 0, 6, 't', 'R', 'N', 'S', 0, 10, 0, 20, 0, 200, 0, 0, 0, 0 };
    keyed.insert(keyed.begin() + 33, chunk.begin(), chunk.end());
    const Imported imported = load(textured("a", keyed));
    EXPECT_EQ(alphaModeOf(imported), "BLEND");
    EXPECT_EQ(imported.warnings(), "");
}

TEST(O3DTransparency, LookingAtManyImagesIsBoundedByWorkAndNotByMemory) {
    const Bytes image = pngOf({ 256, 256, std::vector<Rgba>(size_t(256) * 256, { 1, 2, 3, 4 }) });
    const auto warningsOf = [&](int count) {
        W scene;
        for (int i = 0; i < count; ++i) {
            const std::string name = std::to_string(i);
            scene.material(name, { { "diffuseSampler", scene.sampler(scene.texture(name, image)) } });
        }
        return load(scene, { { AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB, "4" } }).warnings();
    };
    EXPECT_EQ(warningsOf(16), "");
    EXPECT_THAT(warningsOf(20), HasSubstr("unseen: decoding one more image would take too long"));
}

TEST(O3DTransparency, AnEmissiveTextureCountsOnlyWithoutADiffuseTerm) {
    W scene;
    W::Members params = { { "collada.lightingType", W::value(W::text("constant")) },
        { "emissiveSampler", scene.sampler(scene.texture("a", pngOf(withAHole()))) } };
    scene.material("sign", params);
    params["diffuse"] = W::vector({ 0, 0, 0, 1 });
    scene.material("card", params);
    const Imported imported = load(scene);
    EXPECT_EQ(alphaModeOf(imported, "sign"), "BLEND");
    EXPECT_EQ(materialValue<int>(imported.material("sign"), AI_MATKEY_TEXFLAGS(aiTextureType_BASE_COLOR, 0)),
            aiTextureFlags_UseAlpha);
    EXPECT_EQ(alphaModeOf(imported, "card"), "OPAQUE");
}

TEST(O3DTransparency, AFlagAStateOrACustomShaderOverrulesTheTexture) {
    const Bytes image = pngOf(withAHole());
    EXPECT_EQ(alphaModeOf(load(texturedWith(image, { { "collada.transparent", W::value("false") } }))), "OPAQUE");
    EXPECT_EQ(alphaModeOf(load(texturedWith(image, { { "collada.transparent", W::value("true") } },
                      { { "AlphaBlendEnable", W::value("false") } }))),
            "OPAQUE");
    W custom = textured("a", image);
    const W::Id shader = custom.texture("a.fx", {}, "o3d.Effect");
    custom.first("o3d.Material").params["o3d.effect"] = W::value(W::ref(shader));
    EXPECT_EQ(alphaModeOf(load(custom)), "OPAQUE");
}

TEST(O3DTransparency, AnAlphaTestIsAMask) {
    const auto tested = [](double comparison, double reference) {
        return load(texturedWith(pngOf(withAHole()), {},
                { { "AlphaBlendEnable", W::value("false") }, { "o3d.AlphaTestEnable", W::value("true") },
                        { "o3d.AlphaComparisonFunction", W::value(comparison) },
                        { "o3d.AlphaReference", W::value(reference) } }));
    };
    const auto cutoffOf = [](const Imported &i) {
        return materialValue<float>(i.material("paint"), AI_MATKEY_GLTF_ALPHACUTOFF);
    };
    EXPECT_EQ(alphaModeOf(tested(6, 0.25)), "MASK");
    EXPECT_EQ(cutoffOf(tested(6, 0.25)), 0.25F);
    EXPECT_THAT(cutoffOf(tested(4, 0)), AllOf(::testing::Gt(0), ::testing::Lt(1.0F / 255)));
    EXPECT_EQ(alphaModeOf(tested(7, 0.25)), "OPAQUE");
    EXPECT_THAT(tested(1, 0.25).warnings(), HasSubstr("only as a render state: \"paint\""));
}

} // namespace

} // namespace Assimp::Legacy::Testing
