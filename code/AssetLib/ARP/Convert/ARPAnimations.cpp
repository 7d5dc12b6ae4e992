// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPAnimations.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::ARP {

namespace {

/** A later sample of the same bone in the same frame replaces the earlier. */
template <typename Key, typename Value>
void setKey(std::vector<Key> &keys, double time, const Value &value) {
    if (keys.empty() || keys.back().mTime < time) {
        keys.emplace_back(time, value);
    } else {
        keys.back().mValue = value;
    }
}

/** Adds a key to a track that kept its last value, or else @p initial, through the frames that left it out. */
template <typename Key, typename Value>
void addHeldKey(std::vector<Key> &keys, const Motion &motion, size_t frame, const Value &value, const Value &initial) {
    if (frame > 0 && (keys.empty() || keys.back().mTime < motion.times[frame - 1])) {
        const Value held = keys.empty() ? initial : keys.back().mValue;
        keys.emplace_back(motion.times[frame - 1], held);
    }
    setKey(keys, motion.times[frame], value);
}

/** Keeps a track at @p rest from frame @p first up to, but not including, frame @p end. */
void addRestKeys(
        std::vector<aiQuatKey> &keys, const Motion &motion, size_t first, size_t end, const aiQuaternion &rest) {
    if (first < end) {
        setKey(keys, motion.times[first], rest);
        setKey(keys, motion.times[end - 1], rest);
    }
}

// Sorts the targets of a key, and adds up the amounts of one that is listed twice.
void mergeWeights(std::vector<std::pair<unsigned, double>> &weights) {
    std::sort(weights.begin(), weights.end());
    size_t kept = 0;
    for (const auto &weight : weights) {
        if (kept > 0 && weights[kept - 1].first == weight.first) {
            weights[kept - 1].second += weight.second;
        } else {
            weights[kept++] = weight;
        }
    }
    weights.resize(kept);
}

std::vector<MorphKey> morphKeysOf(const Motion &motion, const std::vector<std::optional<uint32_t>> &targets) {
    std::vector<MorphKey> keys(motion.times.size());
    for (const MorphSample &sample : motion.morphs) {
        if (const std::optional<uint32_t> &target = targets[sample.name]; target && sample.amount != 0) {
            keys[sample.frame].weights.emplace_back(*target, sample.amount);
        }
    }
    for (size_t frame = 0; frame < keys.size(); ++frame) {
        keys[frame].time = motion.times[frame];
        mergeWeights(keys[frame].weights);
    }
    return keys;
}

void reportMissing(const std::set<std::string> &names, const char *kind, Warnings &warnings) {
    constexpr size_t kMaxListedNames = 40;
    if (names.empty()) {
        return;
    }
    std::string list;
    std::for_each_n(names.begin(), std::min(names.size(), kMaxListedNames),
            [&](const std::string &name) { list += (list.empty() ? "" : ", ") + inQuotes(name); });
    warnings.add(message("the avatar lacks ", names.size(), " of the ", kind, " that its animations move: ", list,
            names.size() > kMaxListedNames ? " and more" : ""));
}

} // namespace

AnimationConverter::AnimationConverter(
        SceneBuilder &scene, const Avatar &avatar, const Rig &rig, const std::vector<MorphedNode> &morphedNodes) :
        mScene(scene),
        mAvatar(avatar), mRig(rig), mMorphedNodes(morphedNodes) {
    for (const Bone &bone : avatar.skeleton) {
        mPositions.push_back(bone.parent == kNoParent ? rootPosition(bone.translation, 1) :
                                                        aiVector3D(Vector3(bone.translation) * rig.units().scale));
        mRotations.push_back(bone.rotation);
    }
    const Tracks pose = tracksOfPoses(avatar.defaultPose, 1);
    for (size_t bone = 0; bone < pose.size(); ++bone) {
        if (!pose[bone].positions.empty()) {
            mPositions[bone] = pose[bone].positions.front().mValue;
        }
        if (!pose[bone].rotations.empty()) {
            mRotations[bone] = pose[bone].rotations.front().mValue;
        }
    }
}

void AnimationConverter::addSign(const std::string &name, const Motion &sign) {
    addAnimation(name, sign, tracksOfPoses(sign, 1 / mRig.units().metresPerFileUnit));
}

void AnimationConverter::addDefaultPose() {
    addAnimation(kDefaultPoseName, mAvatar.defaultPose, Tracks(mAvatar.skeleton.size()));
}

void AnimationConverter::addAmbient() {
    if (!mAvatar.ambient.times.empty()) {
        addAnimation(kAmbientName, mAvatar.ambient, tracksOfAmbient());
    }
}

void AnimationConverter::reportMissingNames() const {
    reportMissing(mMissingBones, "bones", mScene.context().warnings);
    reportMissing(mMissingMorphs, "morphs", mScene.context().warnings);
}

std::vector<std::optional<uint32_t>> AnimationConverter::findBones(const Motion &motion) {
    std::vector<std::optional<uint32_t>> bones;
    for (const std::string &name : motion.boneNames.names()) {
        if (!bones.emplace_back(mAvatar.boneIndex.find(name))) {
            mMissingBones.insert(name);
        }
    }
    return bones;
}

