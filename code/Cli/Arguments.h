// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Options.h"

#include <string>
#include <utility>
#include <vector>

namespace Assimp::Legacy::Launcher {

using Settings = std::vector<std::pair<Option, std::string>>;

struct ConvertArguments {
    std::vector<std::string> paths;
    std::string outputFolder;
    /** As typed, without a dot. */
    std::string extension;
    /** As typed. */
    std::string scale;
    size_t jobs = 1;
    bool inProcess = false;
    bool force = false;
    std::string reportPath;
};

struct Arguments {
    enum class Action { Help, ManualPage, Completion, Version, Convert, Worker, RunAssimp, RunProgram };

    Action action = Action::Help;
    Settings settings;
    /** The arguments for Assimp's program; or another program, and then its arguments. */
    std::vector<std::string> command;
    ConvertArguments convert;
};

/** Takes the words after the launcher's own name. Fails at a wrong one, suggesting what was meant. */
Arguments parseArguments(const std::vector<std::string> &words);

} // namespace Assimp::Legacy::Launcher
