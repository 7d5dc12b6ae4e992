// SPDX-License-Identifier: BSD-3-Clause
#include "Preloading.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#ifdef ASSIMP_LEGACY_PRELOAD_NAME

#include "Plugin/OptionList.h"
#include "System.h"
#include "Usage.h"

#include <assimp/version.h>

#include <dlfcn.h>
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <iostream>

namespace Assimp::Legacy::Launcher {

namespace {

std::string findPreloadLibrary() {
    const std::filesystem::path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
    const auto pathIn = [&](const char *libdir) {
        return (folder / libdir / ASSIMP_LEGACY_PRELOAD_NAME).lexically_normal().string();
    };
    for (const char *libdir : { ASSIMP_LEGACY_INSTALLED_LIBDIR, ASSIMP_LEGACY_BUILT_LIBDIR }) {
        if (std::string path = pathIn(libdir); access(path.c_str(), R_OK) == 0) {
            return path;
        }
    }
    fail("cannot read ", pathIn(ASSIMP_LEGACY_INSTALLED_LIBDIR), "; build or install assimp-legacy again");
}

// The loader splits LD_PRELOAD at spaces and colons and expands $, with no way to escape them. Such a path is named
// through a descriptor that stays open in this process, where its children can also reach it.
std::string nameForLoader(const std::string &path) {
    if (path.find_first_of(" :$") == std::string::npos) {
        return path;
    }
    constexpr int kAboveShellDescriptors = 100;
    const int opened = open(path.c_str(), O_RDONLY | O_CLOEXEC);
    const int kept = opened < 0 ? opened : fcntl(opened, F_DUPFD, kAboveShellDescriptors);
    if (kept < 0) {
        fail("cannot open ", path, ": ", std::strerror(errno));
    }
    return message("/proc/", std::filesystem::read_symlink("/proc/self").string(), "/fd/", kept);
}

void enablePreloading(bool withAssimp) {
    // The user's libraries stay first, as a sanitizer's runtime insists.
    const char *theirs = std::getenv("LD_PRELOAD");
    std::string libraries = theirs != nullptr && *theirs != '\0' ? message(theirs, ':') : "";
    libraries += nameForLoader(findPreloadLibrary());
    if (Dl_info assimp = {}; withAssimp && dladdr(aiGetLegalString(), &assimp) != 0) {
        libraries += ':' + nameForLoader(assimp.dli_fname);
    }
    setenv("LD_PRELOAD", libraries.c_str(), 1);
}

} // namespace

int becomeProgram(Arguments arguments) {
    for (const auto &[option, value] : arguments.settings) {
        setenv(variableOf(option).c_str(), value.c_str(), 1);
    }
    std::vector<std::string> &command = arguments.command;
    const bool runsAssimp = arguments.action == Arguments::Action::RunAssimp;
    if (runsAssimp) {
        command.insert(command.begin(), ASSIMP_LEGACY_TOOL);
        setenv(kHideProgressVariable, "1", 1);
        askForHugePages();
    }
    // Outside the system's folders, Assimp's tool may not find its own library. One from PATH may belong to another.
    enablePreloading(runsAssimp && command.front().front() == '/');
    std::vector<char *> words(command.size() + 1);
    for (size_t i = 0; i < command.size(); ++i) {
        words[i] = command[i].data();
    }
    execvp(words.front(), words.data());
    const int cause = errno;
    std::cerr << "assimp-legacy: cannot run " << words.front() << ": " << std::strerror(cause) << '\n';
    if (cause == ENOENT && runsAssimp) {
        std::cerr << "On Debian and Ubuntu it is in the package assimp-utils; elsewhere, usually in assimp.\n";
    }
    return cause == ENOENT ? kNotFound : kCannotRun;
}

} // namespace Assimp::Legacy::Launcher

#else

int Assimp::Legacy::Launcher::becomeProgram(Arguments arguments) {
    fail(arguments.action == Arguments::Action::RunProgram ? "--run" : arguments.command.front(),
            " needs the preload library, which takes Linux and a shared Assimp. Use: assimp-legacy convert PATH... "
            "[-o DIR] [--to EXT] [--report FILE]");
}

#endif
