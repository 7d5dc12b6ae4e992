// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPSkeleton.h"

#include "ARPConverter.h"
#include "AssetLib/ARP/ARPOptions.h"
#include "AssetLib/ARP/Maths/ARPBindPose.h"
#include "AssetLib/ARP/Maths/ARPTPose.h"
#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::ARP {

namespace {
constexpr double kFitToleranceInMetres = 5e-5;
} // namespace

Rig::Rig(SceneBuilder &scene, const Avatar &avatar, const Units &units, bool withSliding) :
        mSkeleton(avatar.skeleton), mUnits(units), mLift(0, avatar.rootOffset, 0),
        mBindPose(recoverBindPose(
                mSkeleton, avatar.meshes, kFitToleranceInMetres / units.metresPerFileUnit, scene.context().budget)),
        mRestPose(mBindPose) {
    if (scene.context().options.text(kRestPoseOption) == "t") {
        mRestPose = tPoseOf(avatar, mBindPose);
        mLift.y = -soleHeightOf(avatar, mRestPose);
    }
    const bool isHumanoid = scene.context().options.text(kBoneNamesOption) == "humanoid";
    const std::vector<std::string> newNames =
            isHumanoid ? humanoidNamesOf(avatar) : std::vector<std::string>(mSkeleton.size());
    for (size_t bone = 0; bone < mSkeleton.size(); ++bone) {
        addBone(scene, bone, newNames[bone]);
    }
    if (withSliding) {
        mLimbs = findLimbs(mSkeleton, avatar.boneIndex);
    }
    for (const Limb &limb : mLimbs) {
        addTwistBones(scene, limb);
    }
}

size_t Rig::twistJoint(size_t limb, size_t step) const {
    return step == 0 ? mLimbs[limb].bone : mSkeleton.size() + limb * kTwistSteps + step - 1;
}

void Rig::addInfluences(LinkRange links, SkinBuilder &skin) const {
    for (const Link &link : links) {
        const auto limb =
                std::find_if(mLimbs.begin(), mLimbs.end(), [&](const Limb &each) { return each.bone == link.bone; });
        if (limb == mLimbs.end() || link.weight <= 0) {
            skin.add(link.bone, link.weight);
            continue;
        }
        const double steps = twistShare(mSkeleton, *limb, link, links) * kTwistSteps;
        const size_t below = std::min(static_cast<size_t>(steps), kTwistSteps - 1);
        const auto weightAbove = static_cast<float>(link.weight * (steps - static_cast<double>(below)));
        const auto limbIndex = static_cast<size_t>(limb - mLimbs.begin());
        skin.add(static_cast<uint32_t>(twistJoint(limbIndex, below)), link.weight - weightAbove);
        skin.add(static_cast<uint32_t>(twistJoint(limbIndex, below + 1)), weightAbove);
    }
}

Rigid Rig::inScene(const Rigid &pose) const {
    return { pose.rotation, toScene(pose.translation) };
}

void Rig::addBone(SceneBuilder &scene, size_t index, std::string_view newName) {
    const Bone &bone = mSkeleton[index];
    const std::string_view name = newName.empty() ? bone.name : newName;
    const Rigid pose = inScene(mRestPose[index]);
    const NodeId node = bone.parent == kNoParent ?
            scene.addNode(SceneBuilder::kRoot, name, pose.matrix()) :
            scene.addNode(mJoints[bone.parent].node, name, (inScene(mRestPose[bone.parent]).inverse() * pose).matrix());
    scene.metadata(node).set(AI_METADATA_ARP_BONE_LENGTH, bone.length);
    if (!newName.empty()) {
        scene.metadata(node).set(AI_METADATA_ARP_BONE_NAME, std::string(bone.name));
    }
    mJoints.push_back({ node, inScene(mBindPose[index]).inverse().matrix() });
}

void Rig::addTwistBones(SceneBuilder &scene, const Limb &limb) {
    const Bone &bone = mSkeleton[limb.bone];
    const double length = std::isfinite(bone.length) ? bone.length * mUnits.scale : 0;
    for (size_t step = 1; step <= kTwistSteps; ++step) {
        // It turns about the limb's axis, so it could lie anywhere on it. Editors show it best by the skin it moves.
        const double share = static_cast<double>(step) / kTwistSteps;
        const Rigid local = { Matrix3(), Vector3(limb.shareAt(share) * length, 0, 0) };
        const NodeId node = scene.addNode(mJoints[limb.bone].node, message(bone.name, "_twist", step), local.matrix());
        scene.metadata(node).set(AI_METADATA_ARP_TWIST_SHARE, static_cast<float>(share));
        mJoints.push_back({ node, (inScene(mBindPose[limb.bone]) * local).inverse().matrix() });
    }
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
