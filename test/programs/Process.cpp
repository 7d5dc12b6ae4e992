// SPDX-License-Identifier: BSD-3-Clause
#include "Process.h"

#include "support/Imported.h"

#include <sys/wait.h>

#include <cstdlib>

namespace Assimp::Legacy::Testing {

namespace {

std::string quotedForShell(const std::string &word) {
    std::string quoted = "'";
    for (const char c : word) {
        quoted += c == '\'' ? "'\\''" : std::string(1, c);
    }
    return quoted + "' ";
}

} // namespace

Outcome runProgram(const Words &command, const std::string &folder) {
    const TemporaryFolder streams;
    std::string line = "exec </dev/null >" + quotedForShell(streams.path("out")) + "2>" +
            quotedForShell(streams.path("err")) + "&& cd " + quotedForShell(folder) + "&& exec ";
    for (const std::string &word : command) {
        line += quotedForShell(word);
    }
    const int status = std::system(line.c_str());
    const auto textOf = [&](const char *name) {
        const Bytes bytes = loadFile(streams.path(name));
        return std::string(bytes.begin(), bytes.end());
    };
    return { WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), textOf("out"), textOf("err") };
}

Outcome runLauncher(Words arguments, const std::string &folder) {
    arguments.insert(arguments.begin(), ASSIMP_TEST_LAUNCHER);
    return runProgram(arguments, folder);
}

} // namespace Assimp::Legacy::Testing
