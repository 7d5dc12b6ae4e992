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

Vector unitAxis(unsigned axis) {
    return columnOf(Matrix(), axis);
}

bool hasShear(const Matrix &matrix, double cosine) {
    return std::any_of(kAxisPairs.begin(), kAxisPairs.end(), [&](const auto &pair) {
        const Vector a = columnOf(matrix, pair.first);
        const Vector b = columnOf(matrix, pair.second);
        return std::abs(a * b) > cosine * a.Length() * b.Length();
    });
}

// The unit vector at right angles to @p unit that lies nearest to @p wanted; any such vector if that does not decide.
Vector perpendicular(const Vector &unit, const Vector &wanted) {
    for (const Vector &candidate : { wanted, unitAxis(1) }) {
        Vector rest = candidate - unit * (unit * candidate);
        if (rest.Length() > 0.1 * candidate.Length()) {
            return rest.Normalize();
        }
    }
    return (unit ^ unitAxis(0)).Normalize();
}

} // namespace

Matrix Trs::matrix() const {
    Matrix moved;
    Matrix scaled;
    return Matrix::Translation(translation, moved) * Matrix(rotation) * Matrix::Scaling(scale, scaled);
}

Trs decompose(const Matrix &matrix) {
    const std::array columns = { columnOf(matrix, 0), columnOf(matrix, 1), columnOf(matrix, 2) };
    // The longer a column, the better it knows its direction. Of equals, x comes last and so takes a mirror's sign.
    std::array<unsigned, 3> order = { 1, 2, 0 };
    std::stable_sort(order.begin(), order.end(),
            [&](unsigned a, unsigned b) { return columns[a].SquareLength() > columns[b].SquareLength(); });
    const auto [first, second, third] = order;
    std::array<Vector, 3> axes;
    axes[first] = columns[first].Length() > 0 ? Vector(columns[first]).Normalize() : unitAxis(first);
    axes[second] = perpendicular(axes[first], columns[second].Length() > 0 ? columns[second] : unitAxis(second));
    axes[third] = axes[(third + 1) % 3] ^ axes[(third + 2) % 3];

    Trs result;
    result.translation = columnOf(matrix, 3);
    for (unsigned i = 0; i < 3; ++i) {
        result.scale[i] = columns[i] * axes[i];
        for (unsigned row = 0; row < 3; ++row) {
            result.rotation[row][i] = axes[i][row];
        }
    }
    return result;
}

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
    // decompose() sets the shorter axis at right angles to the longer, and finds the third.
    const aiVector3D z = aiVector3D(direction).NormalizeSafe() * ai_real(-2);
    const aiVector3D y = aiVector3D(up).NormalizeSafe();
    Trs frame =
            decompose(Matrix(0, y.x, z.x, position.x, 0, y.y, z.y, position.y, 0, y.z, z.z, position.z, 0, 0, 0, 1));
    frame.scale = Vector(1);
    return frame.matrix();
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
