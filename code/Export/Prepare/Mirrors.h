// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Colours.h"
#include "Export/Job.h"

#include <optional>

namespace Assimp::Legacy::Export {

/**
 * For each material that mirrors, the linear colour that it must have as metal. A viewer has it mirror the viewer's own
 * surroundings, so this colour stands in for the mean of the material's cube map.
 */
std::vector<std::optional<Rgb>> mirrorColoursOf(const aiScene &scene, const Request &request);

} // namespace Assimp::Legacy::Export
