// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DGraph.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace Assimp::Legacy::O3D {

namespace {

// Each of these multiplies a matrix from the right.

void translateMatrix(double *m, const double *by) {
    const double x = by[0];
    const double y = by[1];
    const double z = by[2];
    for (size_t row = 0; row < 4; ++row) {
        m[12 + row] += m[row] * x + m[4 + row] * y + m[8 + row] * z;
    }
}

void scaleMatrix(double *m, const double *by) {
    for (size_t column = 0; column < 3; ++column) {
        const double factor = by[column];
        for (size_t row = 0; row < 4; ++row) {
            m[4 * column + row] *= factor;
        }
    }
}

void rotateAboutOwnAxis(double *m, size_t axis, double sine, double cosine) {
    double *first = m + 4 * ((axis + 1) % 3);
    double *second = m + 4 * ((axis + 2) % 3);
    for (size_t row = 0; row < 4; ++row) {
        const double a = first[row];
        const double b = second[row];
        first[row] = a * cosine + b * sine;
        second[row] = b * cosine - a * sine;
    }
}

void rotateMatrix(double *m, const double *axis, double sine, double cosine) {
    for (size_t i = 0; i < 3; ++i) {
        if (axis[(i + 1) % 3] == 0 && axis[(i + 2) % 3] == 0) {
            if (axis[i] != 0) {
                rotateAboutOwnAxis(m, i, axis[i] < 0 ? -sine : sine, cosine);
            }
            return;
        }
    }
    // std::hypot cannot overflow, but is slow.
    const double square = axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2];
    const double toUnit = 1 / (std::isnormal(square) ? std::sqrt(square) : std::hypot(axis[0], axis[1], axis[2]));
    const double x = axis[0] * toUnit;
    const double y = axis[1] * toUnit;
    const double z = axis[2] * toUnit;
    for (size_t row = 0; row < 4; ++row) {
        // Rodrigues' formula, with the sign that a row vector needs.
        const double a = m[row];
        const double b = m[4 + row];
        const double c = m[8 + row];
        const double along = (a * x + b * y + c * z) * (1 - cosine);
        m[row] = a * cosine + (b * z - c * y) * sine + x * along;
        m[4 + row] = b * cosine + (c * x - a * z) * sine + y * along;
        m[8 + row] = c * cosine + (a * y - b * x) * sine + z * along;
    }
}

Matrix4 multiplyMatrices(const double *a, const double *b) {
    Matrix4 product;
    for (size_t column = 0; column < 16; column += 4) {
        for (size_t row = 0; row < 4; ++row) {
            product[column + row] = a[row] * b[column] + a[4 + row] * b[column + 1] + a[8 + row] * b[column + 2] +
                    a[12 + row] * b[column + 3];
        }
    }
    return product;
}

Matrix4 matrixOfTrs(const std::array<double, 9> &trs) {
    Matrix4 m = kIdentity;
    translateMatrix(m.data(), trs.data());
    for (size_t axis = 3; axis-- > 0;) {
        rotateAboutOwnAxis(m.data(), axis, std::sin(trs[3 + axis]), std::cos(trs[3 + axis]));
    }
    scaleMatrix(m.data(), &trs[6]);
    return m;
}

} // namespace

size_t Graph::add(Operation operation) {
    operation.offset = values.size();
    values.resize(values.size() + operation.width);
    operations.push_back(std::move(operation));
    return operations.size() - 1;
}

size_t Graph::addConstant(const double *numbers, size_t width) {
    const size_t index = add({ Op::Constant, width });
    std::copy_n(numbers, width, &values[operations[index].offset]);
    return index;
}

// Depth first with a stack of its own, since a chain can be as long as the file.
void Graph::sort(const std::function<std::string(size_t)> &describe) {
    enum class Mark : uint8_t { New, Open, Done };
    std::vector<Mark> marks(operations.size(), Mark::New);
    std::vector<std::pair<size_t, size_t>> path;
    const auto visit = [&](size_t index) {
        if (marks[index] == Mark::Open) {
            fail(describe(index), " depends on its own result: the params form a cycle");
        }
        if (marks[index] == Mark::New) {
            marks[index] = Mark::Open;
            path.emplace_back(index, 0);
        }
    };
    order.clear();
    for (size_t start = 0; start < operations.size(); ++start) {
        for (visit(start); !path.empty();) {
            auto &[index, inputsDone] = path.back();
            if (inputsDone < operations[index].inputs.size()) {
                visit(operations[index].inputs[inputsDone++]);
            } else {
                marks[index] = Mark::Done;
                order.push_back(index);
                path.pop_back();
            }
        }
    }
}

