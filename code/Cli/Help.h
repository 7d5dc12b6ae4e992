// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>

namespace Assimp::Legacy::Launcher {

/** Of the Assimp that this process has loaded, as it states it. */
std::string assimpVersion();

/** One line, without its end. */
std::string versionText();

std::string helpText();

/** The same in roff. */
std::string manualPage();

std::string bashCompletion();

} // namespace Assimp::Legacy::Launcher
