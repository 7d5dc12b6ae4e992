// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPTPose.h"

#include "ARPBindPose.h"

#include <cmath>

namespace Assimp::Legacy::ARP {

namespace {

/** Whether each bone is @p top or hangs from it. */
std::vector<bool> branchOf(const Skeleton &skeleton, size_t top) {
    std::vector<bool> isInBranch(skeleton.size());
    isInBranch[top] = true;
    for (size_t bone = top + 1; bone < skeleton.size(); ++bone) {
        isInBranch[bone] = skeleton[bone].parent != kNoParent && isInBranch[skeleton[bone].parent];
    }
    return isInBranch;
}

/** Turns the limbs of the left or the right side. */
class SidePoser {
public:
    SidePoser(const Avatar &avatar, std::vector<Rigid> &pose, bool isLeft) :
            mAvatar(avatar), mPose(pose), mSide(isLeft ? "L" : "R"), mOutwards(isLeft ? 1 : -1, 0, 0) {}

    void straightenArm() {
        aim(find("UPA"), find("LRA"), mOutwards);
        aim(find("LRA"), find("WRI"), mOutwards);
        aim(find("WRI"), find("MF1"), mOutwards);
        // The whole arm rolls, so that the elbow still bends the way that the thumb points.
        if (const auto arm = find("UPA"), index = find("IF1"), little = find("PF1"); arm && index && little) {
            const Vector3 knuckles = mPose[*index].translation - mPose[*little].translation;
            turnAbout(*arm, Vector3(1, 0, 0), std::atan2(knuckles.y, knuckles.z));
        }
        for (const char *finger : { "IF", "MF", "RF", "PF" }) {
            straightenFinger(finger, mOutwards);
        }
        straightenFinger("TH", Vector3(mOutwards.x, 0, 1).Normalize());
    }

    void straightenLeg() {
        const std::optional<size_t> foot = find("FOT");
        const Matrix3 standing = foot ? mPose[*foot].rotation : Matrix3();
        aim(find("THG"), find("CLF"), Vector3(0, -1, 0));
        aim(find("CLF"), foot, Vector3(0, -1, 0));
        if (foot) {
            // The sole stays as level as it was modelled.
            turn(*foot, standing * mPose[*foot].inverse().rotation);
            turnAbout(*foot, Vector3(0, 1, 0), -std::atan2(standing.a1, standing.c1));
        }
    }

private:
    std::optional<size_t> find(const std::string &tag) const { return mAvatar.boneIndex.find(mSide + tag); }

    void straightenFinger(const std::string &finger, const Vector3 &direction) {
        for (const char number : { '1', '2', '3' }) {
            if (const std::optional<size_t> bone = find(finger + number)) {
                aim(bone, firstChildOf(mAvatar.skeleton, *bone), direction);
            }
        }
    }

    /** Turns a bone by the shortest way until the joint of @p next, or else its own X axis, lies in @p direction. */
    void aim(std::optional<size_t> bone, std::optional<size_t> next, const Vector3 &direction) {
        if (!bone) {
            return;
        }
        Vector3 along = mPose[next.value_or(*bone)].translation - mPose[*bone].translation;
        if (!std::isnormal(along.SquareLength())) {
            along = mPose[*bone].rotation * Vector3(1, 0, 0);
        }
        Matrix3 rotation;
        turn(*bone, Matrix3::FromToMatrix(along.Normalize(), direction, rotation));
    }

    void turnAbout(size_t bone, const Vector3 &axis, double angle) {
        Matrix3 rotation;
        turn(bone, Matrix3::Rotation(angle, axis, rotation));
    }

    void turn(size_t top, const Matrix3 &rotation) {
        const Vector3 joint = mPose[top].translation;
        const Rigid motion = { rotation, joint - rotation * joint };
        const std::vector<bool> isMoved = branchOf(mAvatar.skeleton, top);
        for (size_t bone = top; bone < mPose.size(); ++bone) {
            if (isMoved[bone]) {
                mPose[bone] = motion * mPose[bone];
            }
        }
    }

    const Avatar &mAvatar;
    std::vector<Rigid> &mPose;
    std::string mSide;
    Vector3 mOutwards;
};

/** Of the points that have a link to one of the bones that count. Infinite if there are none. */
double lowestHeightOf(const Mesh &mesh, const std::vector<Rigid> &pose, const std::vector<bool> &counts) {
    double lowest = HUGE_VAL;
    for (size_t i = 0; i < mesh.pointCount(); ++i) {
        const LinkRange links = mesh.linksOf(i);
        if (std::any_of(links.begin(), links.end(), [&](const Link &link) { return counts[link.bone]; })) {
            if (const std::optional<BoundPoint> point = bindPoint(links, pose)) {
                lowest = std::min(lowest, point->position.y);
            }
        }
    }
    return lowest;
}

} // namespace

std::vector<Rigid> tPoseOf(const Avatar &avatar, std::vector<Rigid> pose) {
    for (const bool isLeft : { true, false }) {
        SidePoser side(avatar, pose, isLeft);
        side.straightenArm();
        side.straightenLeg();
    }
    return pose;
}

double soleHeightOf(const Avatar &avatar, const std::vector<Rigid> &pose) {
    if (avatar.meshes.empty()) {
        return 0;
    }
    const Mesh &finest = avatar.meshes.front();
    double lowest = HUGE_VAL;
    // A tail or a hem may hang lower than the feet.
    for (const char *name : { "LFOT", "RFOT" }) {
        if (const auto foot = avatar.boneIndex.find(name)) {
            lowest = std::min(lowest, lowestHeightOf(finest, pose, branchOf(avatar.skeleton, *foot)));
        }
    }
    if (!std::isfinite(lowest)) {
        lowest = lowestHeightOf(finest, pose, std::vector<bool>(pose.size(), true));
    }
    return std::isfinite(lowest) ? lowest : 0;
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
