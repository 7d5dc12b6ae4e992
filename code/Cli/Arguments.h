// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"

#include <string>
#include <utility>
#include <vector>

namespace Assimp::Legacy::Launcher {

struct Arguments {
    bool wantsHelp = false;
    bool runsAssimp = true;
    std::vector<std::pair<Option, std::string>> settings;
    /** The program, then its arguments. */
    std::vector<std::string> command;
};

/** Takes the words after the launcher's own name. Fails at a wrong one, suggesting what was meant. */
Arguments parseArguments(const std::vector<std::string> &words);

} // namespace Assimp::Legacy::Launcher
