// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

namespace Assimp::Legacy::Testing::Awd {
namespace {

Vector worldDirection(const Imported &imported, const aiString &node, const aiVector3D &local) {
    const Pose pose(imported.scene());
    return pose.world(node.C_Str()) * Vector(local) - pose.origin(node.C_Str());
}

Vector originOf(const Imported &imported, const std::string &node) {
    return Pose(imported.scene()).origin(node);
}

TEST(AWDScene, ChildrenFollowTheirParents) {
    Writer out;
    const Address top = out.container({ "top", turnedAboutY(90, 0, 0, 7), 99 }, 21);
    out.container({ "child", translated(1, 2, 0), top, { out.u8(4, 0) } });
    out.container({ "broken", { NAN } });
    const Imported imported = load(out);
    EXPECT_THAT(originOf(imported, "child"), IsNear(0, 2, -6));
    EXPECT_FALSE(metadataValue<bool>(imported.node("child").mMetaData, AI_METADATA_AWD_VISIBLE));
    EXPECT_EQ(metadataText(imported.node("top").mMetaData, AI_METADATA_AWD_TYPE), "scene");
    EXPECT_TRUE(imported.node("broken").mTransformation.IsIdentity());
    EXPECT_NE(imported->mFlags & AI_SCENE_FLAGS_INCOMPLETE, 0U);
}

TEST(AWDScene, AnObjectTurnsAboutItsPivotFromVersion21) {
    for (const int minor : { 0, 1 }) {
        Writer out({ 2, uint8_t(minor) });
        out.container({ "door", turnedAboutY(180, 0, 5, 0), 0, { out.real(1, 1), out.real(3, 2) } });
        EXPECT_THAT(originOf(load(out), "door"), IsNear(2 * minor, 5, -4 * minor));
    }
}

TEST(AWDScene, LightsKeepTheirColourPlaceAndDirection) {
    Writer out;
    out.light({ "sun", turnedAboutY(70), 0,
                      { out.real(21, 3), out.real(22, 0), out.real(23, 4), out.u32(3, 0xFF0080), out.real(5, 0.5),
                              out.u8(9, 2), out.u8(10, 3) } },
            2);
    out.light({ "bulb", translated(1, 2, 3), 0, { out.real(1, 10), out.real(2, 30), out.real(8, 0.25) } }, 1);
    out.light({ "noon", kIdentity, 0, { out.real(23, 0) } }, 2);
    out.light({ "aimless", turnedAboutY(90), 0, { out.real(22, 0), out.real(23, 0) } }, 2);
    out.light({ "odd" }, 7);
    const Imported imported = load(out);
    ASSERT_EQ(imported->mNumLights, 4U);
    const auto directionOf = [&](size_t i) {
        return worldDirection(imported, imported->mLights[i]->mName, imported->mLights[i]->mDirection);
    };
    EXPECT_THAT(directionOf(0), IsNear(0.6, 0, -0.8));
    EXPECT_THAT(directionOf(2), IsNear(0, -1, 0));
    EXPECT_THAT(directionOf(3), IsNear(1, 0, 0));
    const aiLight &sun = *imported->mLights[0];
    EXPECT_THAT(Vector(sun.mColorDiffuse.r, sun.mColorDiffuse.g, sun.mColorDiffuse.b), IsNear(0.5, 0, 64.0 / 255));
    EXPECT_TRUE(sun.mColorAmbient.IsBlack());
    EXPECT_EQ(metadataValue<int32_t>(imported.node("sun").mMetaData, AI_METADATA_AWD_DEPTH_MAP_SIZE), 1024);
    const aiLight &bulb = *imported->mLights[1];
    EXPECT_EQ(bulb.mType, aiLightSource_POINT);
    EXPECT_THAT(originOf(imported, "bulb"), IsNear(1, 2, -3));
    EXPECT_FLOAT_EQ(bulb.mAttenuationConstant + 20 * bulb.mAttenuationLinear + 400 * bulb.mAttenuationQuadratic, 2);
    EXPECT_FLOAT_EQ(bulb.mColorAmbient.g, 0.25F);
    EXPECT_THAT(imported.warnings(), HasSubstr("light of unknown type 7"));
}

TEST(AWDScene, CamerasHaveAllThreeLenses) {
    Writer out;
    out.camera(
            { "eye", turnedAboutY(90), 0, { out.real(101, 1), out.real(102, 50) } }, { 5001, { out.real(101, 90) } });
    out.camera({ "plan" }, { 5002, { out.real(101, 40) } });
    out.camera({ "side" }, { 5003, { out.real(101, 0), out.real(102, 8), out.real(103, -1), out.real(104, 3) } });
    out.camera({ "odd", kIdentity, 0, { out.real(102, 1) } }, { 5009 });
    const Imported imported = load(out);
    ASSERT_EQ(imported->mNumCameras, 4U);
    const aiCamera &eye = *imported->mCameras[0];
    EXPECT_THAT(worldDirection(imported, eye.mName, eye.mLookAt), IsNear(1, 0, 0));
    EXPECT_FLOAT_EQ(eye.mHorizontalFOV, float(std::acos(0.0)));
    EXPECT_EQ(std::pair(eye.mClipPlaneNear, eye.mClipPlaneFar), std::pair(1.0F, 50.0F));
    EXPECT_EQ(imported->mCameras[1]->mOrthographicWidth, 20);
    const aiCamera &side = *imported->mCameras[2];
    EXPECT_EQ(std::pair(side.mOrthographicWidth, side.mAspect), std::pair(4.0F, 2.0F));
    EXPECT_THAT(originOf(imported, "side"), IsNear(4, 1, 0));
    EXPECT_EQ(imported->mCameras[3]->mClipPlaneFar, 3000);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("lens of unknown type 5009"), HasSubstr("default planes")));
}

