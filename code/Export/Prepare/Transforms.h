// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/types.h>

#include <optional>

namespace Assimp::Legacy::Export {

using Vector = aiVector3t<double>;
using Matrix = aiMatrix4x4t<double>;

/** A transform as glTF and FBX store it. */
struct Trs {
    Vector translation;
    aiMatrix3x3t<double> rotation;
    Vector scale;

    Matrix matrix() const;
};

/** Unlike aiMatrix4x4::Decompose, gives a true rotation when a scale is zero. Shear is lost. */
Trs decompose(const Matrix &matrix);

/** For a matrix with shear, the rotation R that leaves none in `matrix * R`. */
std::optional<Matrix> shearRemover(const Matrix &matrix);

/** The frame at @p position whose -z axis is @p direction, with y towards @p up. */
aiMatrix4x4 frameLooking(const aiVector3D &position, const aiVector3D &direction, const aiVector3D &up);

/** Nothing if the matrix flattens space. */
std::optional<Matrix> inverseOf(const Matrix &matrix);

/** Where a surface's normal points once @p matrix has moved the surface; not of unit length. */
Vector movedNormal(const Matrix &matrix, const Vector &normal);

Vector movedDirection(const Matrix &matrix, const Vector &direction);

} // namespace Assimp::Legacy::Export