Evaluator::Evaluator(const Graph &graph) : mGraph(graph), mValues(graph.values), mStates(graph.operations.size()) {
    for (size_t rank = 0; rank < graph.order.size(); ++rank) {
        const Operation &operation = graph.operations[graph.order[rank]];
        State &state = mStates[graph.order[rank]];
        state.rank = rank;
        state.followsTime = state.changes = operation.op == Op::Time;
        for (const size_t input : operation.inputs) {
            state.followsTime |= mStates[input].followsTime;
            state.changes |= mStates[input].changes;
        }
        if (operation.op == Op::Curve && graph.curves[operation.curve].isConstant()) {
            state.changes = false;
        }
        Step step = stepOf(graph.order[rank]);
        compute(step, 0);
    }
}

Evaluator::Program Evaluator::programFor(size_t output) {
    std::vector<size_t> needed;
    ++mVisits;
    const auto include = [&](size_t index) {
        if (mStates[index].changes && mStates[index].lastVisit != mVisits) {
            mStates[index].lastVisit = mVisits;
            needed.push_back(index);
        }
    };
    include(output);
    for (size_t done = 0; done < needed.size();) {
        const std::vector<size_t> &inputs = mGraph.operations[needed[done++]].inputs;
        std::for_each(inputs.begin(), inputs.end(), include);
    }
    std::sort(needed.begin(), needed.end(), [&](size_t a, size_t b) { return mStates[a].rank < mStates[b].rank; });
    Program program(needed.size());
    std::transform(needed.begin(), needed.end(), program.begin(), [&](size_t index) { return stepOf(index); });
    return program;
}

void Evaluator::run(Program &program, double time) const {
    for (Step &step : program) {
        compute(step, time);
    }
}

Matrix4 Evaluator::matrix(size_t operation) const {
    Matrix4 m;
    std::memcpy(m.data(), resultOf(operation), sizeof(m));
    return m;
}

Evaluator::Step Evaluator::stepOf(size_t index) {
    const Operation &operation = mGraph.operations[index];
    Step step = { &operation, &mValues[operation.offset], {} };
    for (size_t i = 0; i < std::min(step.inputs.size(), operation.inputs.size()); ++i) {
        step.inputs[i] = resultOf(operation.inputs[i]);
    }
    return step;
}

void Evaluator::gather(const Step &step, double *numbers) const {
    const std::vector<size_t> &inputs = step.operation->inputs;
    for (size_t i = 0; i < inputs.size(); ++i) {
        numbers[i] = i < step.inputs.size() ? *step.inputs[i] : *resultOf(inputs[i]);
    }
}

void Evaluator::compute(Step &step, double time) const {
    const auto &inputs = step.inputs;
    const auto startFrom = [&](const double *m) {
        return static_cast<double *>(std::memcpy(step.result, m, sizeof(Matrix4)));
    };
    switch (step.operation->op) {
    case Op::Constant: break;
    case Op::Time: *step.result = time; break;
    case Op::Curve: *step.result = mGraph.curves[step.operation->curve].evaluate(*inputs[0], step.cursor); break;
    case Op::Gather: gather(step, step.result); break;
    case Op::Translate: translateMatrix(startFrom(inputs[0]), inputs[1]); break;
    case Op::Scale: scaleMatrix(startFrom(inputs[0]), inputs[1]); break;
    case Op::Compose: startFrom(multiplyMatrices(inputs[0], inputs[1]).data()); break;
    case Op::Rotate:
        if (const double angle = *inputs[2]; angle != step.angle) {
            step.angle = angle;
            step.sine = std::sin(angle);
            step.cosine = std::cos(angle);
        }
        rotateMatrix(startFrom(inputs[0]), inputs[1], step.sine, step.cosine);
        break;
    case Op::Trs: {
        std::array<double, 9> trs{};
        gather(step, trs.data());
        startFrom(matrixOfTrs(trs).data());
        break;
    }
    }
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