TEST(AWDScene, SkyboxesAndProjectorsAreNodesWithMetadata) {
    const Imported imported = load(everything());
    EXPECT_EQ(metadataText(imported.node("skybox").mMetaData, "awd.texture.negZ"), "sky.png");
    EXPECT_EQ(metadataText(imported.node("slide").mMetaData, AI_METADATA_AWD_TEXTURE), "*0");
    EXPECT_EQ(metadataValue<double>(imported.node("slide").mMetaData, AI_METADATA_AWD_ASPECT), 1.5);
    EXPECT_EQ(metadataText(imported->mMetaData, "awd.lightPicker.lights"), "sun;bulb");
}

TEST(AWDScene, ACommandMovesALightWithoutAddingOne) {
    for (const bool flag : { true, false }) {
        Writer out;
        const Address sun = out.light({ "sun" }, 2);
        const Address rig = out.container({ "rig", turnedAboutY(45) });
        out.command({ "sun", turnedAboutY(45), rig, {}, { { "moved", 21, { 1 } } } },
                { { 1, { out.u32(1, sun) } }, { 9 }, { 1 } }, true, flag);
        const Imported imported = load(out);
        ASSERT_EQ(imported->mNumLights, 1U);
        EXPECT_EQ(imported.node("sun").mParent, &imported.node("rig"));
        EXPECT_THAT(worldDirection(imported, aiString("sun"), imported->mLights[0]->mDirection), IsNear(1, 0, 0));
        EXPECT_TRUE(metadataValue<bool>(imported.node("sun").mMetaData, "moved"));
        EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("command of unknown type 9"), HasSubstr("without a target")));
    }
}

TEST(AWDScene, ACommandCopiesAnObjectWithItsChildren) {
    Writer out;
    const Address cart = out.container({ "cart", translated(1, 0, 0) });
    out.instance({ "wheel", translated(0, 1, 0), cart }, out.geometry("g", { triangle() }));
    const Address copy = out.command({ "trailer", translated(5, 0, 0) }, { { 2, { out.u32(1, cart) } } });
    const Address flag = out.container({ "flag", translated(0, 0, 2) });
    out.command({}, { { 1, { out.u32(1, flag), out.u32(2, copy) } } }, false, false);
    const Imported imported = load(out);
    EXPECT_THAT(originOf(imported, "wheel"), IsNear(1, 1, 0));
    EXPECT_THAT(originOf(imported, "wheel_2"), IsNear(5, 1, 0));
    EXPECT_THAT(originOf(imported, "flag"), IsNear(5, 0, -2));
    EXPECT_EQ(&imported.meshAt("wheel"), &imported.meshAt("wheel_2"));
}

