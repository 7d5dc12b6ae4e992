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
    std::map<std::string, std::map<unsigned, const aiNodeAnim *>> channelsByNode;
    for (unsigned i = 0; i < scene.mNumAnimations; ++i) {
        for (const aiNodeAnim *channel : channelsOf(*scene.mAnimations[i])) {
            channelsByNode[channel->mNodeName.C_Str()][i] = channel;
        }
    }
    const NodeIndex nodes(scene);
    std::vector<std::unique_ptr<aiNodeAnim>> joined;
    for (const auto &[name, channels] : channelsByNode) {
        const aiNode &node = nodes.at(aiString(name));
        const std::unique_ptr<aiNodeAnim> rest = stillChannel(node.mName, node.mTransformation);
        NodeKeys keys;
        unsigned next = 0;
        // Two keys hold the node through a whole run of clips that leave it out.
        const auto restUntil = [&](unsigned clip) {
            if (next < clip) {
                const double end = starts[clip - 1] + scene.mAnimations[clip - 1]->mDuration;
                appendChannel(keys, *rest, starts[next], end - starts[next]);
            }
        };
        for (const auto &[clip, channel] : channels) {
            restUntil(clip);
            appendChannel(keys, *channel, starts[clip], scene.mAnimations[clip]->mDuration);
            next = clip + 1;
        }
        restUntil(scene.mNumAnimations);
        joined.push_back(channelOf(node.mName, keys));
    }
    aiAnimation &only = *scene.mAnimations[0];
    only.mDuration = starts.back() + scene.mAnimations[scene.mNumAnimations - 1]->mDuration;
    eraseAll(only.mChannels, only.mNumChannels);
    appendTo(only.mChannels, only.mNumChannels, std::move(joined));
    eraseFrom(scene.mAnimations, scene.mNumAnimations, [&](const aiAnimation &clip) { return &clip != &only; });
}

} // namespace Assimp::Legacy::Export
