// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>
#include <vector>

namespace Assimp::Legacy::Launcher {

/**
 * Makes the arguments for Assimp's program ready to pass on. Fails, giving the right call, at those that it would
 * ignore in part, refuse without a reason, or obey to the user's harm.
 */
void prepareAssimpCommand(std::vector<std::string> &command);

} // namespace Assimp::Legacy::Launcher
