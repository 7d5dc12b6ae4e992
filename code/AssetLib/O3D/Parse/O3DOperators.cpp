// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DParser.h"

namespace Assimp::Legacy::O3D {

namespace {

constexpr double kZeros[] = { 0, 0, 0 };
constexpr double kOnes[] = { 1, 1, 1 };
constexpr OperatorInput kInputMatrix = { "inputMatrix", 16, kIdentity.data() };

constexpr OperatorInput kCurveInputs[] = { { "input", 1, kZeros } };
constexpr OperatorInput kVectorInputs[] = { { "input0", 1, kZeros }, { "input1", 1, kZeros }, { "input2", 1, kZeros },
    { "input3", 1, kZeros } };
constexpr OperatorInput kMatrixInputs[] = { { "input0", 1, kOnes }, { "input1", 1, kZeros }, { "input2", 1, kZeros },
    { "input3", 1, kZeros }, { "input4", 1, kZeros }, { "input5", 1, kOnes }, { "input6", 1, kZeros },
    { "input7", 1, kZeros }, { "input8", 1, kZeros }, { "input9", 1, kZeros }, { "input10", 1, kOnes },
    { "input11", 1, kZeros }, { "input12", 1, kZeros }, { "input13", 1, kZeros }, { "input14", 1, kZeros },
    { "input15", 1, kOnes } };
constexpr OperatorInput kTranslateInputs[] = { kInputMatrix, { "translation", 3, kZeros } };
constexpr OperatorInput kRotateInputs[] = { kInputMatrix, { "axis", 3, kZeros }, { "angle", 1, kZeros } };
constexpr OperatorInput kScaleInputs[] = { kInputMatrix, { "scale", 3, kOnes } };
constexpr OperatorInput kComposeInputs[] = { kInputMatrix, { "localMatrix", 16, kIdentity.data() } };
constexpr OperatorInput kTrsInputs[] = { { "translateX", 1, kZeros }, { "translateY", 1, kZeros },
    { "translateZ", 1, kZeros }, { "rotateX", 1, kZeros }, { "rotateY", 1, kZeros }, { "rotateZ", 1, kZeros },
    { "scaleX", 1, kOnes }, { "scaleY", 1, kOnes }, { "scaleZ", 1, kOnes } };

constexpr OperatorClass kOperatorClasses[] = {
    { "o3d.FunctionEval", Op::Curve, kCurveInputs, 1, "output", 1 },
    { "o3d.Matrix4AxisRotation", Op::Rotate, kRotateInputs, 3, "outputMatrix", 16 },
    { "o3d.Matrix4Translation", Op::Translate, kTranslateInputs, 2, "outputMatrix", 16 },
    { "o3d.Matrix4Scale", Op::Scale, kScaleInputs, 2, "outputMatrix", 16 },
    { "o3d.Matrix4Composition", Op::Compose, kComposeInputs, 2, "outputMatrix", 16 },
    { "o3d.ParamOp2FloatsToFloat2", Op::Gather, kVectorInputs, 2, "output", 2 },
    { "o3d.ParamOp3FloatsToFloat3", Op::Gather, kVectorInputs, 3, "output", 3 },
    { "o3d.ParamOp4FloatsToFloat4", Op::Gather, kVectorInputs, 4, "output", 4 },
    { "o3d.ParamOp16FloatsToMatrix4", Op::Gather, kMatrixInputs, 16, "output", 16 },
    { "o3d.TRSToMatrix4", Op::Trs, kTrsInputs, 9, "output", 16 },
};

} // namespace

const OperatorClass *findOperatorClass(std::string_view name) {
    for (const OperatorClass &each : kOperatorClasses) {
        if (each.name == name) {
            return &each;
        }
    }
    return nullptr;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
