// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPBindPose.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <queue>
#include <tuple>
#include <utility>

namespace Assimp::Legacy::ARP {

namespace {

constexpr double kNormalWeight = 0.001;
constexpr size_t kMinPointsToFit = 2;

Rigid localPoseOf(const Bone &bone) {
    return { matrixOf(bone.rotation), bone.translation };
}

Vector3 usableNormal(const Link &link) {
    return isFinite(link.normal) ? link.normal : aiVector3D();
}

// Links without weight often name a far-away bone, with a position that belongs to no pose.
template <typename Visit>
void forEachWeightedLink(LinkRange links, const Visit &visit) {
    for (const Link &link : links) {
        if (link.weight > 0) {
            visit(link);
        }
    }
}

Rigid inheritedPose(const Bone &bone, const std::vector<Rigid> &pose) {
    return bone.parent == kNoParent ? localPoseOf(bone) : pose[bone.parent] * localPoseOf(bone);
}

/** The points that have several links. One with a single link says nothing about how bones lie to each other. */
struct SharedPoints {
    SharedPoints(size_t boneCount, const std::vector<Mesh> &meshes) : linksOfBone(boneCount) {
        for (const Mesh &mesh : meshes) {
            for (size_t point = 0; point < mesh.pointCount(); ++point) {
                if (const LinkRange links = mesh.linksOf(point); links.size() > 1) {
                    forEachWeightedLink(links,
                            [&](const Link &link) { linksOfBone[link.bone].emplace_back(&link, points.size()); });
                    points.push_back(links);
                }
            }
        }
    }

    std::vector<LinkRange> points;
    /** Each with an index into the points. */
    std::vector<std::vector<std::pair<const Link *, size_t>>> linksOfBone;
};

/** Places the bones one by one, always that which has the most points in place. */
class BindPoseSolver {
public:
    BindPoseSolver(const Skeleton &skeleton, const SharedPoints &shared) :
            mSkeleton(skeleton), mShared(shared), mPose(skeleton.size()), mBones(skeleton.size()),
            mIsPlaced(shared.points.size()) {}

    std::vector<Rigid> solve() {
        size_t firstUnsolved = 0;
        for (size_t left = mSkeleton.size(); left > 0; --left) {
            if (const std::optional<size_t> bone = bestToFit()) {
                settle(*bone, mBones[*bone].fit.solve(inheritedPose(mSkeleton[*bone], mPose).rotation));
                continue;
            }
            while (mBones[firstUnsolved].isSolved) {
                ++firstUnsolved;
            }
            settle(firstUnsolved, poseAtJoint(firstUnsolved));
        }
        return std::move(mPose);
    }

private:
    struct BoneState {
        /** Holds its points that other bones have placed. */
        RigidFit fit;
        size_t placedCount = 0;
        size_t lastPlaced = SIZE_MAX;
        bool hasGained = false;
        bool isSolved = false;
    };

    /** The greatest has the most placed points, and of those the first in the skeleton. */
    struct Candidate {
        size_t placedCount;
        size_t bone;
        bool operator<(const Candidate &other) const {
            return std::tie(placedCount, other.bone) < std::tie(other.placedCount, bone);
        }
    };

    // The queue keeps a bone's earlier, lower counts too. They come up only once it is solved.
    std::optional<size_t> bestToFit() {
        while (!mCandidates.empty() && mBones[mCandidates.top().bone].isSolved) {
            mCandidates.pop();
        }
        return mCandidates.empty() ? std::nullopt : std::optional(mCandidates.top().bone);
    }

    // For a bone with too few placed points to fit. If it has one, its joint serves as a second, and a less sure one.
    Rigid poseAtJoint(size_t bone) {
        constexpr double kJointWeight = 1e-4;
        const Rigid inherited = inheritedPose(mSkeleton[bone], mPose);
        RigidFit &fit = mBones[bone].fit;
        if (!fit.hasPoints()) {
            return inherited;
        }
        fit.addPoint(Vector3(), inherited.translation, kJointWeight);
        return fit.solve(inherited.rotation);
    }

    void settle(size_t bone, const Rigid &pose) {
        mPose[bone] = pose;
        mBones[bone].isSolved = true;
        std::vector<size_t> gainers;
        for (const auto &[link, point] : mShared.linksOfBone[bone]) {
            if (!mIsPlaced[point]) {
                place(point, pose * link->position, pose.rotation * usableNormal(*link), gainers);
            }
        }
        for (const size_t gainer : gainers) {
            mBones[gainer].hasGained = false;
            mCandidates.push({ mBones[gainer].placedCount, gainer });
        }
    }

    void place(size_t point, const Vector3 &position, const Vector3 &normal, std::vector<size_t> &gainers) {
        mIsPlaced[point] = true;
        forEachWeightedLink(mShared.points[point], [&](const Link &link) {
            BoneState &bone = mBones[link.bone];
            // Some files link a point to the same bone twice.
            if (bone.isSolved || std::exchange(bone.lastPlaced, point) == point) {
                return;
            }
            bone.fit.addPoint(link.position, position);
            bone.fit.addDirection(usableNormal(link), normal, kNormalWeight);
            if (++bone.placedCount >= kMinPointsToFit && !std::exchange(bone.hasGained, true)) {
                gainers.push_back(link.bone);
            }
        });
    }

