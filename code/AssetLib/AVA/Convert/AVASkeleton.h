// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/Maths/AVAHooks.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::AVA {

struct JointWeight {
    uint32_t joint;
    double weight;
};

/** In rising order of joint. They sum to 1. */
using Weights = std::vector<JointWeight>;

/** Calls @p visit(joint, its weight in @p a, its weight in @p b) for each joint of either, in rising order. */
template <typename Visit>
void forEachJoint(const Weights &a, const Weights &b, const Visit &visit) {
    for (auto inA = a.begin(), inB = b.begin(); inA != a.end() || inB != b.end();) {
        const uint32_t joint = std::min(inA != a.end() ? inA->joint : kNone, inB != b.end() ? inB->joint : kNone);
        const double ofA = inA != a.end() && inA->joint == joint ? (inA++)->weight : 0;
        const double ofB = inB != b.end() && inB->joint == joint ? (inB++)->weight : 0;
        visit(joint, ofA, ofB);
    }
}

/** Sets @p mixed to @p share of @p b, and the rest of @p a. */
void mixWeights(const Weights &a, const Weights &b, double share, Weights &mixed);

/** Makes nodes of a document's bones, and knows which of them each vertex follows. */
class Skeleton {
public:
    Skeleton(const Document &document, const Box &modelBounds, SceneBuilder &scene);

    /** Whether any bone claims a vertex. If none does, the meshes have no skin. */
    bool movesVertices() const { return !mWeights.empty(); }

    /** Makes each hook move with the curve that it lies on, whatever bone claims it. */
    void followHooks(const Hooks &hooks);

    /** The joints are the bones, then one that never moves, for the vertices that no bone claims. */
    size_t jointCount() const { return mJoints.size() + 1; }
    const Weights &weightsOf(uint32_t vertex) const { return mWeights[vertex].empty() ? mStill : mWeights[vertex]; }
    SkinJoint joint(uint32_t index);

private:
    void addNodes(const Document &document, const Box &modelBounds);
    void collectClaims(const Document &document);

    SceneBuilder &mScene;
    NodeId mRoot = SceneBuilder::kRoot;
    std::vector<SkinJoint> mJoints;
    const Weights mStill;
    std::optional<NodeId> mStillNode;
    /** For each vertex; empty for one that no bone claims. */
    std::vector<Weights> mWeights;
};

} // namespace Assimp::Legacy::AVA
