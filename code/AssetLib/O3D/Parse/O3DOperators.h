// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/O3D/Maths/O3DGraph.h"

#include <string_view>

// The classes whose objects compute a param from others.
namespace Assimp::Legacy::O3D {

struct OperatorInput {
    std::string_view name;
    size_t width;
    /** The numbers of an input that the file leaves out. */
    const double *fallback;
};

struct OperatorClass {
    std::string_view name;
    Op op;
    const OperatorInput *inputs;
    size_t inputCount;
    std::string_view output;
    size_t width;
};

/** Null for a class that is no operator. */
const OperatorClass *findOperatorClass(std::string_view name);

} // namespace Assimp::Legacy::O3D
