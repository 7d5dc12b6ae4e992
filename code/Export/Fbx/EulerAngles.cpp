// SPDX-License-Identifier: BSD-3-Clause
#include "EulerAngles.h"

#include "Export/Prepare/SceneEdit.h"
#include "Export/Prepare/Transforms.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <cmath>

namespace Assimp::Legacy::Export {

namespace {

// At a pitch of 90 degrees the exporter reads the other two angles from entries that hold nothing but rounding, so
// rotations are kept this far from there, in radians.
constexpr double kNodePitchMargin = 1e-6;
constexpr double kKeyPitchMargin = 4e-4; // A quaternion cannot hold small entries as exactly as a matrix.

constexpr double kMaxStrayRadians = 0.005;
constexpr double kShortestSpanSeconds = 0.001;
constexpr double kMaxKeysPerSpan = 2048;

aiMatrix3x3t<double> awayFromGimbalLock(const aiMatrix3x3t<double> &rotation, double margin) {
    if (std::hypot(rotation.a1, rotation.b1) >= margin) {
        return rotation;
    }
    Matrix yaw;
    Matrix pitch;
    Matrix::RotationZ(std::atan2(-rotation.a2, rotation.b2), yaw);
    Matrix::RotationY(std::copysign(kPi / 2 - margin, -rotation.c1), pitch);
    return aiMatrix3x3t<double>(yaw * pitch);
}

aiQuatKey awayFromGimbalLock(aiQuatKey key) {
    const aiMatrix3x3t<double> rotation = key.mValue.GetMatrix();
    if (const auto safe = awayFromGimbalLock(rotation, kKeyPitchMargin); safe != rotation) {
        key.mValue = aiQuaternion(aiMatrix3x3(safe));
    }
    return key;
}

aiVector3D exportedAngles(const aiQuaternion &rotation) {
    aiVector3D scale;
    aiVector3D angles;
    aiVector3D position;
    aiMatrix4x4(rotation.GetMatrix()).Decompose(scale, angles, position);
    return angles;
}

// Also tried a quarter of the way along, since an S-shaped error vanishes at the half.
bool anglesStray(const aiQuatKey &from, const aiQuatKey &to) {
    const auto straysAt = [&](ai_real fraction) {
        aiQuaternion wanted;
        aiQuaternion::Interpolate(wanted, from.mValue, to.mValue, fraction);
        const aiVector3D angles = exportedAngles(from.mValue) * (1 - fraction) + exportedAngles(to.mValue) * fraction;
        const aiQuaternion error = aiQuaternion({ 0, 0, 1 }, angles.z) * aiQuaternion({ 0, 1, 0 }, angles.y) *
                aiQuaternion({ 1, 0, 0 }, angles.x) * wanted.Conjugate();
        return 2 * aiVector3D(error.x, error.y, error.z).Length() > kMaxStrayRadians;
    };
    return straysAt(ai_real(0.25)) || straysAt(ai_real(0.5));
}

void appendSpan(std::vector<aiQuatKey> &keys, const aiQuatKey &end) {
    const double shortest = std::max(kShortestSpanSeconds, (end.mTime - keys.back().mTime) / kMaxKeysPerSpan);
    std::vector<aiQuatKey> waiting = { end };
    while (!waiting.empty()) {
        const aiQuatKey from = keys.back();
        const aiQuatKey to = waiting.back();
        if (to.mTime - from.mTime > shortest && anglesStray(from, to)) {
            aiQuaternion middle;
            aiQuaternion::Interpolate(middle, from.mValue, to.mValue, ai_real(0.5));
            waiting.push_back(awayFromGimbalLock({ (from.mTime + to.mTime) / 2, middle.Normalize() }));
        } else {
            keys.push_back(to);
            waiting.pop_back();
        }
    }
}

} // namespace

void makeSafeForEulerAngles(aiMatrix4x4 &transform) {
    Trs parts = decompose(transform);
    // An axis of no length has no direction to take the angles from.
    const double least = 1e-6 * (parts.scale.Length() > 0 ? parts.scale.Length() : 1);
    for (unsigned axis = 0; axis < 3; ++axis) {
        parts.scale[axis] = std::copysign(std::max(std::abs(parts.scale[axis]), least), parts.scale[axis]);
    }
    parts.rotation = awayFromGimbalLock(parts.rotation, kNodePitchMargin);
    transform = parts.matrix();
}

void makeSafeForEulerAngles(aiNodeAnim &channel) {
    std::vector<aiQuatKey> keys;
    for (const aiQuatKey &key : Items(channel.mRotationKeys, channel.mNumRotationKeys)) {
        if (keys.empty()) {
            keys.push_back(awayFromGimbalLock(key));
        } else {
            appendSpan(keys, awayFromGimbalLock(key));
        }
    }
    replaceArray(keys, channel.mRotationKeys, channel.mNumRotationKeys);
}

} // namespace Assimp::Legacy::Export
