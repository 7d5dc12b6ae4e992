// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DCurve.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy::O3D {

namespace {

bool isFinitePoint(const CurvePoint &point) {
    return std::isfinite(point.x) && std::isfinite(point.y);
}

bool repeats(Infinity mode) {
    return mode >= Infinity::Cycle;
}

bool isOdd(double cycle) {
    return std::floor(cycle / 2) * 2 != cycle;
}

bool isFlat(const CurveKey &from, const CurveKey &to) {
    const float y = from.point.y;
    return to.point.y == y &&
            (from.type != KeyType::Bezier || (from.out.y == y && (to.type != KeyType::Bezier || to.in.y == y)));
}

/** A cubic Bezier that starts at 0, as a polynomial. */
class Cubic {
public:
    Cubic(double second, double third, double last) :
            mLinear(3 * second), mSquare(3 * (third - 2 * second)), mCube(last + 3 * (second - third)) {}

    double at(double u) const { return ((mCube * u + mSquare) * u + mLinear) * u; }

    /** Where it reaches @p target, by Newton's method inside a bracket that bisection falls back on. */
    double solve(double target, double last) const {
        constexpr int kMaxRounds = 60;
        double low = 0;
        double high = 1;
        double u = target / last;
        for (int round = 0; round < kMaxRounds; ++round) {
            const double miss = at(u) - target;
            if (std::abs(miss) <= 1e-10 * last) {
                break;
            }
            (miss < 0 ? low : high) = u;
            const double slope = (3 * mCube * u + 2 * mSquare) * u + mLinear;
            const double next = slope > 0 ? u - miss / slope : low;
            const bool isInside = next > low && next < high;
            // Newton's error is about the square of its step, so a tiny step needs no check.
            if (isInside && std::abs(next - u) < 1e-6) {
                return next;
            }
            u = isInside ? next : (low + high) / 2;
        }
        return u;
    }

private:
    double mLinear;
    double mSquare;
    double mCube;
};

} // namespace

double jumpWidth(double time) {
    return std::max(1e-5, std::abs(time) * 5e-7);
}

Curve::Curve(std::vector<CurveKey> keys, Infinity before, Infinity after) : mBefore(before), mAfter(after) {
    for (const CurveKey &key : keys) {
        if (!isFinitePoint(key.point) || !isFinitePoint(key.in) || !isFinitePoint(key.out)) {
            fail("key ", &key - keys.data(), " has a value that is not a finite number");
        }
    }
    if (keys.empty()) {
        keys.emplace_back();
    }
    const auto earlier = [](const CurveKey &a, const CurveKey &b) { return a.point.x < b.point.x; };
    if (!std::is_sorted(keys.begin(), keys.end(), earlier)) {
        std::stable_sort(keys.begin(), keys.end(), earlier);
    }
    mConstant = std::equal(keys.begin(), keys.end() - 1, keys.begin() + 1, isFlat);
    if (mConstant) {
        mKeys = { { KeyType::Step, keys.front().point }, { KeyType::Step, keys.back().point } };
    } else {
        mKeys.resize(keys.size());
        std::transform(keys.begin(), keys.end(), mKeys.begin(), [](const CurveKey &key) {
            return Knot{ key.type, key.point };
        });
    }
    if (std::any_of(mKeys.begin(), mKeys.end(), [](const Knot &key) { return key.type == KeyType::Bezier; })) {
        mHandles.resize(keys.size());
        std::transform(keys.begin(), keys.end(), mHandles.begin(), [](const CurveKey &key) {
            return Handles{ key.in, key.out };
        });
    }
    if (firstInput() == lastInput()) {
        mBefore = mAfter = Infinity::Constant;
    }
}

double Curve::interpolate(size_t segment, double x) const {
    const Knot &from = mKeys[segment];
    const Knot &to = mKeys[segment + 1];
    const double x0 = from.point.x;
    const double y0 = from.point.y;
    if (from.type == KeyType::Step || x == x0) {
        return y0;
    }
    const double width = to.point.x - x0;
    const double rise = to.point.y - y0;
    if (from.type == KeyType::Linear) {
        return y0 + rise * (x - x0) / width;
    }
    const CurvePoint &out = mHandles[segment].out;
    const CurvePoint &in = mHandles[segment + 1].in;
    const bool hasHandle = to.type == KeyType::Bezier;
    const Cubic across(out.x - x0, hasHandle ? in.x - x0 : width * 2 / 3, width);
    const Cubic up(out.y - y0, hasHandle ? in.y - y0 : rise * 2 / 3, rise);
    return y0 + up.at(across.solve(x - x0, width));
}

