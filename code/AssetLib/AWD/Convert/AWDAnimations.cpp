// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDConverter.h"
#include "AssetLib/LegacyCommon/Maths.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::AWD {

namespace {

constexpr double kMillisecondsPerSecond = 1000;

// The time of each frame, and then that of the clip's end.
std::vector<double> timesOf(const Clip &clip) {
    // Keys cannot share a time, so a frame that lasts no time gets this long.
    constexpr double kInstant = 1.0 / 64;
    std::vector<double> times = { 0 };
    double sum = 0;
    for (const uint16_t duration : clip.durations) {
        sum += duration;
        times.push_back(std::max(sum, times.back() + kInstant));
    }
    return times;
}

// What differs from 1 only by the rounding in a rotation matrix is no scaling.
void roundUnitScalings(std::vector<aiVectorKey> &scalings) {
    const aiVector3D one(1, 1, 1);
    const auto isOne = [&](const aiVectorKey &key) { return (key.mValue - one).SquareLength() < ai_real(1e-10); };
    if (std::all_of(scalings.begin(), scalings.end(), isOne)) {
        std::for_each(scalings.begin(), scalings.end(), [&](aiVectorKey &key) { key.mValue = one; });
    }
}

class ClipConverter {
public:
    ClipConverter(
            const Document &document, const std::vector<NodeId> &objectNodes, const Rigs &rigs, SceneBuilder &scene) :
            mDocument(document),
            mRigs(rigs), mScene(scene), mMorphsOfClip(document.clips.size()) {
        for (size_t i = 0; i < document.objects.size(); ++i) {
            const auto *instance = instanceWithGeometry(document.objects[i]);
            if (instance != nullptr && scene.hasMeshes(objectNodes[i])) {
                noteMorphs(document.geometries[instance->geometry], objectNodes[i]);
            }
        }
        expectKeys();
    }

    void add(size_t index) {
        const Clip &clip = mDocument.clips[index];
        if (clip.durations.empty()) {
            return;
        }
        AnimationBuilder animation(mScene, clip.name, kMillisecondsPerSecond);
        const std::vector<double> times = timesOf(clip);
        if (const auto *skeletal = std::get_if<SkeletonFrames>(&clip.frames)) {
            addJointChannels(animation, *skeletal, times);
        } else if (const auto *uv = std::get_if<UvFrames>(&clip.frames)) {
            addUvChannel(animation, clip, *uv, times);
        } else {
            addMorphChannels(animation, index, times);
        }
        animation.finish();
    }

private:
    struct MorphedNode {
        NodeId node;
        unsigned firstTarget;
    };

    void noteMorphs(const Geometry &geometry, NodeId node) {
        unsigned firstTarget = 0;
        for (const size_t clip : geometry.clips) {
            const size_t frameCount = mDocument.clips[clip].durations.size();
            mMorphCost += sizeof(aiNodeAnim) + sizeof(aiMeshMorphAnim) + frameCount * (sizeof(aiMeshMorphKey) + 80);
            mScene.context().budget.expect(1, mMorphCost, "the morph keys");
            mMorphsOfClip[clip].push_back({ node, firstTarget });
            firstTarget += static_cast<unsigned>(frameCount);
        }
    }

    // Refuses too many keys before the seconds that it takes to compute the first gigabytes of them.
    void expectKeys() const {
        Budget trial = mScene.context().budget;
        for (const Clip &clip : mDocument.clips) {
            if (const auto *frames = std::get_if<SkeletonFrames>(&clip.frames)) {
                const uint64_t channelCost =
                        sizeof(aiNodeAnim) + frames->poses.size() * (2 * sizeof(aiVectorKey) + sizeof(aiQuatKey));
                for (const size_t skeleton : frames->skeletons) {
                    const size_t channels = std::max<size_t>(mDocument.skeletons[skeleton].joints.size(), 1);
                    trial.charge(channels * mRigs.rigsOf(skeleton).size(), channelCost, "the animation keys");
                }
            }
        }
    }

