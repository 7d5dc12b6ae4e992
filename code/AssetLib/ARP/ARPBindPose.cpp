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

class BindPoseSolver {
public:
    BindPoseSolver(const Skeleton &skeleton, const std::vector<Mesh> &meshes, Budget &budget) : mSkeleton(skeleton) {
        budget.charge(skeleton.size(), sizeof(Rigid) + sizeof(BoneState), "the bind pose");
        mPose.resize(skeleton.size());
        mBones.resize(skeleton.size());
        collectSharedPoints(meshes, budget);
    }

    std::vector<Rigid> solve() {
        size_t firstUnsolved = 0;
        for (size_t left = mSkeleton.size(); left > 0; --left) {
            if (const std::optional<size_t> bone = bestToFit()) {
                settle(*bone, mBones[*bone].fit.solve(guessFor(*bone).rotation));
                continue;
            }
            while (mBones[firstUnsolved].isSolved) {
                ++firstUnsolved;
            }
            settle(firstUnsolved, guessFor(firstUnsolved));
        }
        return std::move(mPose);
    }

private:
    struct SharedPoint {
        LinkRange links;
        bool isPlaced = false;
    };

    struct BoneState {
        /** Its links, each with an index into mPoints. */
        std::vector<std::pair<const Link *, size_t>> links;
        /** Holds its points that other bones have placed. */
        RigidFit fit;
        size_t placedCount = 0;
        const SharedPoint *lastPlaced = nullptr;
        bool isQueued = false;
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

    // A point with one link says nothing about how bones lie to each other.
    void collectSharedPoints(const std::vector<Mesh> &meshes, const Budget &budget) {
        size_t linkCount = 0;
        for (const Mesh &mesh : meshes) {
            linkCount += mesh.links.size();
        }
        budget.expect(linkCount, 2 * (sizeof(SharedPoint) + sizeof(Candidate)), "the bind pose");
        for (const Mesh &mesh : meshes) {
            for (size_t point = 0; point < mesh.pointCount(); ++point) {
                if (const LinkRange links = mesh.linksOf(point); links.size() > 1) {
                    forEachWeightedLink(links,
                            [&](const Link &link) { mBones[link.bone].links.emplace_back(&link, mPoints.size()); });
                    mPoints.push_back({ links });
                }
            }
        }
    }

    // The queue keeps a bone's earlier, lower counts too. They come up only once it is solved.
    std::optional<size_t> bestToFit() {
        while (!mCandidates.empty() && mBones[mCandidates.top().bone].isSolved) {
            mCandidates.pop();
        }
        return mCandidates.empty() ? std::nullopt : std::optional(mCandidates.top().bone);
    }

    Rigid guessFor(size_t index) const {
        const Bone &bone = mSkeleton[index];
        return bone.parent == kNoParent ? localPoseOf(bone) : mPose[bone.parent] * localPoseOf(bone);
    }

    void settle(size_t bone, const Rigid &pose) {
        mPose[bone] = pose;
        mBones[bone].isSolved = true;
        std::vector<size_t> gained;
        for (const auto &[link, index] : mBones[bone].links) {
            if (!mPoints[index].isPlaced) {
                place(mPoints[index], pose * link->position, pose.rotation * usableNormal(*link), gained);
            }
        }
        for (const size_t other : gained) {
            mBones[other].isQueued = false;
            mCandidates.push({ mBones[other].placedCount, other });
        }
    }

    void place(SharedPoint &point, const Vector3 &position, const Vector3 &normal, std::vector<size_t> &gained) {
        point.isPlaced = true;
        forEachWeightedLink(point.links, [&](const Link &link) {
            BoneState &bone = mBones[link.bone];
            // Some files link a point to the same bone twice.
            if (bone.isSolved || std::exchange(bone.lastPlaced, &point) == &point) {
                return;
            }
            bone.fit.addPoint(link.position, position);
            bone.fit.addDirection(usableNormal(link), normal, kNormalWeight);
            if (++bone.placedCount >= kMinPointsToFit && !std::exchange(bone.isQueued, true)) {
                gained.push_back(link.bone);
            }
        });
    }

    const Skeleton &mSkeleton;
    std::vector<Rigid> mPose;
    std::vector<BoneState> mBones;
    std::vector<SharedPoint> mPoints;
    std::priority_queue<Candidate> mCandidates;
};

} // namespace

std::vector<Rigid> recoverBindPose(const Skeleton &skeleton, const std::vector<Mesh> &meshes, Budget &budget) {
    return BindPoseSolver(skeleton, meshes, budget).solve();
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
