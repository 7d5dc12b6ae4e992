// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Maths.h"

#include <optional>

namespace Assimp::Legacy::Export {

using Vector = aiVector3t<double>;
using Matrix = aiMatrix4x4t<double>;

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