TEST(AWDScene, ACommandThatMakesACycleIsAnError) {
    Writer out;
    const Address top = out.container({ "top" });
    out.command({ "", kIdentity, out.container({ "child", kIdentity, top }) }, { { 1, { out.u32(1, top) } } });
    EXPECT_THAT(load(out).error(), HasSubstr("object \"top\" is its own ancestor"));
    out.command({ "copy" }, { { 2, { out.u32(1, top) } } });
    EXPECT_THAT(load(out).error(), HasSubstr("(command \"copy\"): the object to copy is its own ancestor"));
}

TEST(AWDScene, UserAttributesKeepTheirTypes) {
    Writer out;
    out.declareNamespace(2, "urn:physics");
    const Bytes half = ByteWriter().put<float>(0.5).bytes();
    const Attributes attributes = { { "i8", 1, { 0xFF } }, { "i16", 2, { 0xFE, 0xFF } }, { "i32", 3, Bytes(4, 0xFF) },
        { "u8", 4, { 0xFF } }, { "list", 5, { 1, 0, 2, 0 } }, { "u32", 6, Bytes(4, 0xFF) }, { "f", 7, half },
        { "f", 11, half, 2 }, { "d", 12, ByteWriter().put<double>(0.1).bytes() }, { "on", 21, { 7 } },
        { "text", 31, bytesOf("caf\xE9") }, { "raw", 32, { 0xAB, 1 } }, { "odd", 3, { 1 } },
        { "v2", 41, out.reals({ 1, 2 }) }, { "v3", 42, out.reals({ 1, 2, 3 }) },
        { "m", 44, out.reals({ 1, 0, 0, 1, 0.5, 0 }) }, { "long", 31, Bytes(2000, 'x') },
        { "nan", 7, out.reals({ NAN }) } };
    out.container({ "box", kIdentity, 0, {}, attributes });
    out.geometry("hull", { triangle() }, {}, { { "solid", 21, { 1 } } });
    const Imported imported = load(out);
    const aiMetadata *box = imported.node("box").mMetaData;
    for (const auto &[key, value] :
            std::map<std::string, int32_t>{ { "i8", -1 }, { "i16", -2 }, { "i32", -1 }, { "u8", 255 } }) {
        EXPECT_EQ(metadataValue<int32_t>(box, key), value);
    }
    for (const auto &[key, text] : Settings{ { "list", "1 2" }, { "text", "café" }, { "raw", "ab01" }, { "odd", "01" },
                 { "v2", "1 2" }, { "m", "1 0 0 1 0.5 0" }, { "nan", "nan" } }) {
        EXPECT_EQ(metadataText(box, key), text);
    }
    EXPECT_EQ(metadataValue<uint64_t>(box, "u32"), 0xFFFFFFFFU);
    EXPECT_EQ(metadataValue<float>(box, "f@urn:physics"), 0.5F);
    EXPECT_EQ(metadataValue<double>(box, "d"), 0.1);
    EXPECT_TRUE(metadataValue<bool>(box, "on"));
    EXPECT_THAT(metadataValue<aiVector3D>(box, "v3"), IsNear(1, 2, 3));
    EXPECT_TRUE(metadataValue<bool>(imported->mMetaData, "awd.geometry.hull.solid"));
    EXPECT_THAT(imported.warnings(), HasSubstr("cut to the 1023 bytes"));
}

TEST(AWDScene, AMalformedAttributeListIsSkipped) {
    Writer out;
    out.block(51, out.named("picker").put<uint16_t>(0).sized<uint32_t>(Bytes{ 0, 9, 0, 'x' }));
    out.block(51, out.named("picker").put<uint16_t>(0).sized<uint32_t>(Bytes{ 0, 1, 0, 'x', 4, 9 }));
    EXPECT_THAT(load(out).warnings(), HasSubstr("does not add up to its length was skipped (2 times)"));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
