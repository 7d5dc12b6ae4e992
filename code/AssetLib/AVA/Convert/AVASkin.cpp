// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVASkin.h"

#include <utility>

namespace Assimp::Legacy::AVA {

Skin::Skin(const Surface &surface, Skeleton &skeleton, bool ofControlPoints, SceneBuilder &scene) :
        mSurface(surface), mSkeleton(skeleton), mOfControlPoints(ofControlPoints), mScene(scene),
        mNumbersInMesh(skeleton.jointCount(), kNone) {
    if (!ofControlPoints) {
        skeleton.followHooks(surface.hooks());
    }
}

const Weights &Skin::cornerWeights(size_t patch, size_t side) const {
    return mSkeleton.weightsOf(mSurface.corner(patch, side));
}

/** Calls @p visit with the weights of each corner, and of each hook on a side. */
template <typename Visit>
void Skin::forEachVertexOf(size_t patch, const Visit &visit) const {
    for (size_t side = 0; side < kSides; ++side) {
        visit(cornerWeights(patch, side));
        const uint32_t curve = mSurface.use(patch, side).curve;
        for (uint32_t span = 1; curve != kNone && span < mSurface.curve(curve).spanCount; ++span) {
            visit(mSkeleton.weightsOf(mSurface.curve(mSurface.curve(curve).firstSpan + span).ends[0]));
        }
    }
}

uint64_t Skin::mostWeights(size_t patch) const {
    uint64_t claims = 0;
    forEachVertexOf(patch, [&](const Weights &weights) { claims += weights.size(); });
    return std::min<uint64_t>(claims, mSkeleton.jointCount());
}

std::vector<Flex> Skin::flexes() const {
    // Comparing the weights takes about as long as making them, so a blow-up is refused first.
    Budget trial = mScene.context().budget;
    for (size_t patch = 0; patch < mSurface.patchCount(); ++patch) {
        trial.charge(mostWeights(patch), kSides * sizeof(aiVertexWeight), "the skin weights");
    }
    std::vector<Flex> flexes(mSurface.patchCount());
    for (size_t patch = 0; patch < flexes.size(); ++patch) {
        for (size_t side = 0; side < kSides; ++side) {
            double change = 0;
            forEachJoint(cornerWeights(patch, side), cornerWeights(patch, side + 1),
                    [&](uint32_t, double from, double to) { change += std::max(to - from, 0.0); });
            double &flex = side % 2 == 0 ? flexes[patch].u : flexes[patch].v;
            flex = std::max(flex, change);
        }
    }
    return flexes;
}

void Skin::startMesh(const std::vector<uint32_t> &patches) {
    mBuilder = std::make_unique<SkinBuilder>(mScene);
    for (const uint32_t joint : mJointsInMesh) {
        mNumbersInMesh[joint] = kNone;
    }
    mJointsInMesh.clear();
    for (const uint32_t patch : patches) {
        forEachVertexOf(patch, [&](const Weights &weights) {
            for (const JointWeight &each : weights) {
                if (std::exchange(mNumbersInMesh[each.joint], 0) == kNone) {
                    mJointsInMesh.push_back(each.joint);
                }
            }
        });
    }
    // With one order in every mesh, a player rounds its sums alike on both sides of a seam.
    std::sort(mJointsInMesh.begin(), mJointsInMesh.end());
    for (uint32_t number = 0; number < mJointsInMesh.size(); ++number) {
        mNumbersInMesh[mJointsInMesh[number]] = number;
    }
}

void Skin::addVertices(size_t patch, const PatchMesh &part) {
    for (const BorderMix &mix : part.border) {
        addVertex(mSkeleton.weightsOf(mix.vertices[0]), mSkeleton.weightsOf(mix.vertices[1]), mix.share);
    }
    const std::array corners = { &cornerWeights(patch, 0), &cornerWeights(patch, 1), &cornerWeights(patch, 2),
        &cornerWeights(patch, 3) };
    Weights firstRow;
    Weights lastRow;
    for (size_t i = part.border.size(); i < part.parameters.size(); ++i) {
        const Parameters shares = sharesAt(patch, part.parameters[i]);
        mixWeights(*corners[0], *corners[1], shares.u, firstRow);
        mixWeights(*corners[3], *corners[2], shares.u, lastRow);
        addVertex(firstRow, lastRow, shares.v);
    }
}

double Skin::shareAlong(size_t patch, size_t side, double t) const {
    const auto [curve, reversed] = mSurface.use(patch, side);
    if (curve == kNone) {
        return eased(t);
    }
    return reversed ? 1 - mSurface.curve(curve).shareAt(1 - t) : mSurface.curve(curve).shareAt(t);
}

// A side that is part of a longer curve has a blend of its own, which fades across the patch.
Parameters Skin::sharesAt(size_t patch, Parameters at) const {
    if (mOfControlPoints) {
        return { std::round(at.u), std::round(at.v) };
    }
    const auto fade = [](double first, double second, double t) { return first + (second - first) * t; };
    return { fade(shareAlong(patch, 0, at.u), 1 - shareAlong(patch, 2, 1 - at.u), at.v),
        fade(1 - shareAlong(patch, 3, 1 - at.v), shareAlong(patch, 1, at.v), at.u) };
}

void Skin::addVertex(const Weights &first, const Weights &second, double share) {
    forEachJoint(first, second, [&](uint32_t joint, double ofFirst, double ofSecond) {
        mBuilder->add(mNumbersInMesh[joint], static_cast<float>(ofFirst * (1 - share) + ofSecond * share));
    });
    mBuilder->endVertex();
}

void Skin::applyTo(aiMesh &mesh) {
    // Every vertex has a weight, so no rest joint is asked for.
    mBuilder->applyTo(
            mesh, [&](uint32_t number) { return mSkeleton.joint(mJointsInMesh[number]); }, nullptr);
    mBuilder.reset();
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
