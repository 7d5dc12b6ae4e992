// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/ARP/Maths/ARPRigid.h"
#include "AssetLib/ARP/Maths/ARPSliding.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::ARP {

/** How the file's lengths become the scene's. */
struct Units {
    double metresPerFileUnit;
    /** What a length in the file is multiplied by. */
    double scale;
};

/**
 * The avatar's bones as nodes, and the twist bones that stand in for skin sliding.
 * A joint is either: first come the bones, in the skeleton's order, and then the twist bones of each limb.
 */
class Rig {
public:
    /**
     * Twist bones for each limb. Skin between two of them sags by 1 - cos(twist / 12) of its distance from the bone,
     * which is under 5 mm for the thickest real arm at half a turn.
     */
    static constexpr size_t kTwistSteps = 6;

    Rig(SceneBuilder &scene, const Avatar &avatar, const Units &units, bool withSliding);

    const Units &units() const { return mUnits; }
    const std::vector<Limb> &limbs() const { return mLimbs; }
    /** Each bone's, in the file's space. */
    const std::vector<Rigid> &bindPose() const { return mBindPose; }

    const SkinJoint &joint(size_t index) const { return mJoints[index]; }
    /** The joint that takes @p step / kTwistSteps of a limb's twist. Step 0 is the limb's own bone. */
    size_t twistJoint(size_t limb, size_t step) const;

    /** A point of the file's space in the scene's: raised, and scaled. */
    Vector3 toScene(const Vector3 &point) const { return (point + mLift) * mUnits.scale; }

    /** Adds the links of one point to the current vertex, each sliding one split between two joints. */
    void addInfluences(LinkRange links, SkinBuilder &skin) const;

private:
    Rigid inScene(const Rigid &pose) const;
    void addBone(SceneBuilder &scene, size_t index, std::string_view newName);
    void addTwistBones(SceneBuilder &scene, const Limb &limb);

    const Skeleton &mSkeleton;
    Units mUnits;
    /** The file's root offset, or what puts the soles of a T-pose on the floor. */
    Vector3 mLift;
    std::vector<Rigid> mBindPose;
    /** The nodes' own. The mesh stays in the bind pose, since binding it in any other would bend the signs. */
    std::vector<Rigid> mRestPose;
    std::vector<Limb> mLimbs;
    std::vector<SkinJoint> mJoints;
};

} // namespace Assimp::Legacy::ARP
