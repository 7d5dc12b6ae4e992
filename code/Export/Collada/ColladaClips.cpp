// SPDX-License-Identifier: BSD-3-Clause
#include "ColladaClips.h"

#include "Export/Prepare/ClipEdit.h"
#include "Export/Prepare/Keys.h"

#include <map>

namespace Assimp::Legacy::Export {

namespace {

void appendChannel(NodeKeys &joined, const aiNodeAnim &channel, double start, double duration) {
    const auto append = [start](auto &to, const auto &keys) {
        for (const auto &key : keys) {
            appendDistinct(to, { start + key.mTime, key.mValue });
        }
    };
    const NodeKeys keys = withSharedTimes(channel, { 0, duration });
    append(joined.positions, keys.positions);
    append(joined.rotations, keys.rotations);
    append(joined.scalings, keys.scalings);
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
