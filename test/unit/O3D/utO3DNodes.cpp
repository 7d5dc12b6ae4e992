// SPDX-License-Identifier: BSD-3-Clause
#include "O3DChecks.h"

namespace Assimp::Legacy::Testing {

namespace {

Imported loadCamera(W::Members params) {
    W scene;
    params.try_emplace("collada.tags", W::value(W::text("main, Camera")));
    scene[scene.transform("eye")].params.merge(params);
    return load(scene);
}

bool isHidden(const aiNode &node) {
    return node.mMetaData != nullptr && metadataValue<bool>(node.mMetaData, AI_METADATA_O3D_HIDDEN);
}

TEST(O3DNodes, MatricesAreColumnsAndChildrenMayComeFirst) {
    W scene;
    const W::Id child = scene.transform("child", W::kRoot, W::value(W::translation(1, 0, 0)));
    const W::Id parent = scene.transform(
            "parent", W::kRoot, W::value(W::matrix({ 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 10, 20, 30, 1 })));
    scene[child].properties["parent"] = W::ref(parent);
    const Imported imported = load(scene);
    EXPECT_THAT(Pose(imported.scene()).origin("child"), IsNear(10, 21, 30));
    EXPECT_NE(imported->mFlags & AI_SCENE_FLAGS_INCOMPLETE, 0U);
    EXPECT_EQ(imported->mNumAnimations, 0U);
}

TEST(O3DNodes, TheUpAxisIsTurnedOnlyWhenAsked) {
    W scene;
    scene.transform("tip", W::kRoot, W::value(W::translation(1, 2, 3)));
    const auto tip = [&](const Settings &settings) { return Pose(load(scene, settings).scene()).origin("tip"); };
    EXPECT_THAT(tip({}), IsNear(1, 2, 3));
    EXPECT_THAT(tip({ { AI_CONFIG_IMPORT_O3D_UP_AXIS, "z" } }), IsNear(1, 3, -2));
    EXPECT_THAT(tip({ { AI_CONFIG_IMPORT_O3D_UP_AXIS, "x" } }), IsNear(-2, 1, 3));
}

TEST(O3DNodes, WhatO3DDoesNotDrawIsMarkedHidden) {
    W scene;
    const W::Id hidden = scene.transform("hidden");
    scene[hidden].params["o3d.visible"] = W::value("false");
    scene.transform("below", hidden);
    scene[scene.transform("orphan")].properties["parent"] = "null";
    scene[scene.transform("shown")].params["o3d.visible"] = W::value("true");
    const Imported imported = load(scene);
    EXPECT_TRUE(isHidden(imported.node("hidden")));
    EXPECT_TRUE(isHidden(imported.node("below")));
    EXPECT_TRUE(isHidden(imported.node("orphan")));
    EXPECT_FALSE(isHidden(imported.node("shown")));
    EXPECT_THAT(imported.warnings(), HasSubstr("not below the root was added as a hidden node: \"orphan\""));
}

TEST(O3DNodes, ARootThatIsListedKeepsItsMatrix) {
    W scene;
    const W::Id top = scene.transform("top", W::kRoot, W::value(W::translation(5, 0, 0)));
    scene[top].properties.erase("parent");
    scene.transform("leaf", top);
    const Imported imported =
            Imported::fromBytes(bytesOf(replaced(scene.json(), "root\":1", "root\":" + W::number(top))), "scene.json");
    EXPECT_THAT(Pose(imported.scene()).origin("leaf"), IsNear(5, 0, 0));
    EXPECT_FALSE(isHidden(imported.node("leaf")));
}

TEST(O3DNodes, AnAuthorsParamsBecomeMetadata) {
    W scene;
    const W::Json animated = scene.curve({ { 2, 0, 0 }, { 2, 1, 1 } });
    scene[scene.transform("door")].params.merge(W::Members{ { "locked", W::value("true") }, { "mass", W::value(2.5) },
            { "label", W::value(W::text("T\xFCr")) }, { "hinge", W::vector({ 1, 2, 3 }) },
            { "size", W::vector({ 0.5, 4 }) }, { "odd", W::value("[\"a\"]") }, { "angle", animated } });
    scene.add({ "o3d.Canvas" });
    const Imported imported = load(scene);
    const aiMetadata *metadata = imported.node("door").mMetaData;
    EXPECT_TRUE(metadataValue<bool>(metadata, "o3d.param.locked"));
    EXPECT_EQ(metadataValue<float>(metadata, "o3d.param.mass"), 2.5F);
    EXPECT_EQ(metadataText(metadata, "o3d.param.label"), "T\xC3\xBCr");
    EXPECT_THAT(metadataValue<aiVector3D>(metadata, "o3d.param.hinge"), IsNear(1, 2, 3));
    EXPECT_EQ(metadataText(metadata, "o3d.param.size"), "0.5 4");
    EXPECT_THAT(imported.warnings(),
            AllOf(HasSubstr("\"odd\" was skipped"), HasSubstr("\"angle\" was skipped"), HasSubstr("o3d.Canvas")));
}

TEST(O3DCameras, APerspectiveAngleBecomesHorizontal) {
    const Imported imported = loadCamera({ { "collada.projectionType", W::value(W::text("perspective")) },
            { "collada.perspectiveFovY", W::value(60) }, { "collada.projectionAspectRatio", W::value(std::sqrt(3.0)) },
            { "collada.projectionNearZ", W::value(2) }, { "collada.projectionFarZ", W::value(50) },
            { "collada.eyePosition", W::vector({ 1, 2, 3 }) } });
    ASSERT_EQ(imported->mNumCameras, 1U);
    const aiCamera &camera = *imported->mCameras[0];
    EXPECT_STREQ(camera.mName.C_Str(), "eye");
    EXPECT_NEAR(camera.mHorizontalFOV, kQuarterTurn, 1e-6); // tan 30 degrees, times the root of 3, is 1.
    EXPECT_EQ(camera.mClipPlaneNear, 2);
    EXPECT_EQ(camera.mClipPlaneFar, 50);
    EXPECT_THAT(imported.node("eye").mTransformation * camera.mLookAt, IsNear(0, 0, -1));
    EXPECT_THAT(camera.mPosition, IsNear(0, 0, 0));
    EXPECT_TRUE(imported.node("eye").mMetaData->HasKey("o3d.param.collada.eyePosition"));
    EXPECT_FALSE(imported.node("eye").mMetaData->HasKey("o3d.param.collada.projectionFarZ"));
}

TEST(O3DCameras, AnOrthographicAspectComesFromTheMagnifications) {
    const Imported imported = loadCamera({ { "collada.projectionType", W::value(W::text("orthographic")) },
            { "collada.projectionMagX", W::value(8) }, { "collada.projectionMagY", W::value(2) },
            { "collada.projectionAspectRatio", W::value(0.25) } });
    EXPECT_EQ(imported->mCameras[0]->mOrthographicWidth, 8);
    EXPECT_EQ(imported->mCameras[0]->mAspect, 4);
    EXPECT_EQ(imported->mCameras[0]->mHorizontalFOV, 0);
}

TEST(O3DCameras, ImpossiblePlanesAreReplaced) {
    const Imported imported = loadCamera({ { "collada.projectionFarZ", W::value(0) } });
    EXPECT_EQ(imported->mCameras[0]->mClipPlaneFar, aiCamera().mClipPlaneFar);
    EXPECT_THAT(imported.warnings(), HasSubstr("default planes: \"eye\""));
}

TEST(O3DCameras, OnlyTheWholeTagCounts) {
    EXPECT_EQ(loadCamera({ { "collada.tags", W::value(W::text("cameraman,prop")) } })->mNumCameras, 0U);
}

TEST(O3DCameras, TellTheUpAxisWhereTheyAreLevelInOnlyOne) {
    using Columns = std::array<double, 16>;
    constexpr Columns kLevelInZ = { 0.6, 0.8, 0, 0, 0, 0, 1, 0, 0.8, -0.6, 0, 0, 0, 0, 0, 1 };
    constexpr Columns kLevelInY = { 0.6, 0, 0.8, 0, 0, 1, 0, 0, -0.8, 0, 0.6, 0, 0, 0, 0, 1 };
    constexpr Columns kLevelInBoth = { 1, 0, 0, 0, 0, 0.6, 0.8, 0, 0, -0.8, 0.6, 0, 0, 0, 0, 1 };
    const auto loadWith = [](const std::vector<Columns> &cameras, const char *axis) {
        W scene;
        scene.transform("tip", W::kRoot, W::value(W::translation(1, 2, 3)));
        for (const Columns &matrix : cameras) {
            const W::Id tripod = scene.transform("tripod", W::kRoot, W::value(W::matrix(matrix)));
            scene[scene.transform("eye", tripod)].params["collada.tags"] = W::value(W::text("camera"));
        }
        return load(scene, axis == nullptr ? Settings() : Settings{ { AI_CONFIG_IMPORT_O3D_UP_AXIS, axis } });
    };
    const auto tipOf = [](const Imported &imported) { return Pose(imported.scene()).origin("tip"); };
    EXPECT_THAT(tipOf(loadWith({ kLevelInZ, kLevelInBoth }, "auto")), IsNear(1, 3, -2));
    EXPECT_THAT(loadWith({ kLevelInZ }, "auto").notes(), HasSubstr("Z is up, so the scene was turned"));
    EXPECT_THAT(loadWith({ kLevelInY }, "auto").notes(), HasSubstr("Y is up"));
    EXPECT_THAT(loadWith({ kLevelInY }, "auto").warnings(), Not(HasSubstr("is up")));
    for (const std::vector<Columns> &cameras : { std::vector<Columns>(), { kLevelInBoth }, { kLevelInY, kLevelInZ } }) {
        EXPECT_THAT(tipOf(loadWith(cameras, "auto")), IsNear(1, 2, 3));
        EXPECT_THAT(loadWith(cameras, "auto").warnings(), HasSubstr("no camera tells"));
    }
    EXPECT_THAT(tipOf(loadWith({ kLevelInZ }, nullptr)), IsNear(1, 2, 3));
    EXPECT_THAT(loadWith({ kLevelInZ }, nullptr).warnings(), HasSubstr(AI_CONFIG_IMPORT_O3D_UP_AXIS));
    EXPECT_EQ(loadWith({ kLevelInZ }, "y").warnings(), "");
    EXPECT_EQ(loadWith({ kLevelInY }, nullptr).warnings(), "");
}

} // namespace

} // namespace Assimp::Legacy::Testing
