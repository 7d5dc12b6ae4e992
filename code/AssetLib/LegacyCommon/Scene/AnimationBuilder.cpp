// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Maths.h"
#include "SceneBuilder.h"
#include "SceneParts.h"

#include <algorithm>

namespace Assimp::Legacy {

namespace {

void makeContinuous(std::vector<aiQuatKey> &keys) {
    const aiQuaternion *before = nullptr;
    for (aiQuatKey &key : keys) {
        aiQuaternion &q = key.mValue;
        const double length = std::sqrt(double(q.w) * q.w + double(q.x) * q.x + double(q.y) * q.y + double(q.z) * q.z);
        const bool flip =
                before != nullptr && q.w * before->w + q.x * before->x + q.y * before->y + q.z * before->z < 0;
        const double scale = (flip ? -1 : 1) / length;
        q = length == 0 ?
                aiQuaternion() :
                aiQuaternion(ai_real(q.w * scale), ai_real(q.x * scale), ai_real(q.y * scale), ai_real(q.z * scale));
        before = &q;
    }
}

void fillFromRest(NodeKeys &keys, const aiMatrix4x4 &transform) {
    if (!keys.positions.empty() && !keys.rotations.empty() && !keys.scalings.empty()) {
        return;
    }
    NodeKeys rest;
    addKey(rest, 0, transform);
    if (keys.positions.empty()) {
        keys.positions = rest.positions;
    }
    if (keys.rotations.empty()) {
        keys.rotations = rest.rotations;
    }
    if (keys.scalings.empty()) {
        keys.scalings = rest.scalings;
    }
}

} // namespace

void addKey(NodeKeys &keys, double time, const aiMatrix4x4 &transform) {
    Trs before;
    if (!keys.rotations.empty()) {
        const aiQuaternion &q = keys.rotations.back().mValue;
        before = { {}, { q.w, q.x, q.y, q.z }, keys.scalings.back().mValue };
    }
    const Trs parts = decompose(transform, before);
    const aiVector3D scaling = parts.scale;
    const aiQuaternion rotation(
            ai_real(parts.rotation.w), ai_real(parts.rotation.x), ai_real(parts.rotation.y), ai_real(parts.rotation.z));
    // Keys before the first that shows anything have no turn of their own.
    const auto showsNothing = [](const aiVectorKey &key) { return key.mValue == aiVector3D(); };
    if (scaling != aiVector3D() && std::all_of(keys.scalings.rbegin(), keys.scalings.rend(), showsNothing)) {
        for (aiQuatKey &key : keys.rotations) {
            key.mValue = rotation;
        }
    }
    keys.positions.emplace_back(time, parts.translation);
    keys.rotations.emplace_back(time, rotation);
    keys.scalings.emplace_back(time, scaling);
}

AnimationBuilder::AnimationBuilder(SceneBuilder &scene, std::string name, double ticksPerSecond) :
        mScene(scene), mName(std::move(name)), mTicksPerSecond(ticksPerSecond) {
    scene.context().budget.charge(1, sizeof(aiAnimation) + mName.size(), "the animations");
}

aiNodeAnim &AnimationBuilder::addNodeChannel(NodeId node, NodeKeys keys) {
    fillFromRest(keys, mScene.transform(node));
    makeContinuous(keys.rotations);
    if (const std::optional<NodeId> skeleton = mScene.skeletonBeside(node)) {
        storeChannel(*skeleton, keys);
    }
    return storeChannel(node, keys);
}

aiNodeAnim &AnimationBuilder::storeChannel(NodeId node, const NodeKeys &keys) {
    mScene.context().budget.charge(1, sizeof(aiNodeAnim), "the animation channels");
    aiNodeAnim &channel = *mNodeChannels.emplace_back(std::make_unique<aiNodeAnim>());
    mScene.nameAfter(node, channel.mNodeName);
    storeKeys(keys.positions, channel.mPositionKeys, channel.mNumPositionKeys);
    storeKeys(keys.rotations, channel.mRotationKeys, channel.mNumRotationKeys);
    storeKeys(keys.scalings, channel.mScalingKeys, channel.mNumScalingKeys);
    return channel;
}

void AnimationBuilder::addMorphChannel(NodeId node, const std::vector<MorphKey> &keys) {
    if (keys.empty()) {
        return;
    }
    // aiProcess_OptimizeGraph merges a node with its neighbours, unless it has a node channel or a skinned mesh.
    if (!mScene.hasSkinnedMesh(node)) {
        node = mScene.keyableCarrierOf(node);
        addNodeChannel(node, {});
    }
    Budget &budget = mScene.context().budget;
    budget.charge(1, sizeof(aiMeshMorphAnim) + keys.size() * (sizeof(aiMeshMorphKey) + 64), "the morph keys");
    aiMeshMorphAnim &channel = *mMorphChannels.emplace_back(std::make_unique<aiMeshMorphAnim>());
    mScene.nameAfter(node, channel.mName);
    channel.mKeys = new aiMeshMorphKey[keys.size()];
    channel.mNumKeys = static_cast<unsigned>(keys.size());
    for (size_t i = 0; i < keys.size(); ++i) {
        // aiMeshMorphKey frees its arrays only if they are not empty, so a key without targets names one at weight 0.
        const size_t count = std::max<size_t>(keys[i].weights.size(), 1);
        budget.charge(count, sizeof(unsigned) + sizeof(double), "the morph keys");
        auto targets = std::make_unique<unsigned[]>(count);
        auto weights = std::make_unique<double[]>(count);
        for (size_t j = 0; j < keys[i].weights.size(); ++j) {
            std::tie(targets[j], weights[j]) = keys[i].weights[j];
            if (!std::isfinite(weights[j])) {
                fail("animation ", inQuotes(mName), ": a morph weight is not a finite number");
            }
        }
        noteTime(keys[i].time);
        aiMeshMorphKey &key = channel.mKeys[i];
        key.mTime = keys[i].time;
        key.mNumValuesAndWeights = static_cast<unsigned>(count);
        key.mValues = targets.release();
        key.mWeights = weights.release();
    }
}

void AnimationBuilder::finish(double duration) {
    if (mNodeChannels.empty()) {
        if (mMorphChannels.empty()) {
            return;
        }
        addNodeChannel(SceneBuilder::kRoot, {});
    }
    noteTime(duration);
    auto animation = std::make_unique<aiAnimation>();
    animation->mTicksPerSecond = mTicksPerSecond;
    animation->mDuration = mLastTime;
    moveToArray(std::move(mNodeChannels), animation->mChannels, animation->mNumChannels);
    moveToArray(std::move(mMorphChannels), animation->mMorphMeshChannels, animation->mNumMorphMeshChannels);
    mScene.addAnimation(mName, std::move(animation));
}

template <typename Key>
void AnimationBuilder::storeKeys(const std::vector<Key> &keys, Key *&array, unsigned &count) {
    for (const Key &key : keys) {
        if (!isFinite(key.mValue)) {
            fail("animation ", inQuotes(mName), ": the key at ", key.mTime / mTicksPerSecond,
                    " s has a value that is not a finite number");
        }
        noteTime(key.mTime);
    }
    mScene.context().budget.charge(keys.size(), sizeof(Key), "the animation keys");
    assignArray(keys, array, count);
}

void AnimationBuilder::noteTime(double time) {
    if (!std::isfinite(time)) {
        fail("animation ", inQuotes(mName), ": the time of a key is not a finite number");
    }
    mLastTime = std::max(mLastTime, time);
}

} // namespace Assimp::Legacy
