// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Testing {

namespace {

class ExportMask : public ::testing::Test {
protected:
    ExportMask() {
        mScene.mesh(mScene.node("node"));
        const Bytes mask = pngOf(paint(4, 1, [](int x, int) { return Rgba{ uint8_t(x * 85), 9, 9, 255 }; }));
        TestScene::texture(mScene.paint(), aiTextureType_OPACITY, mScene.embed(mask, "mask"));
        setMode("MASK");
    }

    void setMode(const char *mode) const {
        const aiString value(mode);
        mScene.paint().AddProperty(&value, AI_MATKEY_GLTF_ALPHAMODE);
    }

    void setInteger(int value, const char *key, unsigned type, unsigned index) const {
        mScene.paint().AddProperty(&value, 1, key, type, index);
    }

    // Half as wide as the mask: black, then red.
    void addColour(uint8_t alpha) const {
        const Bytes png = pngOf(paint(2, 1, [=](int x, int) { return Rgba{ uint8_t(x * 200), 0, 0, alpha }; }));
        TestScene::texture(mScene.paint(), aiTextureType_DIFFUSE, mScene.embed(png, "colour"));
    }

    static std::vector<Rgba> texelsOf(const Exported &out, aiTextureType type = aiTextureType_DIFFUSE) {
        const Bytes png = out.image(type);
        return decodePng(png.data(), png.size()).texels;
    }

    TestScene mScene;
};

TEST_F(ExportMask, GoesIntoTheBaseColoursAlphaAtTheLargerSize) {
    addColour(51);
    for (const char *name : { "out.glb", "out.assimp.glb" }) {
        const Exported out(*mScene, name);
        EXPECT_EQ(texelsOf(out),
                (std::vector<Rgba>{ { 0, 0, 0, 0 }, { 50, 0, 0, 17 }, { 150, 0, 0, 34 }, { 200, 0, 0, 51 } }));
        EXPECT_EQ(at(out.json(), "/images").Size(), 1U);
        EXPECT_EQ(materialText(out.material(), AI_MATKEY_GLTF_ALPHAMODE), "MASK");
        EXPECT_EQ(out.warnings(), "");
    }
}

TEST_F(ExportMask, ReplacesAnAlphaThatTheMaterialIgnores) {
    addColour(0);
    setInteger(aiTextureFlags_IgnoreAlpha, AI_MATKEY_TEXFLAGS_DIFFUSE(0));
    EXPECT_EQ(texelsOf(Exported(*mScene, "out.glb")).at(3), (Rgba{ 200, 0, 0, 255 }));
}

TEST_F(ExportMask, GetsAWhiteImageWhereThereIsNone) {
    EXPECT_EQ(texelsOf(Exported(*mScene, "out.glb")).at(1), (Rgba{ 255, 255, 255, 85 }));
}

TEST_F(ExportMask, StaysApartOnOtherUvsOrInAnOpaqueMaterial) {
    addColour(255);
    const auto expectApart = [&] {
        for (const char *name : { "out.glb", "out.assimp.glb" }) {
            const Exported out(*mScene, name);
            EXPECT_EQ(texelsOf(out).size(), 2U);
            EXPECT_THAT(out.warnings(), HasSubstr("opacity texture"));
        }
    };
    setMode("OPAQUE");
    expectApart();
    setMode("BLEND");
    setInteger(1, AI_MATKEY_UVWSRC_OPACITY(0));
    expectApart();
}

TEST_F(ExportMask, CutsOutInFbxToo) {
    EXPECT_EQ(texelsOf(Exported(*mScene, "out.fbx"), aiTextureType_OPACITY).at(1)[3], 85);
}

} // namespace

} // namespace Assimp::Legacy::Testing
