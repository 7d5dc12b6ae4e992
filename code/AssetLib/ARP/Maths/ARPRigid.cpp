// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPRigid.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace Assimp::Legacy::ARP {

namespace {

using Row4 = std::array<double, 4>;
using Matrix4 = std::array<Row4, 4>;

void turnColumns(Matrix4 &matrix, size_t p, size_t q, double cosine, double sine) {
    for (Row4 &row : matrix) {
        const double first = row[p];
        row[p] = cosine * first - sine * row[q];
        row[q] = sine * first + cosine * row[q];
    }
}

// One step of Jacobi's method: the plane rotation that clears the symmetric matrix at (p, q).
void clearElement(Matrix4 &matrix, Matrix4 &vectors, size_t p, size_t q) {
    const double ratio = (matrix[q][q] - matrix[p][p]) / (2 * matrix[p][q]);
    const double tangent = std::copysign(1.0, ratio) / (std::abs(ratio) + std::sqrt(ratio * ratio + 1));
    const double cosine = 1 / std::sqrt(tangent * tangent + 1);
    const double sine = tangent * cosine;
    turnColumns(matrix, p, q, cosine, sine);
    turnColumns(vectors, p, q, cosine, sine);
    for (size_t i = 0; i < 4; ++i) {
        const double first = matrix[p][i];
        matrix[p][i] = cosine * first - sine * matrix[q][i];
        matrix[q][i] = sine * first + cosine * matrix[q][i];
    }
}

// For a symmetric matrix with elements of about 1.
Row4 largestEigenvector(Matrix4 matrix) {
    constexpr int kMaxSweeps = 20;
    constexpr double kNegligible = 1e-16;
    Matrix4 vectors = { { { 1, 0, 0, 0 }, { 0, 1, 0, 0 }, { 0, 0, 1, 0 }, { 0, 0, 0, 1 } } };
    for (int sweep = 0; sweep < kMaxSweeps; ++sweep) {
        for (size_t p = 0; p < 3; ++p) {
            for (size_t q = p + 1; q < 4; ++q) {
                if (std::abs(matrix[p][q]) > kNegligible) {
                    clearElement(matrix, vectors, p, q);
                }
            }
        }
    }
    size_t best = 0;
    for (size_t i = 1; i < 4; ++i) {
        best = matrix[i][i] > matrix[best][best] ? i : best;
    }
    return { vectors[0][best], vectors[1][best], vectors[2][best], vectors[3][best] };
}

// Horn's method: the quaternion is an eigenvector. Unlike a plain SVD, it cannot give a reflection.
Matrix3 nearestRotation(const Matrix3 &m) {
    const Row4 wxyz = largestEigenvector({ {
            { m.a1 + m.b2 + m.c3, m.c2 - m.b3, m.a3 - m.c1, m.b1 - m.a2 },
            { m.c2 - m.b3, m.a1 - m.b2 - m.c3, m.a2 + m.b1, m.a3 + m.c1 },
            { m.a3 - m.c1, m.a2 + m.b1, m.b2 - m.a1 - m.c3, m.b3 + m.c2 },
            { m.b1 - m.a2, m.a3 + m.c1, m.b3 + m.c2, m.c3 - m.a1 - m.b2 },
    } });
    return aiQuaterniont<double>(wxyz[0], wxyz[1], wxyz[2], wxyz[3]).GetMatrix();
}

aiQuaterniont<double> preciseUnitRotation(const aiQuaternion &q) {
    const double length = std::sqrt(double(q.w) * q.w + double(q.x) * q.x + double(q.y) * q.y + double(q.z) * q.z);
    if (length == 0) {
        return {};
    }
    const double scale = 1 / length;
    return { q.w * scale, q.x * scale, q.y * scale, q.z * scale };
}

} // namespace

aiQuaternion unitRotation(const aiQuaternion &rotation) {
    const aiQuaterniont<double> unit = preciseUnitRotation(rotation);
    return { ai_real(unit.w), ai_real(unit.x), ai_real(unit.y), ai_real(unit.z) };
}

Matrix3 matrixOf(const aiQuaternion &rotation) {
    return preciseUnitRotation(rotation).GetMatrix();
}

Rigid Rigid::inverse() const {
    const Matrix3 back = Matrix3(rotation).Transpose();
    return { back, -(back * translation) };
}

aiMatrix4x4 Rigid::matrix() const {
    aiMatrix4x4t<double> result(rotation);
    result.a4 = translation.x;
    result.b4 = translation.y;
    result.c4 = translation.z;
    return result;
}

// Welford's update, which stays accurate for points that are close together and far from the origin.
void RigidFit::addPoint(const Vector3 &from, const Vector3 &to, double weight) {
    const Vector3 fromOffset = from - mFromMean;
    const Vector3 toOffset = to - mToMean;
    mTotalWeight += weight;
    const double share = weight / mTotalWeight;
    mFromMean += fromOffset * share;
    mToMean += toOffset * share;
    addDirection(fromOffset, toOffset, weight * (1 - share));
}

void RigidFit::addDirection(const Vector3 &from, const Vector3 &to, double weight) {
    const auto addRow = [&](double &x, double &y, double &z, double factor) {
        x += from.x * factor;
        y += from.y * factor;
        z += from.z * factor;
    };
    addRow(mCovariance.a1, mCovariance.a2, mCovariance.a3, to.x * weight);
    addRow(mCovariance.b1, mCovariance.b2, mCovariance.b3, to.y * weight);
    addRow(mCovariance.c1, mCovariance.c2, mCovariance.c3, to.z * weight);
}

Rigid RigidFit::solve(const Matrix3 &guess) const {
    // Too small to disturb a turn that the data decide.
    constexpr double kGuessWeight = 1e-10;
    double largest = 0;
    for (unsigned i = 0; i < 9; ++i) {
        largest = std::max(largest, std::abs(mCovariance[i / 3][i % 3]));
    }
    Matrix3 rotation = guess;
    if (largest > 0) {
        for (unsigned i = 0; i < 9; ++i) {
            rotation[i / 3][i % 3] = mCovariance[i / 3][i % 3] / largest + kGuessWeight * guess[i / 3][i % 3];
        }
        rotation = nearestRotation(rotation);
    }
    return { rotation, mToMean - rotation * mFromMean };
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
