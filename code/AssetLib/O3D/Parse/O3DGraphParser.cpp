// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DGraphParser.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DParser.h"

namespace Assimp::Legacy::O3D {

namespace {

// An operation in the graph and in its evaluator, with a matrix in both.
constexpr size_t kOperationCost = 512;

CurveKey readInlineKey(JsonValue numbers) {
    Matrix4 n{};
    const size_t count = numbers.numbers(n);
    if (count != (n[0] == 3 ? 7 : 3) || (n[0] != 1 && n[0] != 2 && n[0] != 3)) {
        fail("a key must be [1, x, y], [2, x, y] or [3, x, y, inX, inY, outX, outY]");
    }
    const auto point = [&](size_t at) { return CurvePoint{ narrowed(n[at]), narrowed(n[at + 1]) }; };
    return { static_cast<KeyType>(static_cast<int>(n[0])), point(1), point(3), point(5) };
}

Infinity infinityOf(JsonValue mode) {
    return static_cast<Infinity>(mode.whole(0, static_cast<uint32_t>(Infinity::Oscillate)));
}

// The converter leaves animSource for the web page to drive, which does so with a counter.
bool isTime(const ParamSource &source) {
    return source.name == "animSource" || (source.owner->className == "o3d.SecondCounter" && source.name == "count");
}

} // namespace

GraphParser::GraphParser(Objects &objects, Document &document) :
        mObjects(objects), mDocument(document), mGraph(document.graph) {
    objects.chargeRecords(Kind::Curve);
    objects.forEach(Kind::Curve, [&](const Object &object) { readCurve(object); });
    // The operators come first, so that each one's operation has its own index and can be bound to before it is read.
    for (const Object &object : objects.all(Kind::Operator)) {
        const OperatorClass &type = *findOperatorClass(object.className);
        add({ type.op, type.width }, &object);
    }
    mTime = add({ Op::Time, 1 }, nullptr);
    objects.forEach(Kind::Operator, [&](const Object &object) { readOperator(object); });
}

void GraphParser::readCurve(const Object &object) {
    const JsonValue inlineKeys = object.custom["keys"];
    std::vector<CurveKey> keys(inlineKeys.size());
    for (size_t i = 0; i < keys.size(); ++i) {
        keys[i] = readInlineKey(inlineKeys.item(i));
    }
    if (!inlineKeys && object.custom["binaryRange"]) {
        keys = mObjects.readRecord(object, kCurveFile, readCurveRecord);
    }
    mGraph.curves.emplace_back(std::move(keys), infinityOf(object.properties["preInfinity"]),
            infinityOf(object.properties["postInfinity"]));
}

void GraphParser::readOperator(const Object &object) {
    const OperatorClass &type = *findOperatorClass(object.className);
    std::vector<size_t> inputs(type.inputCount);
    for (size_t i = 0; i < inputs.size(); ++i) {
        const OperatorInput &input = type.inputs[i];
        const JsonValue entry = object.param(input.name);
        inputs[i] = operationFor(mObjects.sourceOf(entry), entry.name(), input.width, input.fallback);
    }
    Operation &operation = mGraph.operations[object.index];
    operation.inputs = std::move(inputs);
    if (type.op == Op::Curve) {
        operation.curve = mObjects.indexOf(mObjects.valueOf(object.param("functionObject")), Kind::Curve);
        if (operation.curve == kNone) {
            operation.op = Op::Gather; // Without a function, the output is the input.
        }
    }
}

void GraphParser::readMatrix(JsonValue entry, Transform &transform) {
    const ParamSource source = mObjects.sourceOf(entry);
    if (source.owner != nullptr) {
        transform.operation = operationFor(source, entry.name(), kIdentity.size(), kIdentity.data());
    } else if (source.value) {
        transform.matrix = toAiMatrix(source.value.exactly(kIdentity.size()));
    }
}

size_t GraphParser::operationFor(
        const ParamSource &source, std::string_view name, size_t width, const double *fallback) {
    const size_t bound = source.owner == nullptr ? kNone : boundOperation(source);
    if (bound == kNone) {
        return addConstant(source.value ? source.value.exactly(width).data() : fallback, width);
    }
    if (const size_t given = mGraph.operations[bound].width; given != width) {
        fail(inQuotes(name), " must be ", describeWidth(width), ", but is bound to ", describeWidth(given), " from ",
                source.owner->describe());
    }
    return bound;
}

// kNone where the source is a constant.
size_t GraphParser::boundOperation(const ParamSource &source) {
    const Object &owner = *source.owner;
    if (isTime(source)) {
        return mTime;
    }
    if (owner.kind == Kind::Operator && source.name == findOperatorClass(owner.className)->output) {
        return owner.index;
    }
    if (owner.kind == Kind::Transform && source.name == "worldMatrix") {
        return worldMatrixOf(owner.index);
    }
    if (!source.value) {
        fail("a param is bound to ", inQuotes(source.name), " of ", owner.describe(), ", which cannot be computed");
    }
    return kNone;
}

size_t GraphParser::worldMatrixOf(size_t transform) {
    const auto [world, isNew] = mWorldMatrices.try_emplace(transform);
    if (isNew) {
        world->second = add({ Op::Compose, kIdentity.size() }, &mObjects.all(Kind::Transform)[transform]);
        mUnlinkedTransforms.push_back(transform);
    }
    return world->second;
}

void GraphParser::finish() {
    while (!mUnlinkedTransforms.empty()) {
        const size_t index = mUnlinkedTransforms.back();
        mUnlinkedTransforms.pop_back();
        const Transform &transform = mDocument.transforms[index];
        Matrix4 local;
        for (unsigned i = 0; i < local.size(); ++i) {
            local[i] = transform.matrix[i % 4][i / 4];
        }
        std::vector<size_t> inputs = { transform.parent == kNone ? addConstant(kIdentity.data(), local.size()) :
                                                                   worldMatrixOf(transform.parent),
            transform.operation == kNone ? addConstant(local.data(), local.size()) : transform.operation };
        mGraph.operations[mWorldMatrices[index]].inputs = std::move(inputs);
    }
    mGraph.sort([&](size_t operation) { return mOrigins[operation]->describe(); });
}

size_t GraphParser::add(Operation operation, const Object *origin) {
    mObjects.context().budget.charge(1, kOperationCost, "the param graph");
    mOrigins.push_back(origin);
    return mGraph.add(std::move(operation));
}

size_t GraphParser::addConstant(const double *numbers, size_t width) {
    const size_t index = add({ Op::Constant, width }, nullptr);
    std::copy_n(numbers, width, &mGraph.values[mGraph.operations[index].offset]);
    return index;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
