// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DBaker.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "O3DOptions.h"

#include <cfloat>
#include <iterator>

namespace Assimp::Legacy::O3D {

namespace {

// How the tolerance is split. What is left over is for the error between the points that are tested.
constexpr double kSamplingShare = 0.4;
constexpr double kFittingShare = 0.5;

// Where an interval is tested. In its middle, an S-shaped path or an even number of whole turns would look right.
constexpr double kGoldenSection = 0.381966011250105;

// For a curve whose input is not the time itself, so that the times of its keys are unknown.
constexpr double kBlindSamplesPerSecond = 120;

double largestPart(const Vector3 &v) {
    return std::max({ std::abs(v.x), std::abs(v.y), std::abs(v.z) });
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
            const Curve &curve = mGraph.curves[operation.curve];
            mDuration = std::max(mDuration, curve.lastInput());
            if (curve.firstInput() < 0 && !curve.isConstant()) {
                mContext.warnings.add("the part of a curve that lies before time 0 was left out");
            }
        }
    }
    if (const double limit = mContext.options.number(kMaxDurationOption); mDuration > limit) {
        throw LimitError(message("the animation lasts ", mDuration, " s, which is over the limit of ", limit,
                " s; raise ", kMaxDurationOption.key, " to allow more"));
    }
}

Baker::Result Baker::bake(size_t output) {
    mOutput = output;
    mProgram = mEvaluator.programFor(output);
    const std::vector<float> landmarks = findLandmarks();
    mSamples.assign(1, sampleAt(0, Placement()));
    const Placement &start = mSamples.front().placement;
    mExtent = { start.position, start.position, largestPart(start.scale) };
    for (const float time : landmarks) {
        if (time > 0) {
            sampleUpTo(time);
        }
    }
    return { fitKeys(mSamples, tolerances(kFittingShare)),
        std::any_of(mSamples.begin(), mSamples.end(), [](const Sample &sample) { return sample.placement.sheared; }) };
}

// The times between which the node moves smoothly.
std::vector<float> Baker::findLandmarks() {
    std::vector<float> times = { static_cast<float>(mProgram.empty() ? 0 : mDuration) };
    const auto expectSamples = [&](double count) {
        expectSteps(count * stepsPerSample());
        mContext.budget.expect(static_cast<uint64_t>(count), sizeof(Sample), "baking the animation");
    };
    bool blind = false;
    for (const size_t index : mProgram) {
        const Operation &operation = mGraph.operations[index];
        if (isCurveOfTime(operation)) {
            const Curve &curve = mGraph.curves[operation.curve];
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

// Halves the way from the last sample until each piece is straight enough, or as short as a jump. Times stay exact
// in single precision, in which most formats store them.
void Baker::sampleUpTo(double time) {
    for (mPendingTimes.assign(1, time); !mPendingTimes.empty();) {
        const Sample &from = mSamples.back();
        const Sample to = sampleAt(mPendingTimes.back(), from.placement);
        const double width = to.time - from.time;
        bool straight = width <= 2 * jumpWidth(to.time);
        if (!straight) {
            const Sample probe = sampleAt(from.time + width * kGoldenSection, from.placement);
            straight = liesBetween(from, probe, to, tolerances(kSamplingShare));
        }
        if (straight) {
            if (mSamples.size() == mSamples.capacity()) {
                mContext.budget.expect(mSamples.size(), 3 * sizeof(Sample), "baking the animation");
            }
            mSamples.push_back(to);
            mPendingTimes.pop_back();
        } else {
            mPendingTimes.push_back(static_cast<float>(from.time + width / 2));
        }
    }
}

Sample Baker::sampleAt(double time, const Placement &previous) {
    spendSteps(stepsPerSample());
    mEvaluator.run(mProgram, time);
    const Matrix4 matrix = mEvaluator.matrix(mOutput);
    if (!std::all_of(matrix.begin(), matrix.end(), [](double value) { return std::abs(value) <= FLT_MAX; })) {
        fail("at ", time, " s its matrix has a value that is not a finite number");
    }
    const Sample sample = { time, decompose(matrix, previous) };
    const Vector3 &at = sample.placement.position;
    Vector3 &low = mExtent.low;
    Vector3 &high = mExtent.high;
    low = Vector3(std::min(low.x, at.x), std::min(low.y, at.y), std::min(low.z, at.z));
    high = Vector3(std::max(high.x, at.x), std::max(high.y, at.y), std::max(high.z, at.z));
    mExtent.scale = std::max(mExtent.scale, largestPart(sample.placement.scale));
    return sample;
}

Tolerances Baker::tolerances(double share) const {
    // A node that hardly moves must not be held to more digits than a key has.
    const double rounding = FLT_EPSILON * std::max({ largestPart(mExtent.low), largestPart(mExtent.high), 0.01 });
    const double tolerance = share * mTolerance;
    return { std::max(tolerance * largestPart(mExtent.high - mExtent.low), rounding), tolerance,
        tolerance * mExtent.scale };
}

double Baker::stepsPerSample() const {
    constexpr double kStepsToDecompose = 4;
    return double(mProgram.size()) + kStepsToDecompose;
}

void Baker::expectSteps(double steps) const {
    if (steps > mMaxSteps - mSteps) {
        throw LimitError(message("baking the animation would take over the limit of ", mMaxSteps / 1e6,
                " million steps; raise ", kMaxBakeStepsOption.key, " to allow more"));
    }
}

void Baker::spendSteps(double steps) {
    expectSteps(steps);
    mSteps += steps;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
