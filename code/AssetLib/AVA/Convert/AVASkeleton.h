// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"
#include "AssetLib/LegacyCommon/Scene/SkinBuilder.h"

namespace Assimp::Legacy::AVA {

/** Makes nodes of a document's bones, and knows which of them each vertex follows. */
class Skeleton {
public:
    /** A range of joints, in rising order. */
    struct Claims {
        const uint32_t *begin() const { return first; }
        const uint32_t *end() const { return first + count; }

        const uint32_t *first;
        size_t count;
    };

    Skeleton(const Document &document, const Box &modelBounds, SceneBuilder &scene);

    /** Whether any bone claims a vertex. If none does, the meshes have no skin. */
    bool movesVertices() const { return !mClaims.empty(); }

    /** The joints are the bones, then one that never moves, for the vertices that no bone claims. */
    size_t jointCount() const { return mJoints.size() + 1; }
    Claims jointsOf(uint32_t vertex) const;
    SkinJoint joint(uint32_t index);

private:
    void addNodes(const Document &document, const Box &modelBounds);
    void collectClaims(const Document &document);

    SceneBuilder &mScene;
    NodeId mRoot = SceneBuilder::kRoot;
    std::vector<SkinJoint> mJoints;
    uint32_t mStillJoint;
    std::optional<NodeId> mStillNode;
    /** The bones that claim each vertex, one vertex after another. */
    std::vector<uint32_t> mClaims;
    std::vector<size_t> mClaimStarts;
};

} // namespace Assimp::Legacy::AVA
