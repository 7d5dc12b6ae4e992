// SPDX-License-Identifier: BSD-3-Clause
#include "Transforms.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace Assimp::Legacy::Export {

namespace {

// Below this cosine between two axes, shear is rounding in the file and not worth a node.
constexpr double kNoticeableShear = 3e-4;

constexpr std::array<std::pair<unsigned, unsigned>, 3> kAxisPairs = { { { 0, 1 }, { 0, 2 }, { 1, 2 } } };

Vector columnOf(const Matrix &matrix, unsigned column) {
    return { matrix[0][column], matrix[1][column], matrix[2][column] };
}

bool hasShear(const Matrix &matrix, double cosine) {
    return std::any_of(kAxisPairs.begin(), kAxisPairs.end(), [&](const auto &pair) {
        const Vector a = columnOf(matrix, pair.first);
        const Vector b = columnOf(matrix, pair.second);
        return std::abs(a * b) > cosine * a.Length() * b.Length();
    });
}

} // namespace

// One-sided Jacobi iteration: each turn sets two columns at right angles.
std::optional<Matrix> shearRemover(const Matrix &matrix) {
    if (!hasShear(matrix, kNoticeableShear)) {
        return std::nullopt;
    }
    constexpr int kMaxSweeps = 12;
    Matrix remover;
    for (int sweep = 0; sweep < kMaxSweeps && hasShear(matrix * remover, 1e-12); ++sweep) {
        for (const auto &[i, j] : kAxisPairs) {
            const Vector a = columnOf(matrix * remover, i);
            const Vector b = columnOf(matrix * remover, j);
            const double angle = std::atan2(2 * (a * b), a * a - b * b) / 2;
            Matrix turn;
            turn[i][i] = turn[j][j] = std::cos(angle);
            turn[j][i] = std::sin(angle);
            turn[i][j] = -turn[j][i];
            remover *= turn;
        }
    }
    return remover;
}

aiMatrix4x4 frameLooking(const aiVector3D &position, const aiVector3D &direction, const aiVector3D &up) {
    aiVector3D z = -direction;
    z = normalise(z) ? z : aiVector3D(0, 0, 1);
    aiVector3D x;
    for (aiVector3D upwards : { up, aiVector3D(0, 1, 0), z ^ aiVector3D(1, 0, 0) }) {
        if (x = upwards.NormalizeSafe() ^ z; x.Length() > ai_real(0.1)) {
            break;
        }
    }
    const aiVector3D y = z ^ x.Normalize();
    return { x.x, y.x, z.x, position.x, x.y, y.y, z.y, position.y, x.z, y.z, z.z, position.z, 0, 0, 0, 1 };
}

std::optional<Matrix> inverseOf(const Matrix &matrix) {
    const double boxVolume = columnOf(matrix, 0).Length() * columnOf(matrix, 1).Length() * columnOf(matrix, 2).Length();
    if (!(std::abs(matrix.Determinant()) > 1e-6 * boxVolume)) {
        return std::nullopt;
    }
    return Matrix(matrix).Inverse();
}

Vector movedNormal(const Matrix &matrix, const Vector &normal) {
    const Vector x = columnOf(matrix, 0);
    const Vector y = columnOf(matrix, 1);
    const Vector z = columnOf(matrix, 2);
    const Vector moved = (y ^ z) * normal.x + (z ^ x) * normal.y + (x ^ y) * normal.z;
    return x * (y ^ z) < 0 ? -moved : moved;
}

Vector movedDirection(const Matrix &matrix, const Vector &direction) {
    return aiMatrix3x3t<double>(matrix) * direction;
}

} // namespace Assimp::Legacy::Export
