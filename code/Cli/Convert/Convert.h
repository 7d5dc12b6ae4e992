// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cli/Arguments.h"

namespace Assimp::Legacy::Launcher {

/** The command `convert`. Returns its exit status, and fails at a wrong call before it converts anything. */
int convertAll(const ConvertArguments &arguments, const Settings &settings);

} // namespace Assimp::Legacy::Launcher
