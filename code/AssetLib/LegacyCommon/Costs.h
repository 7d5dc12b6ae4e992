// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <cstdint>

/** @file What the parts of a scene take from the Budget, so that a parser can refuse a count before it works on it. */

namespace Assimp::Legacy {

/** The aiFace, and the smallest block that its index array takes from the heap. */
inline constexpr uint64_t kFaceCost = sizeof(aiFace) + 32;

inline constexpr uint64_t kNodeCost = sizeof(aiNode) + 256;

} // namespace Assimp::Legacy
