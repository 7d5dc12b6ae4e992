// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>

namespace Assimp::Legacy::Launcher {

std::string helpText();

/** The same in roff. */
std::string manualPage();

std::string bashCompletion();

} // namespace Assimp::Legacy::Launcher
