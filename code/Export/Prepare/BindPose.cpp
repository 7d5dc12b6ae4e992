// SPDX-License-Identifier: BSD-3-Clause
#include "BindPose.h"

#include "SceneEdit.h"

namespace Assimp::Legacy::Export {

MeshBox::MeshBox(const aiMesh &mesh) : mLow(mesh.mVertices[0]), mHigh(mLow) {
    for (const aiVector3D &vertex : Items(mesh.mVertices, mesh.mNumVertices)) {
        for (unsigned axis = 0; axis < 3; ++axis) {
            mLow[axis] = std::min(mLow[axis], double(vertex[axis]));
            mHigh[axis] = std::max(mHigh[axis], double(vertex[axis]));
        }
    }
}

bool MeshBox::movesAlike(const Matrix &a, const Matrix &b, double tolerance) const {
    const double allowed = tolerance * movedDirection(a, mHigh - mLow).Length();
    for (unsigned bits = 0; bits < 8; ++bits) {
        const auto pick = [&](unsigned axis) { return (bits >> axis & 1U) != 0 ? mHigh[axis] : mLow[axis]; };
        const Vector corner(pick(0), pick(1), pick(2));
        if ((a * corner - b * corner).Length() > allowed) {
            return false;
        }
    }
    return true;
}

std::optional<Matrix> BindPose::shapeOf(const aiMesh &mesh) const {
    const MeshBox box(mesh);
    std::optional<Matrix> shape;
    for (const aiBone *bone : bonesOf(mesh)) {
        const Matrix *known = offsetOf(bone->mName.C_Str());
        if (known == nullptr || isWeightless(*bone)) {
            continue;
        }
        const Matrix own = bone->mOffsetMatrix;
        if (!shape) {
            shape = box.movesAlike(own, *known) ? Matrix() : inverseOf(*known).value_or(Matrix()) * own;
        }
        if (!box.movesAlike(own, *known * *shape)) {
            return std::nullopt;
        }
    }
    return !shape || inverseOf(*shape) ? std::optional(shape.value_or(Matrix())) : std::nullopt;
}

void BindPose::add(const aiMesh &mesh, const Matrix &shape) {
    const Matrix back = inverseOf(shape).value_or(Matrix());
    for (const aiBone *bone : bonesOf(mesh)) {
        Matrix offset = Matrix(bone->mOffsetMatrix) * back;
        offset.d1 = offset.d2 = offset.d3 = 0; // Inverting leaves rounding here, which glTF forbids.
        offset.d4 = 1;
        if (!isWeightless(*bone)) {
            mOffsets.emplace(bone->mName.C_Str(), offset);
        }
    }
}

const Matrix *BindPose::offsetOf(const std::string &joint) const {
    const auto found = mOffsets.find(joint);
    return found != mOffsets.end() ? &found->second : nullptr;
}

} // namespace Assimp::Legacy::Export
