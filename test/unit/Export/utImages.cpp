// SPDX-License-Identifier: BSD-3-Clause
#include "TestScene.h"

#include <filesystem>

namespace Assimp::Legacy::Testing {

namespace {

class ExportImages : public ::testing::Test {
protected:
    ExportImages() {
        mScene.mesh(mScene.node("node"));
        (*mScene).mMetaData = new aiMetadata;
        (*mScene).mMetaData->Add("legacy.origin", aiString(mFolder.save("model/model.awd", { 0 })));
    }

    Exported exportedWith(const std::string &imagePath, const std::string &fileName) const {
        TestScene::texture(mScene.paint(), aiTextureType_DIFFUSE, imagePath);
        return Exported(*mScene, fileName);
    }

    TestScene mScene;
    TemporaryFolder mFolder;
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

TEST_F(ExportImages, UnusedOnesAreNotWritten) {
    mScene.embed(pngOf(testPattern(3, 3)), "unused");
    const Exported out = exportedWith(mScene.embed(mPng, "dir/used.png"), "out.dae");
    EXPECT_EQ(bytesOf(out.text("out_1_used.png")), mPng);
    EXPECT_THAT(out.text("out.dae"), Not(HasSubstr("unused")));
}

} // namespace

} // namespace Assimp::Legacy::Testing
