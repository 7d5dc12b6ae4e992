// SPDX-License-Identifier: BSD-3-Clause
#include "AWDTesting.h"

#include <assimp_legacy/CommonKeys.h>

namespace Assimp::Legacy::Testing::Awd {
namespace {

Address twoJoints(Writer &out, const std::string &prefix = "") {
    return out.skeleton("skeleton", { { prefix + "hip" }, { prefix + "knee", 1, translated(0, -1, 0) } });
}

/** Moves the second joint 2 along Z in a second. */
Address kick(Writer &out) {
    const Address from = out.pose({ kIdentity, translated(0, 1, 0) });
    return out.skeletonClip("kick", { { from, 1000 }, { out.pose({ kIdentity, translated(0, 1, 2) }), 40 } });
}

TEST(AWDSkeletons, ASkinIsBoundWithoutAnAnimator) {
    Writer out;
    out.container({ "knee" });
    out.instance({ "leg" }, out.geometry("g", { skinnedTriangle() }));
    twoJoints(out);
    kick(out);
    const Imported imported = load(out);
    EXPECT_THAT(vertexAt(imported, "leg", 1), IsNear(0, 1, 0));
    EXPECT_THAT(vertexAt(imported, "leg", 1, "kick", 0.25), IsNear(0, 1, -0.5));
    EXPECT_EQ(imported.animation("kick").mDuration / imported.animation("kick").mTicksPerSecond, 1);
    EXPECT_EQ(imported.node("knee").mParent, &imported.node("hip"));
}

TEST(AWDSkeletons, ASkinnedInstanceKeepsATransformOfItsOwn) {
    Writer out;
    const Address geometry = out.geometry("g", { skinnedTriangle(), triangle() });
    const Address here = out.instance({ "here" }, geometry);
    const Address clothes = out.instance({ "clothes" }, geometry);
    const Address there = out.instance({ "there", turnedAboutY(90, 10, 0, 0) }, geometry);
    const Address skeleton = twoJoints(out);
    out.animator("walker", skeleton, out.animationSet("moves", { kick(out) }), { here, clothes, there });
    const Imported imported = load(out);
    EXPECT_EQ(imported->mNumAnimations, 1U);
    EXPECT_THAT(vertexAt(imported, "here", 1, "kick", 1), IsNear(0, 1, -2));
    EXPECT_THAT(vertexAt(imported, "there", 1, "kick", 1), IsNear(12, 1, 0));
    EXPECT_THAT(vertexAt(imported, "there", 2), IsNear(10, 0, 1));
    EXPECT_EQ(imported.meshAt("here").mBones[0]->mName, imported.meshAt("clothes").mBones[0]->mName);
    EXPECT_NE(&imported.meshAt("here"), &imported.meshAt("clothes"));
    EXPECT_THAT(Pose(imported.scene(), &imported.animation("kick"), 1).vertices(imported.node("there"), 1)[2],
            IsNear(10, 0, 1));
    EXPECT_EQ(imported.node("hip_2").mParent, &imported.node("there_skeleton"));
    EXPECT_EQ(metadataText(imported.node("there_skeleton").mMetaData, AI_METADATA_LEGACY_SKELETON_OF), "there");
    EXPECT_EQ(metadataText(imported.node("there").mMetaData, AI_METADATA_AWD_ANIMATOR), "walker");
    EXPECT_EQ(metadataText(imported->mMetaData, "awd.animator.walker.activeClip"), "kick");
}

TEST(AWDSkeletons, AnAnimatorOrElseNearnessChoosesAmongSkeletons) {
    for (const bool withCount : { true, false }) {
        Writer out;
        const Address far = twoJoints(out, "far_");
        twoJoints(out, "near_");
        out.skeleton("tooSmall", { { "only" } });
        const Address leg = out.instance({ "leg" }, out.geometry("g", { skinnedTriangle() }));
        EXPECT_STREQ(load(out).meshAt("leg").mBones[0]->mName.C_Str(), "near_hip");
        out.animator("walker", far, 0, { leg }, withCount);
        EXPECT_STREQ(load(out).meshAt("leg").mBones[0]->mName.C_Str(), "far_hip");
    }
}

TEST(AWDSkeletons, AJointIndexBeyondTheSkeletonIsAnErrorIfItHasWeight) {
    Part part = skinnedTriangle();
    part.joints = { 0, 9, 1, 9, 0, 9 };
    part.weights = { 1, 0, 1, 0, 1, 0 };
    const auto loadSkinned = [](const Part &skinned) {
        Writer out;
        out.geometry("leg", { skinned });
        twoJoints(out);
        return load(out);
    };
    EXPECT_EQ(loadSkinned(part).meshAt("leg").mNumBones, 2U);
    part.weights[1] = 0.5;
    EXPECT_EQ(loadSkinned(part).error(),
            "AWD: geometry \"leg\" uses joint index 9, but skeleton \"skeleton\" has only 2 joints");
}

TEST(AWDSkeletons, UnevenAndMissingWeightsAreRepaired) {
    Writer out;
    Part part = triangle();
    part.joints = { 0, 0, 0, 0, 1, 1, 0, 1, 1 };
    part.weights = { 0, 0, 0, 0, 1, 3, 0, 0, -1 };
    out.instance({ "leg", translated(5, 0, 0) }, out.geometry("g", { part }));
    EXPECT_THAT(load(out).warnings(), HasSubstr("the file has no skeleton"));
    twoJoints(out);
    kick(out);
    const Imported imported = load(out);
    EXPECT_THAT(vertexAt(imported, "leg", 1, "kick", 1), IsNear(5, 1, -2));
    EXPECT_THAT(vertexAt(imported, "leg", 2, "kick", 1), IsNear(6, 0, 0));
    EXPECT_THAT(imported.warnings(),
            AllOf(HasSubstr("scaled to sum to 1"), HasSubstr("does not move"), HasSubstr("negative")));
}

TEST(AWDSkeletons, JointsAreCheckedAndRepaired) {
    const auto loadJoints = [](const std::vector<Joint> &joints) {
        Writer out;
        out.skeleton("s", joints);
        return load(out);
    };
    const Imported imported = loadJoints({ { "child", 2, translated(0, -3, 0), { { "limit", 4, { 90 } } } },
            { "root", 0xFFFF, { NAN } }, { "flat", 2, {} } });
    EXPECT_THAT(Pose(imported.scene()).origin("child"), IsNear(0, 3, 0));
    EXPECT_EQ(metadataValue<int32_t>(imported.node("child").mMetaData, "limit"), 90);
    EXPECT_NE(imported->mFlags & AI_SCENE_FLAGS_INCOMPLETE, 0U);
    EXPECT_THAT(imported.warnings(), AllOf(HasSubstr("not a finite number"), HasSubstr("has no inverse")));
    EXPECT_THAT(loadJoints({ { "a", 3 } }).error(), HasSubstr("joint \"a\" has joint 3 as its parent"));
    EXPECT_THAT(loadJoints({ { "a", 2 }, { "b", 1 } }).error(), HasSubstr("its own ancestor"));
}

TEST(AWDSkeletons, AGapInAPoseLeavesTheJointAtRest) {
    Writer out;
    twoJoints(out);
    out.pose({ translated(4, 0, 0), {} }, "step");
    out.pose({ kIdentity, { NAN } }, "broken");
    out.pose({ { 2, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0 }, {} }, "grown");
    const Imported imported = load(out);
    EXPECT_THAT(Pose(imported.scene(), &imported.animation("step")).origin("knee"), IsNear(4, 1, 0));
    EXPECT_THAT(Pose(imported.scene(), &imported.animation("broken")).origin("knee"), IsNear(0, 1, 0));
    EXPECT_THAT(Pose(imported.scene(), &imported.animation("grown")).origin("knee"), IsNear(0, 2, 0));
}

TEST(AWDSkeletons, ClipsAloneDriveStandInJoints) {
    Writer out;
    kick(out);
    out.skeletonClip("jump", { { 1, 0 }, { 2, 0 } });
    out.skeletonClip("nothing", {});
    const Imported imported = load(out);
    EXPECT_EQ(imported->mNumAnimations, 2U);
    EXPECT_THAT(Pose(imported.scene(), &imported.animation("kick"), 1).origin("joint_1"), IsNear(0, 1, -2));
    EXPECT_LT(imported.animation("jump").mDuration, 0.1);
    EXPECT_THAT(imported.warnings(), HasSubstr("a clip without frames"));
    out.animator("a", out.skeleton("small", { { "only" } }), out.animationSet("set", { 3 }), {});
    EXPECT_THAT(load(out).warnings(), HasSubstr("more joints than its skeleton"));
    out.skeletonClip("holed", { { 0, 40 } });
    EXPECT_THAT(load(out).error(), HasSubstr("(skeleton clip \"holed\"): frame 0 has no pose"));
}

} // namespace
} // namespace Assimp::Legacy::Testing::Awd
