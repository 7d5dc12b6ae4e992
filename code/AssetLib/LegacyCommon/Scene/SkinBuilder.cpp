// SPDX-License-Identifier: BSD-3-Clause
#include "SkinBuilder.h"

#include "Arrays.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <numeric>

namespace Assimp::Legacy {

void SkinBuilder::endVertex() {
    constexpr double kRoundingInSum = 0.01;
    const size_t count = mInfluences.size() - mVertexStart;
    if (count == 0) {
        mUnbound.push_back(mVertex);
    } else {
        double sum = 0;
        bool jointsRise = true;
        for (size_t i = mVertexStart; i < mInfluences.size(); ++i) {
            sum += mInfluences[i].weight;
            jointsRise = jointsRise && (i == mVertexStart || mInfluences[i - 1].joint < mInfluences[i].joint);
        }
        mUnevenSums += std::abs(sum - 1) > kRoundingInSum ? 1U : 0U;
        bool vanished = false;
        for (size_t i = mVertexStart; i < mInfluences.size(); ++i) {
            mInfluences[i].weight = static_cast<float>(mInfluences[i].weight / sum);
            vanished = vanished || mInfluences[i].weight == 0;
        }
        if (!jointsRise || vanished) {
            mergeRepeatedJoints();
        }
    }
    mVertexStart = mInfluences.size();
    ++mVertex;
}

void SkinBuilder::mergeRepeatedJoints() {
    const auto first = mInfluences.begin() + static_cast<std::ptrdiff_t>(mVertexStart);
    std::sort(first, mInfluences.end(), [](const Influence &a, const Influence &b) { return a.joint < b.joint; });
    auto kept = first;
    for (auto next = first; next != mInfluences.end(); ++next) {
        if (kept != first && (kept - 1)->joint == next->joint) {
            (kept - 1)->weight = std::min((kept - 1)->weight + next->weight, 1.0F);
        } else if (next->weight > 0) {
            *kept++ = *next;
        }
    }
    mInfluences.erase(kept, mInfluences.end());
}

void SkinBuilder::applyTo(
        aiMesh &mesh, const std::function<SkinJoint(uint32_t)> &jointAt, const std::function<SkinJoint()> &restJoint) {
    Warnings &warnings = mScene.context().warnings;
    warnings.addFor(
            mesh.mName.C_Str(), "a skin weight that is negative or not a finite number was dropped", mInvalidWeights);
    warnings.addFor(mesh.mName.C_Str(), "the skin weights of a vertex were scaled to sum to 1", mUnevenSums);

    std::vector<size_t> weightCounts;
    for (const Influence &influence : mInfluences) {
        if (influence.joint >= weightCounts.size()) {
            weightCounts.resize(size_t(influence.joint) + 1);
        }
        ++weightCounts[influence.joint];
    }
    // A mesh that uses only the last of many joints takes time for them all, and the budget is what bounds it.
    mScene.context().budget.charge(weightCounts.size(), 2 * sizeof(size_t), "the skin weights");
    std::vector<std::unique_ptr<aiBone>> bones;
    const auto addBone = [&](const SkinJoint &joint, size_t weightCount) {
        return bones.emplace_back(mScene.newBone(joint.node, joint.offset, weightCount))->mWeights;
    };
    std::vector<aiVertexWeight *> nextWeight(weightCounts.size());
    for (uint32_t joint = 0; joint < weightCounts.size(); ++joint) {
        if (weightCounts[joint] != 0) {
            nextWeight[joint] = addBone(jointAt(joint), weightCounts[joint]);
        }
    }
    for (const Influence &influence : mInfluences) {
        *nextWeight[influence.joint]++ = aiVertexWeight(influence.vertex, influence.weight);
    }
    if (!mUnbound.empty()) {
        std::transform(mUnbound.begin(), mUnbound.end(), addBone(restJoint(), mUnbound.size()),
                [](unsigned vertex) { return aiVertexWeight(vertex, 1); });
    }
    for (const auto &bone : bones) {
        if (!isFinite(bone->mOffsetMatrix)) {
            fail("mesh ", inQuotes(mesh.mName.C_Str()), ": a bind matrix has a value that is not a finite number");
        }
    }
    moveToArray(std::move(bones), mesh.mBones, mesh.mNumBones);
}

} // namespace Assimp::Legacy
