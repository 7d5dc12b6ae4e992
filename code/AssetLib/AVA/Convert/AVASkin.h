// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVASkeleton.h"

namespace Assimp::Legacy::AVA {

/**
 * Spreads the bones of each patch's corners over its vertices, one mesh after another. A place on a side depends only
 * on that side's two ends, so neighbouring patches stay joined in any pose.
 */
class Skin {
public:
    /** @param ofControlPoints Whether the vertices will be control points, which follow their nearest corner. */
    Skin(Skeleton &skeleton, bool ofControlPoints, SceneBuilder &scene);

    /** No vertex of @p patch gets more weights than this. */
    uint64_t mostWeights(const Patch &patch) const;

    /** Starts a mesh made of these patches of @p document. */
    void startMesh(const Document &document, const std::vector<uint32_t> &patches);

    /** Weights the mesh's next vertices, which lie at @p places on @p patch. */
    void addVertices(const Patch &patch, const std::vector<Parameters> &places);

    /** Gives @p mesh its bones, in the order of the file. */
    void applyTo(aiMesh &mesh);

private:
    /** How much of each corner of a patch follows one joint. */
    struct Share {
        uint32_t joint;
        std::array<double, kSides> ofCorner;
    };

    void findShares(const Patch &patch);
    double ease(double t) const;

    Skeleton &mSkeleton;
    bool mOfControlPoints;
    SceneBuilder &mScene;
    std::unique_ptr<SkinBuilder> mBuilder;
    std::vector<Share> mShares;
    /** Each mesh numbers its own joints, so that it costs nothing for those of the others. */
    std::vector<uint32_t> mJointsInMesh;
    std::vector<uint32_t> mNumbersInMesh;
};

} // namespace Assimp::Legacy::AVA
