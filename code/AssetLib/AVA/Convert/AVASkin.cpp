// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVASkin.h"

#include <utility>

namespace Assimp::Legacy::AVA {

Skin::Skin(Skeleton &skeleton, bool ofControlPoints, SceneBuilder &scene) :
        mSkeleton(skeleton), mOfControlPoints(ofControlPoints), mScene(scene),
        mNumbersInMesh(skeleton.jointCount(), kNone) {}

uint64_t Skin::mostWeights(const Patch &patch) const {
    uint64_t claims = 0;
    for (const uint32_t corner : patch.corners) {
        claims += mSkeleton.jointsOf(corner).count;
    }
    return std::min<uint64_t>(claims, mSkeleton.jointCount());
}

void Skin::startMesh(const Document &document, const std::vector<uint32_t> &patches) {
    mBuilder = std::make_unique<SkinBuilder>(mScene);
    for (const uint32_t joint : mJointsInMesh) {
        mNumbersInMesh[joint] = kNone;
    }
    mJointsInMesh.clear();
    for (const uint32_t patch : patches) {
        for (const uint32_t corner : document.patches[patch].corners) {
            for (const uint32_t joint : mSkeleton.jointsOf(corner)) {
                if (std::exchange(mNumbersInMesh[joint], 0) == kNone) {
                    mJointsInMesh.push_back(joint);
                }
            }
        }
    }
    // With one order in every mesh, a player rounds its sums alike on both sides of a seam.
    std::sort(mJointsInMesh.begin(), mJointsInMesh.end());
    for (uint32_t number = 0; number < mJointsInMesh.size(); ++number) {
        mNumbersInMesh[mJointsInMesh[number]] = number;
    }
}

void Skin::addVertices(const Patch &patch, const std::vector<Parameters> &places) {
    findShares(patch);
    for (const Parameters &at : places) {
        const double s = ease(at.u);
        const double t = ease(at.v);
        for (const auto &[joint, of] : mShares) {
            const double weight = (of[0] * (1 - s) + of[1] * s) * (1 - t) + (of[3] * (1 - s) + of[2] * s) * t;
            mBuilder->add(joint, static_cast<float>(weight));
        }
        mBuilder->endVertex();
    }
}

// The sum of the last two Bernstein weights: what the surface does if each control point follows its nearest corner.
double Skin::ease(double t) const {
    return mOfControlPoints ? std::round(t) : t * t * (3 - 2 * t);
}

void Skin::findShares(const Patch &patch) {
    std::vector<std::pair<uint32_t, size_t>> claims;
    for (size_t corner = 0; corner < kSides; ++corner) {
        for (const uint32_t joint : mSkeleton.jointsOf(patch.corners[corner])) {
            claims.emplace_back(mNumbersInMesh[joint], corner);
        }
    }
    std::sort(claims.begin(), claims.end());
    mShares.clear();
    for (const auto &[joint, corner] : claims) {
        if (mShares.empty() || mShares.back().joint != joint) {
            mShares.push_back({ joint, {} });
        }
        mShares.back().ofCorner[corner] = 1 / double(mSkeleton.jointsOf(patch.corners[corner]).count);
    }
}

void Skin::applyTo(aiMesh &mesh) {
    // Every vertex has a weight, so no rest joint is asked for.
    mBuilder->applyTo(
            mesh, [&](uint32_t number) { return mSkeleton.joint(mJointsInMesh[number]); }, nullptr);
    mBuilder.reset();
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
