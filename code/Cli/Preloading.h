// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Arguments.h"

namespace Assimp::Legacy::Launcher {

/**
 * Replaces this process with Assimp's program or the user's, with the importers preloaded. Returns an exit status if
 * that cannot be started, and fails if there is no preload library.
 */
int becomeProgram(Arguments arguments);

} // namespace Assimp::Legacy::Launcher
