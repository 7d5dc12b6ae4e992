// SPDX-License-Identifier: BSD-3-Clause
// Runs Assimp's own command line, or another program, with the importers preloaded.
#include "Arguments.h"
#include "Help.h"
#include "Preloading.h"

#include "Plugin/OptionList.h"

#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <iostream>

namespace Assimp::Legacy::Launcher {

namespace {

// As in shells and env(1).
constexpr int kUsageError = 2;
constexpr int kCannotRun = 126;
constexpr int kNotFound = 127;

// Returns only if the program cannot be started.
int becomeProgram(Arguments arguments) {
    for (const auto &[option, value] : arguments.settings) {
        setenv(variableOf(option).c_str(), value.c_str(), 1);
    }
    enablePreloading(arguments.runsAssimp && arguments.command.front().front() == '/');
    std::vector<char *> words(arguments.command.size() + 1);
    for (size_t i = 0; i < arguments.command.size(); ++i) {
        words[i] = arguments.command[i].data();
    }
    execvp(words.front(), words.data());
    const int cause = errno;
    std::cerr << "assimp-legacy: cannot run " << words.front() << ": " << std::strerror(cause) << '\n';
    if (cause == ENOENT && arguments.runsAssimp) {
        std::cerr << "On Debian and Ubuntu it is in the package assimp-utils; elsewhere, usually in assimp.\n";
    }
    return cause == ENOENT ? kNotFound : kCannotRun;
}

} // namespace

} // namespace Assimp::Legacy::Launcher

int main(int argc, char **argv) {
    using namespace Assimp::Legacy::Launcher;
    try {
        Arguments arguments = parseArguments({ argv + 1, argv + argc });
        if (arguments.wantsHelp) {
            std::cout << helpText();
            return EXIT_SUCCESS;
        }
        return becomeProgram(std::move(arguments));
    } catch (const std::exception &error) {
        std::cerr << "assimp-legacy: " << error.what() << '\n';
        return kUsageError;
    }
}
