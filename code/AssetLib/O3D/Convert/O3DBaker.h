// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/O3D/O3DDocument.h"
#include "O3DKeyFitting.h"

namespace Assimp::Legacy::O3D {

/** Turns matrices that a Graph computes into keys, from time 0 to the last key of any curve. */
class Baker {
public:
    struct Result {
        NodeKeys keys;
        bool sheared;
    };

    Baker(const Graph &graph, Evaluator &evaluator, ImportContext &context);

    double duration() const { return mDuration; }

    /**
     * @param transform One whose matrix an operation gives.
     * @param done The share of the animated nodes that came before this one.
     */
    Result bake(const Transform &transform, double done);

private:
    /** The range of what a node has done so far, which its tolerances are a share of. */
    struct Extent {
        Vector3 low;
        Vector3 high;
        double scale = 0;
    };

    struct Evaluated {
        double time;
        Matrix4 matrix;
        /** Whether the way here is known to bend so little that no S can hide in it. */
        bool isNearlyStraight = false;
    };

    void findDuration();
    bool isCurveOfTime(const Operation &operation) const;
    std::vector<float> findLandmarks(const std::string &name);
    void sampleUpTo(double time);
    void addProbes();
    bool isStraightFrom(size_t first, double share) const;
    Evaluated evaluate(double time);
    void addSample(const Evaluated &evaluated);
    Tolerances tolerances(double share) const;
    double stepsPerSample() const;
    void expectSteps(double steps) const;
    void spendSteps(double steps);

    const Graph &mGraph;
    Evaluator &mEvaluator;
    ImportContext &mContext;
    double mTolerance;
    double mMaxSteps;
    double mSteps = 0;
    double mDuration = 0;

    // Of the node that is being baked.
    size_t mOutput = 0;
    double mLastStepAllowed = 0;
    Evaluator::Program mProgram;
    /** Whether a curve can bend between landmarks. */
    bool mBends = false;
    std::vector<Sample> mSamples;
    /** Beyond the last sample, the latest first. */
    std::vector<Evaluated> mPending;
    Extent mExtent;
};

} // namespace Assimp::Legacy::O3D
