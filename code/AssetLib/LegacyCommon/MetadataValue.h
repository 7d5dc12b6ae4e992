// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/types.h>

#include <string>
#include <variant>

namespace Assimp::Legacy {

/** What a file may attach to an object, in the types that an aiMetadata holds. */
using MetadataValue = std::variant<bool, int32_t, uint64_t, float, double, std::string, aiVector3D>;

} // namespace Assimp::Legacy
