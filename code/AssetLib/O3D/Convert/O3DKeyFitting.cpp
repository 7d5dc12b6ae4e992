// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DKeyFitting.h"

#include <cmath>

namespace Assimp::Legacy::O3D {

namespace {

/** What a player shows between two keys. */
template <typename Value>
class Path;

template <>
class Path<Vector3> {
public:
    Path(const Vector3 &from, const Vector3 &to) : mFrom(from), mStep(to - from) {}

    static bool isCertain() { return true; }

    bool passes(const Vector3 &value, double fraction, double tolerance) const {
        return (mFrom + mStep * fraction - value).SquareLength() <= tolerance * tolerance;
    }

private:
    Vector3 mFrom;
    Vector3 mStep;
};

template <>
class Path<Rotation> {
public:
    Path(const Rotation &from, const Rotation &to) : mFrom(from), mTo(to), mCosine(dot(from, to)) {
        // On a short arc the chord keeps the same pace to within a microradian.
        constexpr double kShortArc = 0.9995;
        mArc = mCosine > kShortArc ? 0 : std::acos(std::max(mCosine, -1.0));
    }

    /** Near half a turn, players may differ on which way round to go. */
    bool isCertain() const { return mCosine > 0.5; }

    bool passes(const Rotation &value, double fraction, double tolerance) const {
        const double a = mArc == 0 ? 1 - fraction : std::sin((1 - fraction) * mArc);
        const double b = mArc == 0 ? fraction : std::sin(fraction * mArc);
        const Rotation shown(
                a * mFrom.w + b * mTo.w, a * mFrom.x + b * mTo.x, a * mFrom.y + b * mTo.y, a * mFrom.z + b * mTo.z);
        // Half the angle between two rotations is that between their quaternions, of whatever length.
        const double along = dot(shown, value);
        return along * along >= dot(shown, shown) * (1 - tolerance * tolerance / 4);
    }

private:
    const Rotation &mFrom;
    const Rotation &mTo;
    double mCosine;
    double mArc;
};

template <typename Value>
bool pathFits(Value Trs::*part, const Sample &from, const Sample *begin, const Sample *end, const Sample &to,
        double tolerance) {
    const Path<Value> path(from.placement.*part, to.placement.*part);
    const double pace = 1 / (to.time - from.time);
    return path.isCertain() && std::all_of(begin, end, [&](const Sample &sample) {
        return path.passes(sample.placement.*part, (sample.time - from.time) * pace, tolerance);
    });
}

// How far a key at @p from can reach, found by doubling and then halving, so that a long run is not tried at each of
// its lengths.
template <typename Value>
const Sample *furthestReach(Value Trs::*part, const Sample *from, const Sample *last, double tolerance) {
    const auto reaches = [&](std::ptrdiff_t span) {
        return pathFits(part, *from, from + 1, from + span, from[span], tolerance);
    };
    std::ptrdiff_t good = 1;
    std::ptrdiff_t bad = last - from + 1;
    for (bool growing = true; bad - good > 1;) {
        const std::ptrdiff_t span = growing ? std::min(2 * good, bad - 1) : (good + bad) / 2;
        if (reaches(span)) {
            good = span;
        } else {
            bad = span;
            growing = false;
        }
    }
    return from + good;
}

aiVectorKey keyOf(double time, const Vector3 &v) {
    return aiVectorKey(time, aiVector3D(ai_real(v.x), ai_real(v.y), ai_real(v.z)));
}

aiQuatKey keyOf(double time, const Rotation &q) {
    return aiQuatKey(time, aiQuaternion(ai_real(q.w), ai_real(q.x), ai_real(q.y), ai_real(q.z)));
}

template <typename Value>
auto fitTrack(Value Trs::*part, const std::vector<Sample> &samples, double tolerance) {
    const Sample *first = &samples.front();
    const Sample *last = &samples.back();
    std::vector keys{ keyOf(first->time, first->placement.*part) };
    const Path<Value> still(first->placement.*part, first->placement.*part);
    if (std::all_of(first, last + 1, [&](const Sample &s) { return still.passes(s.placement.*part, 0, tolerance); })) {
        return keys;
    }
    for (const Sample *sample = first; sample != last;) {
        sample = furthestReach(part, sample, last, tolerance);
        keys.push_back(keyOf(sample->time, sample->placement.*part));
    }
    return keys;
}

} // namespace

bool liesBetween(const Sample &from, const Sample &between, const Sample &to, const Tolerances &tolerances) {
    return pathFits(&Trs::rotation, from, &between, &between + 1, to, tolerances.rotation) &&
            pathFits(&Trs::translation, from, &between, &between + 1, to, tolerances.position) &&
            pathFits(&Trs::scale, from, &between, &between + 1, to, tolerances.scale);
}

NodeKeys fitKeys(const std::vector<Sample> &samples, const Tolerances &tolerances) {
    return { fitTrack(&Trs::translation, samples, tolerances.position),
        fitTrack(&Trs::rotation, samples, tolerances.rotation), fitTrack(&Trs::scale, samples, tolerances.scale) };
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
