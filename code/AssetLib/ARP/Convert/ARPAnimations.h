// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ARPMeshes.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

#include <set>

namespace Assimp::Legacy::ARP {

/**
 * Turns motions into animations. No motion starts from the pose that the nodes rest in, so each animation has
 * a channel for every joint. A bone that the motion leaves out holds the default pose.
 */
class AnimationConverter {
public:
    static constexpr const char *kDefaultPoseName = "default_pose";
    static constexpr const char *kAmbientName = "ambient";

    AnimationConverter(
            SceneBuilder &scene, const Avatar &avatar, const Rig &rig, const std::vector<MorphedNode> &morphedNodes);

    void addSign(const std::string &name, const Motion &sign);
    void addDefaultPose();
    void addAmbient();

    /** Logs, once for all the animations, the bones and morphs that they move and the avatar lacks. */
    void reportMissingNames() const;

private:
    /** The keys of each bone. */
    using Tracks = std::vector<NodeKeys>;

    std::vector<std::optional<uint32_t>> findBones(const Motion &motion);
    Tracks tracksOfPoses(const Motion &motion, double fileUnitsPerLength);
    Tracks tracksOfAmbient();
    aiVector3D rootPosition(const aiVector3D &translation, double fileUnitsPerLength) const;
    void addAnimation(const std::string &name, const Motion &motion, Tracks tracks);
    void addTwistChannels(size_t limb, const std::vector<aiQuatKey> &driver, AnimationBuilder &animation) const;
    void addMorphChannels(const Motion &motion, AnimationBuilder &animation);

    SceneBuilder &mScene;
    const Avatar &mAvatar;
    const Rig &mRig;
    const std::vector<MorphedNode> &mMorphedNodes;
    /** The default pose of each bone, in the scene's units. */
    std::vector<aiVector3D> mPositions;
    std::vector<aiQuaternion> mRotations;
    std::set<std::string> mMissingBones;
    std::set<std::string> mMissingMorphs;
};

} // namespace Assimp::Legacy::ARP