    void addJointChannels(
            AnimationBuilder &animation, const SkeletonFrames &frames, const std::vector<double> &times) const {
        for (const size_t index : frames.skeletons) {
            const Skeleton &skeleton = mDocument.skeletons[index];
            const std::vector<const Rig *> rigs = mRigs.rigsOf(index);
            for (size_t joint = 0; joint < skeleton.joints.size(); ++joint) {
                const NodeKeys keys = keysOfJoint(
                        frames, times, skeleton.joints[joint], joint, mScene.transform(rigs.front()->joints[joint]));
                for (const Rig *rig : rigs) {
                    animation.addNodeChannel(rig->joints[joint], keys);
                }
            }
        }
    }

    NodeKeys keysOfJoint(const SkeletonFrames &frames, const std::vector<double> &times, const Joint &source,
            size_t joint, const aiMatrix4x4 &rest) const {
        NodeKeys keys;
        keys.positions.reserve(frames.poses.size());
        keys.rotations.reserve(frames.poses.size());
        keys.scalings.reserve(frames.poses.size());
        size_t notFinite = 0;
        for (size_t frame = 0; frame < frames.poses.size(); ++frame) {
            const std::vector<Reals> &pose = mDocument.poses[frames.poses[frame]].joints;
            const aiMatrix4x4 posed =
                    joint < pose.size() && !pose[joint].empty() ? toScene(toMatrix(pose[joint])) : rest;
            const bool finite = Legacy::isFinite(posed);
            notFinite += finite ? 0 : 1;
            addKey(keys, times[frame], finite ? posed : rest);
        }
        if (notFinite != 0) {
            mScene.context().warnings.addFor(
                    source.name, "a joint whose pose is not a finite matrix was left at rest", notFinite);
        }
        roundUnitScalings(keys.scalings);
        return keys;
    }

    void addMorphChannels(AnimationBuilder &animation, size_t index, const std::vector<double> &times) const {
        const Clip &clip = mDocument.clips[index];
        const auto &frames = std::get<VertexFrames>(clip.frames);
        if (mMorphsOfClip[index].empty()) {
            mScene.context().warnings.addFor(clip.name, "a vertex clip that drives no mesh that is shown was left out");
        }
        const size_t frameCount = clip.durations.size();
        // Only a looping, stitched clip spends its last duration, on the way back to the first frame.
        const bool closes = frames.loop && frames.stitch && clip.durations.back() != 0;
        for (const MorphedNode &morphed : mMorphsOfClip[index]) {
            std::vector<MorphKey> keys;
            for (size_t key = 0; key < frameCount + (closes ? 1 : 0); ++key) {
                keys.push_back(
                        { times[key], { { morphed.firstTarget + static_cast<unsigned>(key % frameCount), 1.0 } } });
            }
            animation.addMorphChannel(morphed.node, keys);
        }
    }

    // Assimp cannot animate UVs, so a node of its own carries the transform, for UVs with their origin bottom left.
    void addUvChannel(AnimationBuilder &animation, const Clip &clip, const UvFrames &frames,
            const std::vector<double> &times) const {
        const NodeId node = mScene.addNode(SceneBuilder::kRoot, clip.name);
        mScene.metadata(node).set(AI_METADATA_AWD_TYPE, "uvAnimation");
        NodeKeys keys;
        for (size_t frame = 0; frame < frames.matrices.size(); ++frame) {
            const auto [a, b, c, d, tx, ty] = frames.matrices[frame];
            addKey(keys, times[frame], aiMatrix4x4(a, -c, 0, tx + c, -b, d, 0, 1 - d - ty, 0, 0, 1, 0, 0, 0, 0, 1));
        }
        animation.addNodeChannel(node, std::move(keys));
    }

    const Document &mDocument;
    const Rigs &mRigs;
    SceneBuilder &mScene;
    std::vector<std::vector<MorphedNode>> mMorphsOfClip;
    uint64_t mMorphCost = 0;
};

} // namespace

void addAnimations(
        const Document &document, const std::vector<NodeId> &objectNodes, const Rigs &rigs, SceneBuilder &scene) {
    ClipConverter converter(document, objectNodes, rigs, scene);
    for (size_t i = 0; i < document.clips.size(); ++i) {
        converter.add(i);
        scene.context().reportProgress(0.9 + 0.1 * double(i + 1) / double(document.clips.size()));
    }
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