    const Skeleton &mSkeleton;
    const SharedPoints &mShared;
    std::vector<Rigid> mPose;
    std::vector<BoneState> mBones;
    std::vector<bool> mIsPlaced;
    std::priority_queue<Candidate> mCandidates;
};

/** Fits bones again to where their neighbours put their points, minding most the points that are furthest off. */
class BindPoseRefiner {
public:
    BindPoseRefiner(const SharedPoints &shared, std::vector<Rigid> &pose) :
            mShared(shared), mPose(pose), mSums(shared.points.size()) {
        for (size_t point = 0; point < mSums.size(); ++point) {
            forEachWeightedLink(shared.points[point], [&](const Link &link) {
                mSums[point].position += (pose[link.bone] * link.position) * double(link.weight);
                mSums[point].weight += link.weight;
            });
        }
    }

    void refine(const Skeleton &skeleton, double tolerance) {
        constexpr int kSweeps = 8;
        std::vector<size_t> misfits;
        for (size_t bone = 0; bone < skeleton.size(); ++bone) {
            if (skeleton[bone].parent != kNoParent && mShared.linksOfBone[bone].size() >= kMinPointsToFit &&
                    worstError(bone) > tolerance) {
                misfits.push_back(bone);
            }
        }
        for (int sweep = 0; sweep < kSweeps; ++sweep) {
            std::for_each(misfits.begin(), misfits.end(), [&](size_t bone) { refit(bone); });
        }
        for (size_t bone = 0; !misfits.empty() && bone < skeleton.size(); ++bone) {
            if (mShared.linksOfBone[bone].empty()) {
                mPose[bone] = inheritedPose(skeleton[bone], mPose);
            }
        }
    }

private:
    struct WeightedSum {
        Vector3 position;
        double weight = 0;
    };

    /** From where a link puts its point to where all the links do, times its share of the weight. */
    Vector3 errorOf(const Link &link, size_t point) const {
        const double scale = 1 / mSums[point].weight;
        return (mSums[point].position * scale - mPose[link.bone] * link.position) * (link.weight * scale);
    }

    double worstError(size_t bone) const {
        double worstSquare = 0;
        for (const auto &[link, point] : mShared.linksOfBone[bone]) {
            worstSquare = std::max(worstSquare, errorOf(*link, point).SquareLength());
        }
        return std::sqrt(worstSquare);
    }

    // One step of reweighted least squares, toward the least sum of the errors' fourth powers.
    void refit(size_t bone) {
        constexpr double kStepSize = 1.0 / 3; // Newton's step for that power. A whole one overshoots.
        constexpr double kLeastLeverage = 1e-6;
        const Rigid before = mPose[bone];
        RigidFit fit;
        for (const auto &[link, point] : mShared.linksOfBone[bone]) {
            const Vector3 error = errorOf(*link, point);
            const double share = link->weight / mSums[point].weight;
            const double leverage = share * (1 - share); // How much the error changes as the bone moves.
            if (const double weight = leverage * leverage * error.SquareLength();
                    weight > 0 && leverage > kLeastLeverage) {
                fit.addPoint(link->position, before * link->position + error * (kStepSize / leverage), weight);
                fit.addDirection(usableNormal(*link), before.rotation * usableNormal(*link), weight * kNormalWeight);
            }
        }
        if (fit.hasPoints()) {
            mPose[bone] = fit.solve(before.rotation);
        }
        for (const auto &[link, point] : mShared.linksOfBone[bone]) {
            mSums[point].position += (mPose[bone] * link->position - before * link->position) * double(link->weight);
        }
    }

    const SharedPoints &mShared;
    std::vector<Rigid> &mPose;
    std::vector<WeightedSum> mSums;
};

} // namespace

std::vector<Rigid> recoverBindPose(
        const Skeleton &skeleton, const std::vector<Mesh> &meshes, double tolerance, Budget &budget) {
    constexpr size_t kWorkingBytesPerLink = 64;
    budget.charge(skeleton.size(), sizeof(Rigid), "the bind pose");
    size_t linkCount = 0;
    for (const Mesh &mesh : meshes) {
        linkCount += mesh.links.size();
    }
    budget.expect(linkCount, kWorkingBytesPerLink, "the bind pose");

    const SharedPoints shared(skeleton.size(), meshes);
    std::vector<Rigid> pose = BindPoseSolver(skeleton, shared).solve();
    BindPoseRefiner(shared, pose).refine(skeleton, tolerance);
    return pose;
}

std::optional<BoundPoint> bindPoint(LinkRange links, const std::vector<Rigid> &pose) {
    BoundPoint point;
    double total = 0;
    forEachWeightedLink(links, [&](const Link &link) {
        const double weight = link.weight;
        point.position += (pose[link.bone] * link.position) * weight;
        point.normal += (pose[link.bone].rotation * usableNormal(link)) * weight;
        total += weight;
    });
    if (total == 0) {
        return std::nullopt;
    }
    point.position *= 1 / total;
    if (links.size() > 1) {
        forEachWeightedLink(links, [&](const Link &link) {
            point.error += (pose[link.bone] * link.position - point.position).Length() * link.weight / total;
        });
    }
    return point;
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