// A pose replaces rotations. Of its translations only a root's is used: the others are one avatar's bone lengths.
AnimationConverter::Tracks AnimationConverter::tracksOfPoses(const Motion &motion, double fileUnitsPerLength) {
    const auto bones = findBones(motion);
    Tracks tracks(mAvatar.skeleton.size());
    for (const BoneSample &sample : motion.bones) {
        const std::optional<uint32_t> &bone = bones[sample.name];
        if (bone && sample.rotation) {
            addHeldKey(tracks[*bone].rotations, motion, sample.frame, *sample.rotation, mRotations[*bone]);
        }
        if (bone && sample.translation && mAvatar.skeleton[*bone].parent == kNoParent) {
            addHeldKey(tracks[*bone].positions, motion, sample.frame,
                    rootPosition(*sample.translation, fileUnitsPerLength), mPositions[*bone]);
        }
    }
    return tracks;
}

// The idle loop adds its rotations to the pose, so a bone that a frame leaves out is back in that pose.
AnimationConverter::Tracks AnimationConverter::tracksOfAmbient() {
    const Motion &motion = mAvatar.ambient;
    const auto bones = findBones(motion);
    Tracks tracks(mAvatar.skeleton.size());
    std::vector<size_t> framesDone(tracks.size());
    for (const BoneSample &sample : motion.bones) {
        if (const std::optional<uint32_t> &bone = bones[sample.name]; bone && sample.rotation) {
            std::vector<aiQuatKey> &keys = tracks[*bone].rotations;
            addRestKeys(keys, motion, framesDone[*bone], sample.frame, mRotations[*bone]);
            setKey(keys, motion.times[sample.frame], mRotations[*bone] * *sample.rotation);
            framesDone[*bone] = sample.frame + size_t(1);
        }
    }
    for (size_t bone = 0; bone < tracks.size(); ++bone) {
        if (framesDone[bone] > 0) {
            addRestKeys(tracks[bone].rotations, motion, framesDone[bone], motion.times.size(), mRotations[bone]);
        }
    }
    return tracks;
}

aiVector3D AnimationConverter::rootPosition(const aiVector3D &translation, double fileUnitsPerLength) const {
    return mRig.toScene(Vector3(translation) * fileUnitsPerLength);
}

void AnimationConverter::addAnimation(const std::string &name, const Motion &motion, Tracks tracks) {
    mScene.context().warnings.addFor(
            name, "the time of a frame did not advance, so it and those after it were made later", motion.timeRepairs);
    for (size_t bone = 0; bone < tracks.size(); ++bone) {
        NodeKeys &keys = tracks[bone];
        if (keys.positions.empty()) {
            keys.positions.emplace_back(0.0, mPositions[bone]);
        }
        if (keys.rotations.empty()) {
            keys.rotations.emplace_back(0.0, mRotations[bone]);
        }
        keys.scalings.emplace_back(0.0, aiVector3D(1));
    }
    // Some formats end an animation at its last key, so one track is held to the end.
    std::vector<aiQuatKey> &first = tracks.front().rotations;
    setKey(first, motion.times.back(), aiQuaternion(first.back().mValue));

    AnimationBuilder animation(mScene, name, kMillisecondsPerSecond);
    for (size_t bone = 0; bone < tracks.size(); ++bone) {
        animation.addNodeChannel(mRig.joint(bone).node, tracks[bone]);
    }
    for (size_t limb = 0; limb < mRig.limbs().size(); ++limb) {
        addTwistChannels(limb, tracks[mRig.limbs()[limb].driver].rotations, animation);
    }
    addMorphChannels(motion, animation);
    animation.finish();
}

void AnimationConverter::addTwistChannels(
        size_t limb, const std::vector<aiQuatKey> &driver, AnimationBuilder &animation) const {
    mScene.context().budget.expect(driver.size(), 2 * Rig::kTwistSteps * sizeof(aiQuatKey), "the animation keys");
    std::array<NodeKeys, Rig::kTwistSteps> steps;
    for (const aiQuatKey &key : driver) {
        const double angle = twistAngle(mAvatar.skeleton, mRig.limbs()[limb], key.mValue);
        const aiQuaternion step(aiVector3D(1, 0, 0), static_cast<ai_real>(angle / Rig::kTwistSteps));
        aiQuaternion turn;
        for (NodeKeys &keys : steps) {
            turn = turn * step;
            keys.rotations.emplace_back(key.mTime, turn);
        }
    }
    for (size_t i = 0; i < steps.size(); ++i) {
        animation.addNodeChannel(mRig.joint(mRig.twistJoint(limb, i + 1)).node, std::move(steps[i]));
    }
}

void AnimationConverter::addMorphChannels(const Motion &motion, AnimationBuilder &animation) {
    const std::vector<std::string> &names = motion.morphNames.names();
    if (names.empty()) {
        return;
    }
    // Every level of detail repeats every frame.
    constexpr uint64_t kMorphKeyCost = sizeof(MorphKey) + sizeof(aiMeshMorphKey) + 64;
    mScene.context().budget.expect(
            mMorphedNodes.size(), (motion.times.size() + motion.morphs.size()) * kMorphKeyCost, "the morph keys");

    std::vector<bool> isKnown(names.size());
    for (const MorphedNode &morphed : mMorphedNodes) {
        std::vector<std::optional<uint32_t>> targets;
        for (size_t name = 0; name < names.size(); ++name) {
            if (targets.emplace_back(morphed.targets.find(names[name]))) {
                isKnown[name] = true;
            }
        }
        animation.addMorphChannel(morphed.node, morphKeysOf(motion, targets));
    }
    for (const MorphSample &sample : motion.morphs) {
        if (!isKnown[sample.name] && sample.amount != 0) {
            mMissingMorphs.insert(names[sample.name]);
        }
    }
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
