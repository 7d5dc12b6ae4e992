// SPDX-License-Identifier: BSD-3-Clause
#include "EulerAngles.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy::Export::Fbx {

namespace {

using Rotation = aiQuaterniont<double>;

// At a pitch of 90 degrees the other two angles come from entries that hold nothing but rounding. In radians.
constexpr double kPitchMargin = 1e-6;

constexpr double kMaxStrayRadians = 0.002;
// Blender turns a bone's keys into quaternions and mixes those linearly, which is true only over a short arc.
constexpr double kMaxStepRadians = 0.4;
constexpr double kShortestSpanSeconds = 0.001;
constexpr double kMaxKeysPerSpan = 2048;
// In the curves, the records and the file, whose buffers double.
constexpr uint64_t kKeyCost = 300;

struct TimedRotation {
    double time;
    Rotation rotation;
};

double angleBetween(const Rotation &a, Rotation b) {
    const Rotation difference = a * b.Conjugate();
    return 2 * std::atan2(Vector(difference.x, difference.y, difference.z).Length(), std::abs(difference.w));
}

Rotation partWay(const Rotation &from, const Rotation &to, double fraction) {
    Rotation between;
    Rotation::Interpolate(between, from, to, fraction);
    return between.Normalize();
}

// Of all the angles that give this rotation, those nearest to @p before.
Vector anglesNear(const Rotation &rotation, const Vector &before) {
    const aiMatrix3x3t<double> m = rotation.GetMatrix();
    const double level = std::hypot(m.a1, m.b1);
    const double y = std::atan2(-m.c1, level);
    const double z = level > kPitchMargin ? std::atan2(m.b1, m.a1) : before.z;
    const double x = std::atan2(std::sin(z) * m.a3 - std::cos(z) * m.b3, std::cos(z) * m.b2 - std::sin(z) * m.a2);
    const auto stepTo = [&](const Vector &angles) {
        const Vector step = angles - before;
        return Vector(
                std::remainder(step.x, 2 * kPi), std::remainder(step.y, 2 * kPi), std::remainder(step.z, 2 * kPi));
    };
    const Vector direct = stepTo({ x, y, z });
    const Vector overThePole = stepTo({ x + kPi, kPi - y, z + kPi });
    return before + (direct.Length() <= overThePole.Length() ? direct : overThePole);
}

// Also tried a quarter of the way along, since an S-shaped error vanishes at the half.
bool needsKeyBetween(const Rotation &from, const Rotation &to, const Vector &fromAngles, const Vector &toAngles) {
    const auto straysAt = [&](double fraction) {
        const Vector angles = fromAngles * (1 - fraction) + toAngles * fraction;
        const Rotation played =
                Rotation({ 0, 0, 1 }, angles.z) * Rotation({ 0, 1, 0 }, angles.y) * Rotation({ 1, 0, 0 }, angles.x);
        return angleBetween(played, partWay(from, to, fraction)) > kMaxStrayRadians;
    };
    return angleBetween(from, to) > kMaxStepRadians || straysAt(0.25) || straysAt(0.5);
}

} // namespace

void makeSafeForEulerAngles(aiMatrix4x4 &transform) {
    Trs parts = decompose(transform);
    // An axis of no length has no direction to take the angles from.
    const double least = 1e-6 * (parts.scale.Length() > 0 ? parts.scale.Length() : 1);
    for (unsigned axis = 0; axis < 3; ++axis) {
        parts.scale[axis] = std::copysign(std::max(std::abs(parts.scale[axis]), least), parts.scale[axis]);
    }
    if (const auto rotation = parts.rotation.GetMatrix(); std::hypot(rotation.a1, rotation.b1) < kPitchMargin) {
        Matrix yaw;
        Matrix pitch;
        Matrix::RotationZ(std::atan2(-rotation.a2, rotation.b2), yaw);
        Matrix::RotationY(std::copysign(kPi / 2 - kPitchMargin, -rotation.c1), pitch);
        parts.rotation = Rotation(aiMatrix3x3t<double>(yaw * pitch));
    }
    transform = parts.matrix();
}

std::vector<aiVectorKey> eulerKeysOf(const std::vector<aiQuatKey> &keys, Budget &budget) {
    std::vector<aiVectorKey> eulerKeys;
    TimedRotation last = {};
    Vector lastAngles;
    for (const aiQuatKey &key : keys) {
        const aiQuaternion &value = key.mValue;
        std::vector<TimedRotation> waiting = { { key.mTime,
                Rotation(value.w, value.x, value.y, value.z).Normalize() } };
        const double shortest = std::max(kShortestSpanSeconds, (key.mTime - last.time) / kMaxKeysPerSpan);
        while (!waiting.empty()) {
            const TimedRotation next = waiting.back();
            const Vector angles = anglesNear(next.rotation, lastAngles);
            if (!eulerKeys.empty() && next.time - last.time > shortest &&
                    needsKeyBetween(last.rotation, next.rotation, lastAngles, angles)) {
                budget.charge(1, kKeyCost, "the keys that keep Euler angles on a rotation's path");
                waiting.push_back({ (last.time + next.time) / 2, partWay(last.rotation, next.rotation, 0.5) });
            } else {
                eulerKeys.emplace_back(next.time, aiVector3D(angles * (180 / kPi)));
                last = next;
                lastAngles = angles;
                waiting.pop_back();
            }
        }
    }
    return eulerKeys;
}

} // namespace Assimp::Legacy::Export::Fbx
