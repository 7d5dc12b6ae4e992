// SPDX-License-Identifier: BSD-3-Clause
#include "ClipEdit.h"

#include "Keys.h"
#include "SceneEdit.h"
#include "Transforms.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/AnimationBuilder.h"

#include <assimp/anim.h>

#include <cmath>
#include <map>
#include <set>

namespace Assimp::Legacy::Export {

namespace {

template <typename Key>
void retime(Key *&keys, unsigned &count, double ticksPerSecond, double &lastSecond) {
    const std::vector<Key> timed = inSeconds(keys, count, ticksPerSecond);
    lastSecond = std::max(lastSecond, timed.empty() ? 0 : timed.back().mTime);
    replaceArray(timed, keys, count);
}

void convertToSeconds(aiAnimation &clip) {
    const double rate = ticksPerSecondOf(clip);
    double lastKey = 0;
    for (aiNodeAnim *channel : channelsOf(clip)) {
        retime(channel->mPositionKeys, channel->mNumPositionKeys, rate, lastKey);
        retime(channel->mRotationKeys, channel->mNumRotationKeys, rate, lastKey);
        retime(channel->mScalingKeys, channel->mNumScalingKeys, rate, lastKey);
    }
    clip.mTicksPerSecond = 1;
    clip.mDuration = std::max(lastKey, double(static_cast<float>(clip.mDuration / rate)));
    // The formats have no duration but that of the keys.
    if (aiNodeAnim &first = *clip.mChannels[0]; clip.mDuration > lastKey && first.mNumPositionKeys != 0) {
        std::vector keys(first.mPositionKeys, first.mPositionKeys + first.mNumPositionKeys);
        keys.emplace_back(clip.mDuration, keys.back().mValue);
        replaceArray(keys, first.mPositionKeys, first.mNumPositionKeys);
    }
}

void appendChannel(NodeKeys &keys, const aiNodeAnim &channel, double start, double duration) {
    std::set<double> times = { 0, duration };
    const auto addTimes = [&](const auto *array, unsigned count) {
        std::for_each(array, array + count, [&](const auto &key) { times.insert(key.mTime); });
    };
    addTimes(channel.mPositionKeys, channel.mNumPositionKeys);
    addTimes(channel.mRotationKeys, channel.mNumRotationKeys);
    addTimes(channel.mScalingKeys, channel.mNumScalingKeys);
    for (const double time : times) {
        const auto append = [&](auto &joined, const auto *array, unsigned count) {
            appendDistinct(joined, { start + time, keyAt(array, count, time).mValue });
        };
        append(keys.positions, channel.mPositionKeys, channel.mNumPositionKeys);
        append(keys.rotations, channel.mRotationKeys, channel.mNumRotationKeys);
        append(keys.scalings, channel.mScalingKeys, channel.mNumScalingKeys);
    }
}

std::unique_ptr<aiNodeAnim> channelOf(const aiString &node, const NodeKeys &keys) {
    auto channel = std::make_unique<aiNodeAnim>();
    channel->mNodeName = node;
    assignArray(keys.positions, channel->mPositionKeys, channel->mNumPositionKeys);
    assignArray(keys.rotations, channel->mRotationKeys, channel->mNumRotationKeys);
    assignArray(keys.scalings, channel->mScalingKeys, channel->mNumScalingKeys);
    return channel;
}

// Each clip starts at a whole second, so that the times are easy to type.
std::vector<double> startTimes(Job &job) {
    std::vector<double> starts;
    std::string list;
    double next = 0;
    for (const aiAnimation *clip : clipsOf(job.scene)) {
        starts.push_back(next);
        list += message(list.empty() ? "" : ", ", inQuotes(clip->mName.C_Str()), " at ", next, " s");
        next += std::floor(clip->mDuration) + 1;
    }
    if (starts.size() > 1) {
        job.warnings.push_back(
                message("Assimp's ", job.format, " exporter writes one animation, so they follow each other: ", list));
    }
    return starts;
}

} // namespace

std::unique_ptr<aiNodeAnim> stillChannel(const aiString &node, const aiMatrix4x4 &transform) {
    const Trs parts = decompose(transform);
    return channelOf(node,
            { { { 0, parts.translation } }, { { 0, aiQuaternion(aiMatrix3x3(parts.rotation)) } },
                    { { 0, parts.scale } } });
}

void convertClipsToSeconds(aiScene &scene) {
    eraseFrom(scene.mAnimations, scene.mNumAnimations, [](const aiAnimation &clip) { return clip.mNumChannels == 0; });
    for (aiAnimation *clip : clipsOf(scene)) {
        eraseAll(clip->mMorphMeshChannels, clip->mNumMorphMeshChannels);
        convertToSeconds(*clip);
    }
}

void joinClips(Job &job) {
    aiScene &scene = job.scene;
    if (scene.mNumAnimations == 0) {
        return;
    }
    const std::vector<double> starts = startTimes(job);
    std::map<std::string, std::vector<const aiNodeAnim *>> channelsByNode;
    for (unsigned i = 0; i < scene.mNumAnimations; ++i) {
        for (const aiNodeAnim *channel : channelsOf(*scene.mAnimations[i])) {
            channelsByNode.try_emplace(channel->mNodeName.C_Str(), scene.mNumAnimations).first->second[i] = channel;
        }
    }
    const NodeIndex nodes(scene);
    std::vector<std::unique_ptr<aiNodeAnim>> joined;
    for (const auto &[name, channels] : channelsByNode) {
        const aiNode &node = nodes.at(aiString(name));
        const std::unique_ptr<aiNodeAnim> rest = stillChannel(node.mName, node.mTransformation);
        NodeKeys keys;
        for (size_t i = 0; i < channels.size(); ++i) {
            appendChannel(
                    keys, channels[i] != nullptr ? *channels[i] : *rest, starts[i], scene.mAnimations[i]->mDuration);
        }
        joined.push_back(channelOf(node.mName, keys));
    }
    aiAnimation &only = *scene.mAnimations[0];
    only.mDuration = starts.back() + scene.mAnimations[scene.mNumAnimations - 1]->mDuration;
    eraseAll(only.mChannels, only.mNumChannels);
    appendTo(only.mChannels, only.mNumChannels, std::move(joined));
    eraseFrom(scene.mAnimations, scene.mNumAnimations, [&](const aiAnimation &clip) { return &clip != &only; });
}

} // namespace Assimp::Legacy::Export
