// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cli/Arguments.h"
#include "Model.h"

namespace Assimp::Legacy::Launcher {

/**
 * The models in and below the paths, in the order of their names, each with its output. A folder that cannot be listed
 * is among them, with an error. Fails if a path does not exist, or if the report would replace an input.
 */
Collection findModels(const ConvertArguments &arguments);

} // namespace Assimp::Legacy::Launcher
