// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Transforms.h"

#include <assimp/mesh.h>

#include <string>
#include <unordered_map>

namespace Assimp::Legacy::Export {

/** Compares matrices by what they do to a mesh, which needs no unit of length. */
class MeshBox {
public:
    explicit MeshBox(const aiMesh &mesh);

    bool movesAlike(const Matrix &a, const Matrix &b, double tolerance = 1e-4) const;

private:
    Vector mLow;
    Vector mHigh;
};

/** One offset matrix for each joint, shared by several meshes. */
class BindPose {
public:
    /** The matrix that moves @p mesh to where these offsets fit it; nothing if it was bound in another pose. */
    std::optional<Matrix> shapeOf(const aiMesh &mesh) const;

    /** Takes from @p mesh, which @p shape will move, the offsets of the joints that have none yet. */
    void add(const aiMesh &mesh, const Matrix &shape);

    /** Null if no mesh has the joint. */
    const Matrix *offsetOf(const std::string &joint) const;

private:
    std::unordered_map<std::string, Matrix> mOffsets;
};

} // namespace Assimp::Legacy::Export
