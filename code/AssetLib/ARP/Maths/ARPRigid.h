// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/types.h>

namespace Assimp::Legacy::ARP {

using Vector3 = aiVector3t<double>;
using Matrix3 = aiMatrix3x3t<double>;

/** @p rotation at unit length; no rotation if it is zero. */
aiQuaternion unitRotation(const aiQuaternion &rotation);

Matrix3 matrixOf(const aiQuaternion &rotation);

/** A rotation followed by a translation. */
struct Rigid {
    Vector3 operator*(const Vector3 &point) const { return rotation * point + translation; }
    Rigid operator*(const Rigid &first) const { return { rotation * first.rotation, *this * first.translation }; }
    Rigid inverse() const;
    aiMatrix4x4 matrix() const;

    Matrix3 rotation;
    Vector3 translation;
};

/** Finds the rigid motion that best takes one set of points onto another, in the least-squares sense. */
class RigidFit {
public:
    /** @p weight is above 0. */
    void addPoint(const Vector3 &from, const Vector3 &to, double weight = 1);

    /** Directions are turned but not moved. They settle the turn about a line that all the points lie on. */
    void addDirection(const Vector3 &from, const Vector3 &to, double weight);

    bool hasPoints() const { return mTotalWeight > 0; }

    /** Needs at least one point. Whatever the data leave open is taken from @p guess. */
    Rigid solve(const Matrix3 &guess) const;

private:
    double mTotalWeight = 0;
    Vector3 mFromMean;
    Vector3 mToMean;
    /** The sum of to * transpose(from), with points taken from their means. */
    Matrix3 mCovariance = Matrix3(0, 0, 0, 0, 0, 0, 0, 0, 0);
};

} // namespace Assimp::Legacy::ARP
