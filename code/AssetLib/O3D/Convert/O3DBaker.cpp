// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DBaker.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/O3D/O3DOptions.h"

#include <cfloat>
#include <iterator>

namespace Assimp::Legacy::O3D {

namespace {

// How the tolerance is split. A probe is held against the line between its neighbours, and since it then becomes a
// sample itself, the path strays from the samples by less than half as much.
constexpr double kProbingShare = 0.8;
constexpr double kFittingShare = 0.5;

// Where an interval is probed. An S-shaped path can hide from one probe, and whole turns from evenly spaced ones.
constexpr double kOneProbe = 0.4721359549995794;
constexpr std::array kTwoProbes = { 0.3183098861837907, 0.6614378277661477 };

// For a curve whose input is not the time itself, so that the times of its keys are unknown.
constexpr double kBlindSamplesPerSecond = 120;

double largestPart(const Vector3 &v) {
    return std::max({ std::abs(v.x), std::abs(v.y), std::abs(v.z) });
}

aiMatrix4x4t<double> toWideMatrix(const Matrix4 &m) {
    return { m[0], m[4], m[8], m[12], m[1], m[5], m[9], m[13], m[2], m[6], m[10], m[14], m[3], m[7], m[11], m[15] };
}

std::vector<float> unionOf(const std::vector<float> &a, const std::vector<float> &b) {
    std::vector<float> both;
    both.reserve(std::max(a.size(), b.size()) + 2);
    std::set_union(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(both));
    return both;
}

} // namespace

Baker::Baker(const Graph &graph, Evaluator &evaluator, ImportContext &context) :
        mGraph(graph), mEvaluator(evaluator), mContext(context), mTolerance(context.options.number(kToleranceOption)),
        mMaxSteps(context.options.number(kMaxBakeStepsOption) * 1e6) {
    findDuration();
}

bool Baker::isCurveOfTime(const Operation &operation) const {
    return operation.op == Op::Curve && mGraph.operations[operation.inputs[0]].op == Op::Time;
}

void Baker::findDuration() {
    for (const Operation &operation : mGraph.operations) {
        if (isCurveOfTime(operation)) {
            mDuration = std::max(mDuration, mGraph.curves[operation.curve].lastInput());
        }
    }
    if (const double limit = mContext.options.number(kMaxDurationOption); mDuration > limit) {
        throw LimitError(message("the animation lasts ", mDuration, " s, which is over the limit of ", limit,
                " s; raise ", kMaxDurationOption.key, " to allow more"));
    }
}

Baker::Result Baker::bake(const Transform &transform, double done) {
    // The limit is handed out as the nodes go by, so that a blow-up is refused long before it has all been spent.
    constexpr double kOneNodesShare = 0.1;
    mLastStepAllowed = kOneNodesShare * mMaxSteps + std::min(mSteps, (1 - kOneNodesShare) * mMaxSteps * done);
    mOutput = transform.operation;
    mProgram = mEvaluator.programFor(mOutput);
    const std::vector<float> landmarks = findLandmarks(transform.name);
    const Trs start = decompose(toWideMatrix(evaluate(0).matrix));
    mSamples.assign(1, { 0, start });
    mExtent = { start.translation, start.translation, largestPart(start.scale) };
    for (const float time : landmarks) {
        if (time > 0) {
            sampleUpTo(time);
        }
    }
    return { fitKeys(mSamples, tolerances(kFittingShare)),
        std::any_of(mSamples.begin(), mSamples.end(), [](const Sample &sample) { return sample.placement.sheared; }) };
}

// The times between which the node moves smoothly.
std::vector<float> Baker::findLandmarks(const std::string &name) {
    std::vector<float> times = { static_cast<float>(mProgram.empty() ? 0 : mDuration) };
    const auto expectSamples = [&](double count) {
        expectSteps(count * stepsPerSample());
        mContext.budget.expect(static_cast<uint64_t>(count), sizeof(Sample), "baking the animation");
    };
    bool blind = false;
    mBends = false;
    for (const Evaluator::Step &step : mProgram) {
        const Operation &operation = *step.operation;
        if (isCurveOfTime(operation)) {
            const Curve &curve = mGraph.curves[operation.curve];
            if (curve.firstInput() < 0) {
                mContext.warnings.addFor(name, "the part of a curve that lies before time 0 was left out");
            }
            mBends |= curve.hasBezierKeys();
            const double cost = curve.landmarkCost(mDuration);
            expectSamples(cost);
            spendSteps(cost);
            times = unionOf(times, curve.landmarks(mDuration));
            expectSamples(double(times.size()));
        } else {
            blind |= operation.op == Op::Curve;
        }
    }
    if (blind) {
        mBends = true;
        expectSamples(mDuration * kBlindSamplesPerSecond);
        std::vector<float> grid(static_cast<size_t>(mDuration * kBlindSamplesPerSecond));
        for (size_t i = 0; i < grid.size(); ++i) {
            grid[i] = static_cast<float>(double(i) / kBlindSamplesPerSecond);
        }
        grid.erase(std::unique(grid.begin(), grid.end()), grid.end());
        times = unionOf(times, grid);
    }
    return times;
}

// Splits the way from the last sample at its probes, until each piece is straight enough or as short as a jump.
void Baker::sampleUpTo(double time) {
    for (mPending.assign(1, evaluate(time)); !mPending.empty();) {
        const size_t first = mSamples.size() - 1;
        const size_t end = mPending.size() - 1;
        addProbes();
        for (size_t i = mPending.size(); i-- > end;) {
            addSample(mPending[i]);
        }
        if (isStraightFrom(first, kProbingShare)) {
            mPending.resize(end);
            continue;
        }
        // Half the width is a quarter of the bend, so where that is enough, each piece needs only one more probe.
        const bool isNearlyStraight = mPending.size() - end > 2 && isStraightFrom(first, 4 * kProbingShare);
        for (size_t i = end; i < mPending.size(); ++i) {
            mPending[i].isNearlyStraight = isNearlyStraight;
        }
        mSamples.resize(first + 1);
    }
}

// Times stay exact in single precision, in which most formats store them.
void Baker::addProbes() {
    const double from = mSamples.back().time;
    const double width = mPending.back().time - from;
    const auto probe = [&](double fraction) {
        mPending.push_back(evaluate(static_cast<float>(from + width * fraction)));
    };
    if (width <= 2 * jumpWidth(from + width)) {
        return;
    }
    if (mBends && !mPending.back().isNearlyStraight) {
        std::for_each(kTwoProbes.rbegin(), kTwoProbes.rend(), probe);
    } else {
        probe(kOneProbe);
    }
}

bool Baker::isStraightFrom(size_t first, double share) const {
    const Tolerances allowed = tolerances(share);
    for (size_t i = first + 1; i + 1 < mSamples.size(); ++i) {
        if (!liesBetween(mSamples[i - 1], mSamples[i], mSamples[i + 1], allowed)) {
            return false;
        }
    }
    return true;
}

Baker::Evaluated Baker::evaluate(double time) {
    spendSteps(stepsPerSample());
    mEvaluator.run(mProgram, time);
    const Evaluated result = { time, mEvaluator.matrix(mOutput) };
    if (!std::all_of(result.matrix.begin(), result.matrix.end(), [](double n) { return std::abs(n) <= FLT_MAX; })) {
        fail("at ", time, " s its matrix has a value that is not a finite number");
    }
    return result;
}

void Baker::addSample(const Evaluated &evaluated) {
    if (mSamples.size() == mSamples.capacity()) {
        mContext.budget.expect(mSamples.size(), 3 * sizeof(Sample), "baking the animation");
    }
    mSamples.push_back({ evaluated.time, decompose(toWideMatrix(evaluated.matrix), mSamples.back().placement) });
    const Trs &placement = mSamples.back().placement;
    const Vector3 &at = placement.translation;
    Vector3 &low = mExtent.low;
    Vector3 &high = mExtent.high;
    low = Vector3(std::min(low.x, at.x), std::min(low.y, at.y), std::min(low.z, at.z));
    high = Vector3(std::max(high.x, at.x), std::max(high.y, at.y), std::max(high.z, at.z));
    mExtent.scale = std::max(mExtent.scale, largestPart(placement.scale));
}

Tolerances Baker::tolerances(double share) const {
    // A node that hardly moves must not be held to more digits than a key has.
    const double rounding = FLT_EPSILON * std::max({ largestPart(mExtent.low), largestPart(mExtent.high), 0.01 });
    const double tolerance = share * mTolerance;
    return { std::max(tolerance * largestPart(mExtent.high - mExtent.low), rounding), tolerance,
        tolerance * mExtent.scale };
}

double Baker::stepsPerSample() const {
    // Each sample is also decomposed, held and fitted.
    constexpr double kStepsToDecompose = 16;
    return double(mProgram.size()) + kStepsToDecompose;
}

void Baker::expectSteps(double steps) const {
    if (steps > mLastStepAllowed - mSteps) {
        throw LimitError(message("baking it would take over its share of the limit of ", mMaxSteps / 1e6,
                " million steps; raise ", kMaxBakeStepsOption.key, " to allow more"));
    }
}

void Baker::spendSteps(double steps) {
    expectSteps(steps);
    mSteps += steps;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
