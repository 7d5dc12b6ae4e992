// SPDX-License-Identifier: BSD-3-Clause
// Runs Assimp's own command line, or another program, with the importers preloaded.
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <string>

int main(int argc, char **argv) {
    std::string settings;
    int first = 1;
    for (; first + 1 < argc && std::string(argv[first]) == "--set"; first += 2) {
        settings += std::string(argv[first + 1]) + '\n';
    }
    std::string assimp = "assimp";
    if (first + 1 < argc && std::string(argv[first]) == "--run") {
        ++first;
    } else {
        argv[--first] = assimp.data();
    }
    std::error_code error;
    const auto prefix = std::filesystem::read_symlink("/proc/self/exe", error).parent_path().parent_path();
    setenv("LD_PRELOAD", (prefix / "lib/libassimp-legacy-preload.so").c_str(), 1);
    setenv("ASSIMP_LEGACY_SETTINGS", settings.c_str(), 1);
    execvp(argv[first], argv + first);
    std::perror(argv[first]);
    return 127;
}
