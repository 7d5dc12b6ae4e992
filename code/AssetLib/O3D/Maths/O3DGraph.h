// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "O3DCurve.h"

#include <array>
#include <functional>
#include <string>

namespace Assimp::Legacy::O3D {

/** Column by column, as O3D stores it. */
using Matrix4 = std::array<double, 16>;
inline constexpr Matrix4 kIdentity = { 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1 };

/** What an operation gives, and from which inputs. */
enum class Op : uint8_t {
    Constant,
    Time,
    Curve, // (input)
    Gather, // (one number for each of the result's)
    Translate, // (matrix, vector)
    Rotate, // (matrix, axis, angle)
    Scale, // (matrix, vector)
    Compose, // (matrix, matrix)
    Trs // (three numbers each of translation, rotation and scale)
};

struct Operation {
    Op op = Op::Constant;
    /** How many numbers the result has. */
    size_t width = 1;
    /** Indices of other operations, of the widths that op needs. */
    std::vector<size_t> inputs = {};
    /** For Op::Curve, which. */
    size_t curve = 0;
    /** Where the result lies in Graph::values. */
    size_t offset = 0;
};

/** The params of a scene that are computed from others, and in the end from the time. */
struct Graph {
    size_t add(Operation operation);
    size_t addConstant(const double *numbers, size_t width);

    /** Fills order. Fails at a cycle, naming an operation in it by @p describe. */
    void sort(const std::function<std::string(size_t)> &describe);

    std::vector<Operation> operations;
    std::vector<Curve> curves;
    /** Room for every result, with the constants filled in. */
    std::vector<double> values;
    /** Each operation after its inputs. */
    std::vector<size_t> order;
};

/** Computes the results of a sorted Graph. */
class Evaluator {
public:
    /** An operation made ready to run many times. */
    struct Step {
        const Operation *operation;
        double *result;
        /** The first of them, which for most operations is all. */
        std::array<const double *, 3> inputs;
        size_t cursor = 0;
        // A rotation's angle is often the same as in the last run.
        double angle = 0;
        double sine = 0;
        double cosine = 1;
    };
    using Program = std::vector<Step>;

    /** Evaluates everything at time 0. */
    explicit Evaluator(const Graph &graph);

    /** Whether the time reaches @p operation, be it through a curve that is constant. */
    bool followsTime(size_t operation) const { return mStates[operation].followsTime; }

    /** The steps that bring @p output to another time, in order; none if it never changes. */
    Program programFor(size_t output);
    void run(Program &program, double time) const;

    /** The latest result of an operation that gives a matrix. */
    Matrix4 matrix(size_t operation) const;

private:
    struct State {
        bool followsTime = false;
        bool changes = false;
        size_t rank = 0;
        size_t lastVisit = 0;
    };

    const double *resultOf(size_t operation) const { return &mValues[mGraph.operations[operation].offset]; }
    Step stepOf(size_t index);
    void gather(const Step &step, double *numbers) const;
    void compute(Step &step, double time) const;

    const Graph &mGraph;
    std::vector<double> mValues;
    std::vector<State> mStates;
    size_t mVisits = 0;
};

} // namespace Assimp::Legacy::O3D
