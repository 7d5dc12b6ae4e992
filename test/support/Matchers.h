// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Imported.h"
#include "Moments.h"

#include <gmock/gmock.h>

template <typename Real>
std::ostream &operator<<(std::ostream &out, const aiVector3t<Real> &v) {
    return out << '(' << v.x << ", " << v.y << ", " << v.z << ')';
}

namespace Assimp::Legacy::Testing {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;

MATCHER_P2(IsWithin, tolerance, expected, "") {
    return (Vector(arg.x, arg.y, arg.z) - expected).Length() <= tolerance;
}

/** Matches a vector of any precision. */
inline auto IsNear(double x, double y, double z, double tolerance = 1e-4) {
    return IsWithin(tolerance, Vector(x, y, z));
}

} // namespace Assimp::Legacy::Testing
