// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVAConverter.h"
#include "AVASkin.h"

namespace Assimp::Legacy::AVA {

/** Turns groups of patches into meshes, as finely as the options ask. */
class MeshMaker {
public:
    /** Fails if the meshes of all the patches would not fit the budget. */
    MeshMaker(const Document &document, const Surface &surface, Skeleton &skeleton, SceneBuilder &scene);

    /** Null if none of the patches has any area. */
    std::unique_ptr<aiMesh> make(const PatchGroup &group, const Textures &textures, const std::string &name);

private:
    void chooseDensities(const Surface &surface);
    void checkBudget() const;
    uint64_t vertexCount(size_t patch) const;
    uint64_t faceCount(size_t patch) const;
    std::unique_ptr<aiMesh> newEmptyMesh(const PatchGroup &group, const std::string &name);
    void append(aiMesh &mesh, size_t patch, const PatchMesh &part, const Textures &textures);

    const Document &mDocument;
    ImportContext &mContext;
    const bool mControlGrids;
    Densities mDensities;
    Tessellator mTessellator;
    std::optional<Skin> mSkin;
    /** Those of the mesh being made. */
    std::vector<unsigned> mIndices;
    size_t mPatchesDone = 0;
};

} // namespace Assimp::Legacy::AVA
