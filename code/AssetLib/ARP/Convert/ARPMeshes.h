// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPSkeleton.h"

namespace Assimp::Legacy::ARP {

/** A node whose mesh has morph targets, for animations to drive. */
struct MorphedNode {
    NodeId node;
    NameIndex targets;
};

/** The largest BoundPoint::error, in the file's units, and the bone that its point follows most. */
struct BindError {
    double distance = 0;
    std::string_view bone;
};

/** Turns each level of detail into a node with a skinned mesh in the bind pose. */
class MeshConverter {
public:
    /** Fails at once if the avatar's meshes together would exceed the memory limit. */
    MeshConverter(SceneBuilder &scene, const Avatar &avatar, const Rig &rig);

    void add(const Mesh &source, const std::string &name, unsigned material);

    const std::vector<MorphedNode> &morphedNodes() const { return mMorphedNodes; }
    const BindError &bindError() const { return mBindError; }

private:
    void setVertices(const Mesh &source, aiMesh &mesh);
    void setUvs(const Mesh &source, aiMesh &mesh);
    void setSkin(const Mesh &source, aiMesh &mesh);
    void setMorphTargets(const Mesh &source, aiMesh &mesh);
    void applyMorph(const Morph &morph, const Mesh &source, aiAnimMesh &target) const;

    SceneBuilder &mScene;
    Budget &mBudget;
    Warnings &mWarnings;
    const Avatar &mAvatar;
    const Rig &mRig;
    /** From the frame that morphs are stored in to the bind pose. */
    aiMatrix3x3 mMorphRotation;
    std::vector<MorphedNode> mMorphedNodes;
    BindError mBindError;
};

} // namespace Assimp::Legacy::ARP
