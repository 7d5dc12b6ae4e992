// SPDX-License-Identifier: BSD-3-Clause
#include "VersionCheck.h"

#include "Plugin/Messages.h"

#include <dlfcn.h>
#include <link.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
#include <vector>

namespace Assimp::Legacy::Preload {

namespace {

// With different sonames, the program's Assimp and ours are both loaded, and a plain call would reach only one.
std::vector<std::string> loadedAssimps() {
    std::vector<std::string> paths;
    dl_iterate_phdr(
            [](dl_phdr_info *library, size_t, void *found) {
                const char *name = std::strrchr(library->dlpi_name, '/');
                if (name != nullptr && std::strstr(name, "assimp") != nullptr &&
                        std::strstr(name, "assimp-legacy") == nullptr) {
                    static_cast<std::vector<std::string> *>(found)->emplace_back(library->dlpi_name);
                }
                return 0;
            },
            &paths);
    return paths;
}

// Empty for a library that is not Assimp after all.
std::string versionOf(const std::string &path) {
    std::string version;
    if (void *library = dlopen(path.c_str(), RTLD_LAZY | RTLD_NOLOAD); library != nullptr) {
        for (const char *part : { "aiGetVersionMajor", "aiGetVersionMinor", "aiGetVersionPatch" }) {
            if (const auto get = reinterpret_cast<unsigned (*)()>(dlsym(library, part)); get != nullptr) {
                version += (version.empty() ? "" : ".") + std::to_string(get());
            }
        }
        dlclose(library);
    }
    return version;
}

} // namespace

[[gnu::constructor]] void stopInAnotherAssimp() {
    for (const std::string &path : loadedAssimps()) {
        if (const std::string version = versionOf(path); isOtherAssimp(version)) {
            std::fputs(message("assimp-legacy: ", describeOtherAssimp(version), " (", path, ")\n").c_str(), stderr);
            std::_Exit(2); // Two Assimps would destroy each other's static objects.
        }
    }
}

} // namespace Assimp::Legacy::Preload
