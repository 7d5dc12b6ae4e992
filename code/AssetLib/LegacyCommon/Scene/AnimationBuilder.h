// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneBuilder.h"

namespace Assimp::Legacy {

/** The keys of one node, in rising order of time. A list left empty holds the node's own transform. */
struct NodeKeys {
    std::vector<aiVectorKey> positions;
    std::vector<aiQuatKey> rotations;
    std::vector<aiVectorKey> scalings;
};

/** Adds a key of each kind, which together give @p transform but for its shear. */
void addKey(NodeKeys &keys, double time, const aiMatrix4x4 &transform);

/** The morph targets in effect at one time, as indices into aiMesh::mAnimMeshes with their weights. */
struct MorphKey {
    double time;
    std::vector<std::pair<unsigned, double>> weights;
};

/** Collects the channels of one aiAnimation. Times are in ticks. */
class AnimationBuilder {
public:
    AnimationBuilder(SceneBuilder &scene, std::string name, double ticksPerSecond);

    /** Rotations are normalised, and each takes the sign that lies nearer to the one before. */
    aiNodeAnim &addNodeChannel(NodeId node, NodeKeys keys);

    /** Drives the morph targets of every mesh at @p node, which must have them all, and gets no other channel. */
    void addMorphChannel(NodeId node, const std::vector<MorphKey> &keys);

    /**
     * Adds the animation to the scene, unless it has no channel. It lasts until its last key, or for @p duration if
     * that is longer. One with only morph channels gets a still node channel too, which Assimp's exporters need.
     */
    void finish(double duration = 0);

private:
    aiNodeAnim &storeChannel(NodeId node, const NodeKeys &keys);
    template <typename Key>
    void storeKeys(const std::vector<Key> &keys, Key *&array, unsigned &count);
    void noteTime(double time);

    SceneBuilder &mScene;
    std::string mName;
    double mTicksPerSecond;
    double mLastTime = 0;
    std::vector<std::unique_ptr<aiNodeAnim>> mNodeChannels;
    std::vector<std::unique_ptr<aiMeshMorphAnim>> mMorphChannels;
};

} // namespace Assimp::Legacy
