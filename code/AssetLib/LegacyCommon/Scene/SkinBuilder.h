// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneBuilder.h"

#include <cmath>
#include <functional>

namespace Assimp::Legacy {

/** A node that vertices follow, with the matrix from the mesh's space to the node's at the time of binding. */
struct SkinJoint {
    NodeId node;
    aiMatrix4x4 offset;
};

/** Turns influences, given vertex by vertex, into aiBones whose weights sum to 1. */
class SkinBuilder {
public:
    explicit SkinBuilder(SceneBuilder &scene) : mScene(scene) {}

    /** Adds an influence to the current vertex. Weights of one joint add up, and those not above 0 are dropped. */
    void add(uint32_t joint, float weight) {
        if (weight > 0 && std::isfinite(weight)) {
            mInfluences.push_back({ joint, mVertex, weight });
        } else if (weight != 0) {
            ++mInvalidWeights;
        }
    }

    /** Moves on to the next vertex. */
    void endVertex();

    /** Whether some vertex had no influence. */
    bool hasUnboundVertices() const { return !mUnbound.empty(); }

    /**
     * Gives @p mesh a bone for each joint that has a weight; @p jointAt describes those, and must give each its own
     * node. Vertices without influence follow @p restJoint, which is asked for only if there are any: skinning would
     * otherwise pull them to the origin.
     */
    void applyTo(aiMesh &mesh, const std::function<SkinJoint(uint32_t)> &jointAt,
            const std::function<SkinJoint()> &restJoint);

private:
    struct Influence {
        uint32_t joint;
        unsigned vertex;
        float weight;
    };

    void mergeRepeatedJoints();

    SceneBuilder &mScene;
    std::vector<Influence> mInfluences;
    std::vector<unsigned> mUnbound;
    size_t mVertexStart = 0;
    unsigned mVertex = 0;
    size_t mInvalidWeights = 0;
    size_t mUnevenSums = 0;
};

} // namespace Assimp::Legacy