double Curve::evaluate(double x, size_t &cursor) const {
    return x >= firstInput() && x <= lastInput() ? evaluateInside(x, cursor) : evaluateOutside(x, cursor);
}

double Curve::evaluateInside(double x, size_t &cursor) const {
    if (!(x < lastInput())) {
        return mKeys.back().point.y;
    }
    const auto covers = [&](size_t key) {
        return key + 1 < mKeys.size() && mKeys[key].point.x <= x && x < mKeys[key + 1].point.x;
    };
    if (covers(cursor + 1)) {
        ++cursor;
    } else if (cursor > 0 && covers(cursor - 1)) {
        --cursor;
    } else if (!covers(cursor)) {
        const auto next = std::upper_bound(
                mKeys.begin() + 1, mKeys.end(), x, [](double input, const Knot &key) { return input < key.point.x; });
        cursor = static_cast<size_t>(next - mKeys.begin()) - 1;
    }
    return interpolate(cursor, x);
}

double Curve::evaluateOutside(double x, size_t &cursor) const {
    constexpr double kShortestSlope = 1e-5;
    const bool before = x < firstInput();
    const Infinity mode = before ? mBefore : mAfter;
    const CurvePoint &end = (before ? mKeys.front() : mKeys.back()).point;
    if (mode == Infinity::Constant) {
        return end.y;
    }
    if (mode == Infinity::Linear) {
        const CurvePoint &inner = mKeys[before ? 1 : mKeys.size() - 2].point;
        const double run = double(end.x) - inner.x;
        return std::abs(run) <= kShortestSlope ? end.y : end.y + (x - end.x) * (double(end.y) - inner.y) / run;
    }
    const double span = lastInput() - firstInput();
    const double cycle = std::floor((x - firstInput()) / span);
    const double offset = std::clamp(x - firstInput() - cycle * span, 0.0, span);
    const bool backwards = mode == Infinity::Oscillate && isOdd(cycle);
    const double y = evaluateInside(firstInput() + (backwards ? span - offset : offset), cursor);
    return mode == Infinity::CycleRelative ? y + cycle * (double(mKeys.back().point.y) - mKeys.front().point.y) : y;
}

// The keys themselves are cycle 0.
Curve::Cycles Curve::cyclesUpTo(double end) const {
    const auto cycleAt = [&](double x) {
        const bool inside = x >= firstInput() && x <= lastInput();
        return inside || !repeats(x < firstInput() ? mBefore : mAfter) ?
                0.0 :
                std::floor((x - firstInput()) / (lastInput() - firstInput()));
    };
    return { cycleAt(0), cycleAt(end) };
}

double Curve::landmarkCost(double end) const {
    const Cycles cycles = cyclesUpTo(end);
    return (cycles.last - cycles.first + 1) * double(mKeys.size());
}

std::vector<float> Curve::landmarks(double end) const {
    const Cycles cycles = cyclesUpTo(end);
    std::vector<float> inputs;
    inputs.reserve(mKeys.size());
    for (uint64_t i = 0; double(i) <= cycles.last - cycles.first; ++i) {
        addLandmarks(cycles.first + double(i), end, inputs);
    }
    if (!std::is_sorted(inputs.begin(), inputs.end())) {
        std::sort(inputs.begin(), inputs.end());
    }
    inputs.erase(std::unique(inputs.begin(), inputs.end()), inputs.end());
    return inputs;
}

void Curve::addLandmarks(double cycle, double end, std::vector<float> &inputs) const {
    const double shift = cycle * (lastInput() - firstInput());
    const bool backwards = (cycle < 0 ? mBefore : mAfter) == Infinity::Oscillate && isOdd(cycle);
    const auto add = [&](double x) {
        const double input = shift + (backwards ? firstInput() + lastInput() - x : x);
        if (input >= 0 && input <= end) {
            inputs.push_back(static_cast<float>(input));
        }
    };
    const bool endsDiffer = mKeys.front().point.y != mKeys.back().point.y;
    for (size_t i = 0; i < mKeys.size(); ++i) {
        const Knot &key = mKeys[i];
        const Knot &previous = mKeys[i == 0 ? 0 : i - 1];
        const bool last = i + 1 == mKeys.size();
        const bool wraps = (i == 0 || last) && endsDiffer && (mBefore == Infinity::Cycle || mAfter == Infinity::Cycle);
        const bool steps =
                previous.point.y != key.point.y && (previous.type == KeyType::Step || previous.point.x == key.point.x);
        if (wraps || steps) {
            const double width = jumpWidth(std::abs(shift) + std::abs(key.point.x));
            add(key.point.x - width);
            add(key.point.x);
            add(key.point.x + width);
        } else {
            add(key.point.x);
        }
    }
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
