// SPDX-License-Identifier: BSD-3-Clause
#include "ClipEdit.h"

#include "Keys.h"
#include "SceneEdit.h"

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

} // namespace

std::unique_ptr<aiNodeAnim> channelOf(const aiString &node, const NodeKeys &keys) {
    auto channel = std::make_unique<aiNodeAnim>();
    channel->mNodeName = node;
    assignArray(keys.positions, channel->mPositionKeys, channel->mNumPositionKeys);
    assignArray(keys.rotations, channel->mRotationKeys, channel->mNumRotationKeys);
    assignArray(keys.scalings, channel->mScalingKeys, channel->mNumScalingKeys);
    return channel;
}

std::unique_ptr<aiNodeAnim> stillChannel(const aiString &node, const aiMatrix4x4 &transform) {
    NodeKeys keys;
    addKey(keys, 0, transform);
    return channelOf(node, keys);
}

void convertClipsToSeconds(aiScene &scene) {
    eraseFrom(scene.mAnimations, scene.mNumAnimations, [](const aiAnimation &clip) { return clip.mNumChannels == 0; });
    for (aiAnimation *clip : clipsOf(scene)) {
        eraseAll(clip->mMorphMeshChannels, clip->mNumMorphMeshChannels);
        convertToSeconds(*clip);
    }
}

} // namespace Assimp::Legacy::Export
