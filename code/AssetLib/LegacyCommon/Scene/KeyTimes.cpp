// SPDX-License-Identifier: BSD-3-Clause
#include "KeyTimes.h"

#include "SceneParts.h"

namespace Assimp::Legacy {

namespace {

template <typename Key>
void mergeTimes(std::vector<double> &times, const Key *keys, unsigned count) {
    const auto earlier = static_cast<std::ptrdiff_t>(times.size());
    std::for_each_n(keys, count, [&](const Key &key) { times.push_back(key.mTime); });
    std::inplace_merge(times.begin(), times.begin() + earlier, times.end());
    times.erase(std::unique(times.begin(), times.end()), times.end());
}

std::vector<double> keyTimesOf(const aiNodeAnim &channel, std::vector<double> times) {
    mergeTimes(times, channel.mPositionKeys, channel.mNumPositionKeys);
    mergeTimes(times, channel.mRotationKeys, channel.mNumRotationKeys);
    mergeTimes(times, channel.mScalingKeys, channel.mNumScalingKeys);
    return times;
}

uint64_t bytesToShareTimes(const aiNodeAnim &channel) {
    const uint64_t count = keyTimesOf(channel, {}).size();
    return (2 * count - channel.mNumPositionKeys - channel.mNumScalingKeys) * sizeof(aiVectorKey) +
            (count - channel.mNumRotationKeys) * sizeof(aiQuatKey);
}

} // namespace

NodeKeys withSharedTimes(const aiNodeAnim &channel, const std::vector<double> &furtherTimes) {
    NodeKeys keys;
    for (const double time : keyTimesOf(channel, furtherTimes)) {
        keys.positions.push_back(keyAt(channel.mPositionKeys, channel.mNumPositionKeys, time));
        keys.rotations.push_back(keyAt(channel.mRotationKeys, channel.mNumRotationKeys, time));
        keys.scalings.push_back(keyAt(channel.mScalingKeys, channel.mNumScalingKeys, time));
    }
    return keys;
}

void shareKeyTimesIfCheap(SceneBuilder &scene) {
    Budget &budget = scene.context().budget;
    const uint64_t affordable = std::min(budget.used() / 2, budget.remaining() / 2);
    std::vector<aiNodeAnim *> channels;
    uint64_t cost = 0;
    for (const auto &animation : scene.animations()) {
        for (unsigned i = 0; i < animation->mNumChannels; ++i) {
            cost += bytesToShareTimes(*channels.emplace_back(animation->mChannels[i]));
            if (cost >= affordable) {
                return;
            }
        }
    }
    budget.charge(1, cost, "the animation keys");
    for (aiNodeAnim *channel : channels) {
        const NodeKeys keys = withSharedTimes(*channel);
        replaceArray(keys.positions, channel->mPositionKeys, channel->mNumPositionKeys);
        replaceArray(keys.rotations, channel->mRotationKeys, channel->mNumRotationKeys);
        replaceArray(keys.scalings, channel->mScalingKeys, channel->mNumScalingKeys);
    }
}

} // namespace Assimp::Legacy
