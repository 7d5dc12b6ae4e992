// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DPlacement.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy::O3D {

namespace {

using Axes = std::array<Vector3, 3>;

// Files hold six digits, so a pure rotation is out of square by far less than this.
constexpr double kLeastShear = 1e-3;

Axes axesOf(const Rotation &rotation) {
    const aiMatrix3x3t<double> m = rotation.GetMatrix();
    return { Vector3(m.a1, m.b1, m.c1), Vector3(m.a2, m.b2, m.c2), Vector3(m.a3, m.b3, m.c3) };
}

Rotation rotationOf(const Axes &axes) {
    const auto &[x, y, z] = axes;
    // Each candidate is the rotation times one of its own parts; that of the largest part is the most exact.
    const double squares[] = { 1 + x.x + y.y + z.z, 1 + x.x - y.y - z.z, 1 - x.x + y.y - z.z, 1 - x.x - y.y + z.z };
    switch (std::max_element(squares, squares + 4) - squares) {
    case 0: return Rotation(squares[0], y.z - z.y, z.x - x.z, x.y - y.x).Normalize();
    case 1: return Rotation(y.z - z.y, squares[1], x.y + y.x, z.x + x.z).Normalize();
    case 2: return Rotation(z.x - x.z, x.y + y.x, squares[2], y.z + z.y).Normalize();
    default: return Rotation(x.y - y.x, z.x + x.z, y.z + z.y, squares[3]).Normalize();
    }
}

void flipLeastLikeAxis(Axes &axes, Vector3 &scale, const Axes &previous) {
    unsigned worst = 0;
    for (unsigned i = 1; i < 3; ++i) {
        worst = axes[i] * previous[i] < axes[worst] * previous[worst] ? i : worst;
    }
    axes[worst] = -axes[worst];
    scale[worst] = -scale[worst];
}

// Gram-Schmidt, starting with the axes that have a direction and borrowing the rest.
void makeSquare(Axes &axes, const Axes &previous) {
    std::array<size_t, 3> order = { 0, 1, 2 };
    std::stable_partition(order.begin(), order.end(), [&](size_t i) { return axes[i].SquareLength() > 0; });
    const auto [first, second, third] = order;
    if (axes[first].SquareLength() == 0) {
        axes = previous;
        return;
    }
    for (const Vector3 &candidate : { axes[second], previous[second], previous[third], previous[first] }) {
        axes[second] = candidate - axes[first] * (candidate * axes[first]);
        if (axes[second].SquareLength() > 1e-6) {
            break;
        }
    }
    axes[second].Normalize();
    axes[third] = axes[(third + 1) % 3] ^ axes[(third + 2) % 3];
}

} // namespace

Placement decompose(const Matrix4 &matrix, const Placement &previous) {
    Placement placement;
    placement.position = Vector3(matrix[12], matrix[13], matrix[14]);
    Axes axes;
    bool collapsed = false;
    for (unsigned i = 0; i < 3; ++i) {
        const double *start = &matrix[size_t(4) * i];
        const Vector3 column(start[0], start[1], start[2]);
        // Most axes are not scaled, and a root and a division are the slowest steps here.
        const double square = column.SquareLength();
        if (std::abs(square - 1) < 1e-12 && previous.scale[i] > 0) {
            axes[i] = column;
        } else if (const double length = std::sqrt(square); length > 1e-30) {
            placement.scale[i] = std::copysign(length, previous.scale[i]);
            axes[i] = column * (1 / placement.scale[i]);
        } else {
            placement.scale[i] = std::copysign(0.0, previous.scale[i]);
            collapsed = true;
        }
    }
    if ((axes[0] ^ axes[1]) * axes[2] < 0) {
        flipLeastLikeAxis(axes, placement.scale, axesOf(previous.rotation));
    }
    const double skew =
            std::max({ std::abs(axes[0] * axes[1]), std::abs(axes[1] * axes[2]), std::abs(axes[2] * axes[0]) });
    const double perspective =
            std::abs(matrix[3]) + std::abs(matrix[7]) + std::abs(matrix[11]) + std::abs(matrix[15] - 1);
    placement.sheared = std::max(skew, perspective) > kLeastShear;
    if (collapsed || skew > kLeastShear) {
        makeSquare(axes, axesOf(previous.rotation));
    }
    const Rotation q = rotationOf(axes);
    placement.rotation = dot(q, previous.rotation) < 0 ? Rotation(-q.w, -q.x, -q.y, -q.z) : q;
    return placement;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
