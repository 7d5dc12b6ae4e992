// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>
#include <vector>

namespace Assimp::Legacy::Testing {

using Words = std::vector<std::string>;

struct Outcome {
    /** The exit status, or 128 plus the number of the signal that ended the program. */
    int status;
    std::string out;
    std::string err;
};

/** Runs a program, found through PATH, in @p folder. */
Outcome runProgram(const Words &command, const std::string &folder = ".");

/** Runs the launcher of this build. */
Outcome runLauncher(Words arguments, const std::string &folder = ".");

} // namespace Assimp::Legacy::Testing
