// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace Assimp::Legacy::O3D {

enum class KeyType : uint8_t { Step = 1, Linear = 2, Bezier = 3 };

/** How a curve goes on before its first key, or after its last. */
enum class Infinity : uint8_t { Constant, Linear, Cycle, CycleRelative, Oscillate };

struct CurvePoint {
    float x = 0;
    float y = 0;
};

/** A key's type decides the segment that follows it. The handles of a Bezier key are points, not slopes. */
struct CurveKey {
    KeyType type = KeyType::Linear;
    CurvePoint point;
    CurvePoint in;
    CurvePoint out;
};

/** How far apart two keys lie that stand for a jump at @p time: too near to see, yet apart in single precision. */
double jumpWidth(double time);

class Curve {
public:
    /** The keys may be in any order. Fails if one is not finite. */
    explicit Curve(
            std::vector<CurveKey> keys, Infinity before = Infinity::Constant, Infinity after = Infinity::Constant);

    /** @param cursor Where the last call found its segment, which makes a call for a nearby @p x quicker. */
    double evaluate(double x, size_t &cursor) const;

    bool isConstant() const { return mConstant; }
    bool hasBezierKeys() const { return !mHandles.empty(); }
    double firstInput() const { return mKeys.front().point.x; }
    double lastInput() const { return mKeys.back().point.x; }

    /**
     * Rising inputs from 0 to @p end, between which the curve has no corner or jump. A jump has one close on
     * either side.
     */
    std::vector<float> landmarks(double end) const;

    /** The work of landmarks(), in keys visited. Check it first: a short cycle can repeat without end. */
    double landmarkCost(double end) const;

private:
    struct Cycles {
        double first;
        double last;
    };

    // Keys are held in two parts, since most curves have no handles.
    struct Knot {
        KeyType type;
        CurvePoint point;
    };
    struct Handles {
        CurvePoint in;
        CurvePoint out;
    };

    double interpolate(size_t segment, double x) const;
    double evaluateInside(double x, size_t &cursor) const;
    double evaluateOutside(double x, size_t &cursor) const;
    Cycles cyclesUpTo(double end) const;
    void addLandmarks(double cycle, double end, std::vector<float> &inputs) const;

    /** Never empty. */
    std::vector<Knot> mKeys;
    /** One for each key, or none. */
    std::vector<Handles> mHandles;
    Infinity mBefore;
    Infinity mAfter;
    bool mConstant = true;
};

} // namespace Assimp::Legacy::O3D
