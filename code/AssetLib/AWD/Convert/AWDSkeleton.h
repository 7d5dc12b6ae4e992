// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/Scene/SkinBuilder.h"

namespace Assimp::Legacy::AWD {

/** One copy of a skeleton, as nodes. */
struct Rig {
    size_t skeleton;
    /** The node that the root joints hang from. */
    NodeId holder;
    std::vector<NodeId> joints;
    std::optional<NodeId> restNode;
};

/**
 * A skeleton moves a mesh within its instance's space, so its joints hang from a node in the same place. Instances in
 * different places get a copy each; those in one place, such as the parts of a character, share one.
 */
class Rigs {
public:
    Rigs(const Document &document, const std::vector<NodeId> &objectNodes, SceneBuilder &scene);

    /** Null unless the object is a skinned mesh instance. */
    Rig *rigOf(size_t object) { return mRigOfObject[object] != kNone ? &mRigs[mRigOfObject[object]] : nullptr; }

    SkinJoint jointOf(const Rig &rig, size_t joint) const;
    /** A joint that never moves, for vertices without a weight. */
    SkinJoint restJointOf(Rig &rig);

    /** Every skeleton has at least one. */
    std::vector<const Rig *> rigsOf(size_t skeleton) const;

private:
    size_t addRig(size_t skeleton, NodeId holder);
    void addJointNodes(Rig &rig);

    const Document &mDocument;
    SceneBuilder &mScene;
    std::vector<Rig> mRigs;
    std::vector<size_t> mRigOfObject;
    std::vector<std::vector<size_t>> mRigsOfSkeleton;
};

/** The transform of a joint relative to its parent in the bind pose. */
Matrix restTransform(const Skeleton &skeleton, size_t joint);

} // namespace Assimp::Legacy::AWD
