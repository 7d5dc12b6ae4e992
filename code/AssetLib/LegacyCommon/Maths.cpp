// SPDX-License-Identifier: BSD-3-Clause
#include "Maths.h"
#include "ImportError.h"

#include <algorithm>
#include <array>

namespace Assimp::Legacy {

namespace {

using Axis = aiVector3t<double>;
using Turn = aiQuaterniont<double>;
using Axes = std::array<Axis, 3>;

// Files hold six digits, so a pure rotation is out of square by far less than this.
constexpr double kLeastShear = 1e-3;

Axes axesOf(const Turn &rotation) {
    const aiMatrix3x3t<double> m = rotation.GetMatrix();
    return { Axis(m.a1, m.b1, m.c1), Axis(m.a2, m.b2, m.c2), Axis(m.a3, m.b3, m.c3) };
}

Turn rotationOf(const Axes &axes) {
    const auto &[x, y, z] = axes;
    // Each candidate is the rotation times one of its own parts; that of the largest part is the most exact.
    const double squares[] = { 1 + x.x + y.y + z.z, 1 + x.x - y.y - z.z, 1 - x.x + y.y - z.z, 1 - x.x - y.y + z.z };
    switch (std::max_element(squares, squares + 4) - squares) {
    case 0: return Turn(squares[0], y.z - z.y, z.x - x.z, x.y - y.x).Normalize();
    case 1: return Turn(y.z - z.y, squares[1], x.y + y.x, z.x + x.z).Normalize();
    case 2: return Turn(z.x - x.z, x.y + y.x, squares[2], y.z + z.y).Normalize();
    default: return Turn(x.y - y.x, z.x + x.z, y.z + z.y, squares[3]).Normalize();
    }
}

void flipLeastLikeAxis(Axes &axes, aiVector3t<double> &scale, const Axes &previous) {
    unsigned worst = 0;
    for (unsigned i = 1; i < 3; ++i) {
        worst = axes[i] * previous[i] < axes[worst] * previous[worst] ? i : worst;
    }
    axes[worst] = -axes[worst];
    scale[worst] = -scale[worst];
}

// Gram-Schmidt, starting with the axes that have a direction and borrowing the rest.
void makeSquare(Axes &axes, const aiVector3t<double> &scale, const Axes &previous) {
    const double rounding = 1e-6 * scale.Length();
    std::array<unsigned, 3> order = { 0, 1, 2 };
    std::stable_partition(order.begin(), order.end(), [&](unsigned i) { return std::abs(scale[i]) > rounding; });
    const auto [first, second, third] = order;
    if (axes[first].SquareLength() == 0) {
        axes = previous;
        return;
    }
    for (const Axis &candidate : { axes[second], previous[second], previous[third], previous[first] }) {
        axes[second] = candidate - axes[first] * (candidate * axes[first]);
        if (axes[second].SquareLength() > 1e-6) {
            break;
        }
    }
    axes[second].Normalize();
    axes[third] = axes[(third + 1) % 3] ^ axes[(third + 2) % 3];
}

} // namespace

aiMatrix4x4t<double> Trs::matrix() const {
    using Matrix = aiMatrix4x4t<double>;
    Matrix moved;
    Matrix scaled;
    return Matrix::Translation(translation, moved) * Matrix(rotation.GetMatrix()) * Matrix::Scaling(scale, scaled);
}

Trs decompose(const aiMatrix4x4t<double> &matrix, const Trs &previous) {
    Trs parts;
    parts.translation = { matrix.a4, matrix.b4, matrix.c4 };
    Axes axes;
    bool collapsed = false;
    for (unsigned i = 0; i < 3; ++i) {
        const Axis column(matrix[0][i], matrix[1][i], matrix[2][i]);
        // Most axes are not scaled, and a root and a division are the slowest steps here.
        const double square = column.SquareLength();
        if (std::abs(square - 1) < 1e-12 && previous.scale[i] > 0) {
            axes[i] = column;
        } else if (const double length = std::sqrt(square); !(length <= 1e-30)) {
            parts.scale[i] = std::copysign(length, previous.scale[i]);
            axes[i] = column * (1 / parts.scale[i]);
        } else {
            parts.scale[i] = std::copysign(0.0, previous.scale[i]);
            collapsed = true;
        }
    }
    if ((axes[0] ^ axes[1]) * axes[2] < 0) {
        flipLeastLikeAxis(axes, parts.scale, axesOf(previous.rotation));
    }
    const double skew =
            std::max({ std::abs(axes[0] * axes[1]), std::abs(axes[1] * axes[2]), std::abs(axes[2] * axes[0]) });
    const double perspective =
            std::abs(matrix.d1) + std::abs(matrix.d2) + std::abs(matrix.d3) + std::abs(matrix.d4 - 1);
    parts.sheared = std::max(skew, perspective) > kLeastShear;
    if (collapsed || skew > kLeastShear) {
        makeSquare(axes, parts.scale, axesOf(previous.rotation));
    }
    const Turn q = rotationOf(axes);
    parts.rotation = dot(q, previous.rotation) < 0 ? Turn(-q.w, -q.x, -q.y, -q.z) : q;
    return parts;
}

std::vector<size_t> orderParentsFirst(
        const std::vector<size_t> &parents, const std::function<std::string(size_t)> &describe) {
    std::vector<size_t> order;
    order.reserve(parents.size());
    std::vector<size_t> reachedFrom(parents.size(), kNoParent);
    for (size_t start = 0; start < parents.size(); ++start) {
        const auto chainBegin = static_cast<std::ptrdiff_t>(order.size());
        size_t item = start;
        for (; item != kNoParent && reachedFrom[item] == kNoParent; item = parents[item]) {
            reachedFrom[item] = start;
            order.push_back(item);
        }
        if (item != kNoParent && reachedFrom[item] == start) {
            fail(describe(item), " is its own ancestor: the parents form a cycle");
        }
        std::reverse(order.begin() + chainBegin, order.end());
    }
    return order;
}

} // namespace Assimp::Legacy
