// SPDX-License-Identifier: BSD-3-Clause
#include "Arguments.h"
#include "Cli/Convert/Convert.h"
#include "Cli/Convert/Worker.h"
#include "Help.h"
#include "Preloading.h"
#include "System.h"
#include "Usage.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "Plugin/Messages.h"

#include <cstdlib>
#include <iostream>

namespace Assimp::Legacy::Launcher {

namespace {

int printText(const std::string &text) {
    return std::cout << text << std::flush ? EXIT_SUCCESS : EXIT_FAILURE;
}

// Said once here, and not by each model that then misses an image.
void dropMissingImageFolders(Settings &settings) {
    for (auto &[option, value] : settings) {
        if (std::string_view(option.key) != AI_CONFIG_IMPORT_LEGACY_IMAGE_FOLDERS) {
            continue;
        }
        for (const std::string &folder : splitList(std::exchange(value, ""), ';')) {
            if (std::error_code ignored; std::filesystem::is_directory(diskPath(folder), ignored)) {
                value += value.empty() ? folder : ';' + folder;
            } else {
                std::cerr << lineAbout(
                        folder, "warning", message("this image folder does not exist; correct ", option.key));
            }
        }
    }
}

int act(Arguments arguments) {
    switch (arguments.action) {
    case Arguments::Action::Help: return printText(helpText());
    case Arguments::Action::ManualPage: return printText(manualPage());
    case Arguments::Action::Completion: return printText(bashCompletion());
    case Arguments::Action::Version: return printText(versionText() + '\n');
    case Arguments::Action::Worker: return serveAsWorker();
    case Arguments::Action::Convert:
        if (isOtherAssimp(assimpVersion())) {
            fail(describeOtherAssimp(assimpVersion()));
        }
        dropMissingImageFolders(arguments.settings);
        return convertAll(arguments.convert, arguments.settings);
    case Arguments::Action::RunAssimp: dropMissingImageFolders(arguments.settings); [[fallthrough]];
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
