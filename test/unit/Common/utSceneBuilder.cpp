// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "CommonTesting.h"

namespace Assimp::Legacy::Testing {
namespace {

using LegacySceneBuilder = LegacyImport;

TEST_F(LegacySceneBuilder, ReferencesFollowARenamedNode) {
    builder.addNode(SceneBuilder::kRoot, "root");
    builder.addNode(SceneBuilder::kRoot, "lamp");
    builder.addLight(builder.addNode(SceneBuilder::kRoot, "lamp"), std::make_unique<aiLight>());
    builder.finish(scene);
    EXPECT_STREQ(scene.mRootNode->mName.C_Str(), "root_2");
    EXPECT_STREQ(scene.mRootNode->mChildren[0]->mName.C_Str(), "root");
    EXPECT_STREQ(scene.mLights[0]->mName.C_Str(), "lamp_2");
}

TEST_F(LegacySceneBuilder, RotationKeysTakeTheShortWay) {
    AnimationBuilder animation(builder, "turn", 1);
    const aiNodeAnim &channel = animation.addNodeChannel(
            SceneBuilder::kRoot, { {}, { { 0, { 2, 0, 0, 0 } }, { 3, { -0.8F, 0.6F, 0, 0 } } }, {} });
    EXPECT_FLOAT_EQ(channel.mRotationKeys[0].mValue.w, 1);
    EXPECT_FLOAT_EQ(channel.mRotationKeys[1].mValue.x, -0.6F);
    EXPECT_THAT(channel.mScalingKeys[0].mValue, IsNear(1, 1, 1));
}

TEST_F(LegacySceneBuilder, AScaleOfZeroAddsNoTurn) {
    const aiQuaternion turn(aiVector3D(1, 2, 2) / 3.0F, 2);
    const aiQuaternion other(aiVector3D(0, 0, 1), 1);
    for (unsigned keptAxes = 0; keptAxes < 7; ++keptAxes) {
        const aiVector3D scale(float(keptAxes & 1U), float(keptAxes & 2U), float(keptAxes & 4U));
        NodeKeys keys;
        addKey(keys, -1, aiMatrix4x4(aiVector3D(), aiQuaternion(), {}));
        addKey(keys, 0, aiMatrix4x4(aiVector3D(1), turn, {}));
        addKey(keys, 1, aiMatrix4x4(turn.GetMatrix()) * aiMatrix4x4(scale, aiQuaternion(), {}));
        EXPECT_EQ(keys.rotations[0].mValue, keys.rotations[1].mValue);
        EXPECT_TRUE(keys.rotations[2].mValue.GetMatrix().Equal(turn.GetMatrix(), 1e-5F)) << keptAxes;
        addKey(keys, 2, aiMatrix4x4(other.GetMatrix()) * aiMatrix4x4(scale, aiQuaternion(), {}));
        EXPECT_TRUE(keys.rotations[3].mValue.Rotate(scale).Equal(other.GetMatrix() * scale, 1e-5F)) << keptAxes;
    }
}

TEST_F(LegacySceneBuilder, NothingThatIsNotFiniteGetsIn) {
    const auto expectRefused = [](const std::function<void()> &work) {
        EXPECT_THAT(failureOf(work), HasSubstr("not a finite number"));
    };
    AnimationBuilder animation(builder, "a", 1);
    expectRefused([&] { animation.addNodeChannel(0, { { { 0, { NAN, 0, 0 } } }, {}, {} }); });
    expectRefused([&] { animation.addMorphChannel(0, { { 0, { { 0, NAN } } } }); });
    expectRefused([&] { animation.addMorphChannel(0, { { INFINITY, {} } }); });
    expectRefused([&] { MaterialBuilder("m", context.budget).setNumber(1e300, "$key"); });
    expectRefused([&] {
        auto camera = std::make_unique<aiCamera>();
        camera->mAspect = NAN;
        builder.addCamera(0, std::move(camera));
    });
    expectRefused([&] {
        auto light = std::make_unique<aiLight>();
        light->mColorDiffuse.g = INFINITY;
        builder.addLight(0, std::move(light));
    });
    aiMatrix4x4 broken;
    broken.b4 = NAN;
    expectRefused([&] {
        SkinBuilder skin(builder);
        skin.endVertex();
        skin.applyTo(*newMesh("m", 1, context.budget), {}, [&] { return SkinJoint{ 0, broken }; });
    });
    SceneBuilder another(context, "root"); // A builder is of no use after a failure.
    another.addNode(0, "n", broken);
    expectRefused([&] { another.finish(scene); });
}

TEST_F(LegacySceneBuilder, AMaterialHasALimitedNumberOfProperties) {
    MaterialBuilder material("m", context.budget);
    const std::string failure = failureOf([&] {
        for (unsigned i = 0; i < 5000; ++i) {
            material.setInteger(0, "$key", 0, i);
        }
    });
    EXPECT_THAT(failure, HasSubstr("limit of 4096 properties"));
}

TEST(LegacyHierarchy, PutsParentsFirstAndNamesACycle) {
    const auto describe = [](size_t i) { return "item " + std::to_string(i); };
    EXPECT_THAT(orderParentsFirst({ 2, kNoParent, 3, 1, 1 }, describe), ::testing::ElementsAre(1, 3, 2, 0, 4));
    EXPECT_THAT(failureOf([&] {
        orderParentsFirst({ kNoParent, 2, 3, 2 }, describe);
    }),
            StartsWith("item 2 is its own ancestor"));
}

} // namespace
} // namespace Assimp::Legacy::Testing
