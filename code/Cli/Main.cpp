// SPDX-License-Identifier: BSD-3-Clause
#include "Arguments.h"
#include "Cli/Convert/Convert.h"
#include "Help.h"
#include "Preloading.h"
#include "System.h"
#include "Usage.h"

#include "Plugin/Messages.h"

#include <assimp/version.h>

#include <cstdlib>
#include <iostream>

namespace Assimp::Legacy::Launcher {

namespace {

int printText(const std::string &text) {
    return std::cout << text << std::flush ? EXIT_SUCCESS : EXIT_FAILURE;
}

int act(Arguments arguments) {
    const std::string assimp = message(aiGetVersionMajor(), '.', aiGetVersionMinor(), '.', aiGetVersionPatch());
    switch (arguments.action) {
    case Arguments::Action::Help: return printText(helpText());
    case Arguments::Action::ManualPage: return printText(manualPage());
    case Arguments::Action::Completion: return printText(bashCompletion());
    case Arguments::Action::Version:
        return printText(
                message("assimp-legacy " ASSIMP_LEGACY_VERSION ", with Assimp ", assimpReleaseCalled(assimp), '\n'));
    case Arguments::Action::Convert:
        if (isOtherAssimp(assimp)) {
            fail(describeOtherAssimp(assimp));
        }
        return convertAll(arguments.convert, arguments.settings);
    default: return becomeProgram(std::move(arguments));
    }
}

} // namespace

} // namespace Assimp::Legacy::Launcher

int main(int argc, char **argv) {
    using namespace Assimp::Legacy::Launcher;
    try {
        return act(parseArguments(startInUtf8(argc, argv)));
    } catch (const std::exception &error) {
        std::cerr << "assimp-legacy: " << error.what() << '\n';
        return kUsageError;
    }
}
