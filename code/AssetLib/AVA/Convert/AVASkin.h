// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVASkeleton.h"
#include "AssetLib/AVA/Maths/AVATessellator.h"

namespace Assimp::Legacy::AVA {

/**
 * Spreads the bones of each patch's corners over its vertices, one mesh after another. A place on a side depends only
 * on the two ends of its span, so neighbouring patches stay joined in any pose.
 */
class Skin {
public:
    /** @param ofControlPoints Whether the vertices will be control points, which follow their nearest corner. */
    Skin(const Surface &surface, Skeleton &skeleton, bool ofControlPoints, SceneBuilder &scene);

    /** No vertex of @p patch gets more weights than this. */
    uint64_t mostWeights(size_t patch) const;

    /** For each patch. */
    std::vector<Flex> flexes() const;

    /** Starts a mesh made of these patches. */
    void startMesh(const std::vector<uint32_t> &patches);

    /** Weights the mesh's next vertices, which are those of @p part. */
    void addVertices(size_t patch, const PatchMesh &part);

    /** Gives @p mesh its bones, in the order of the file. */
    void applyTo(aiMesh &mesh);

private:
    const Weights &cornerWeights(size_t patch, size_t side) const;
    template <typename Visit>
    void forEachVertexOf(size_t patch, const Visit &visit) const;
    double shareAlong(size_t patch, size_t side, double t) const;
    Parameters sharesAt(size_t patch, Parameters at) const;
    void addVertex(const Weights &first, const Weights &second, double share);

    const Surface &mSurface;
    Skeleton &mSkeleton;
    bool mOfControlPoints;
    SceneBuilder &mScene;
    std::unique_ptr<SkinBuilder> mBuilder;
    /** Each mesh numbers its own joints, so that it costs nothing for those of the others. */
    std::vector<uint32_t> mJointsInMesh;
    std::vector<uint32_t> mNumbersInMesh;
};

} // namespace Assimp::Legacy::AVA
