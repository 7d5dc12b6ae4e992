// SPDX-License-Identifier: BSD-3-Clause
#include "Terminal.h"

#include "Interpose.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp/Logger.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

namespace Assimp::Legacy::Preload {

namespace {

thread_local const char *fileBeingRead = nullptr;

bool isFromOurImporters(std::string_view text) {
    constexpr std::array<std::string_view, 4> kPrefixes = { "AWD: ", "O3D: ", "ARP: ", "AVA: " };
    return std::any_of(
            kPrefixes.begin(), kPrefixes.end(), [&](std::string_view prefix) { return text.rfind(prefix, 0) == 0; });
}

} // namespace

void printMessage(std::string_view file, const char *severity, std::string_view text) {
    std::string line = message(file, ": ", severity, ": ", text);
    // Names come from the model, and must not steer the terminal.
    std::replace_if(
            line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, '?');
    std::fputs((line + '\n').c_str(), stderr);
}

WarningEcho::WarningEcho(const char *file) : mOuterFile(std::exchange(fileBeingRead, file)) {}

WarningEcho::~WarningEcho() {
    fileBeingRead = mOuterFile;
}

// Listening here leaves the logger, of which there is one for all threads, to the program.
ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp6Logger4warnEPKc", void, logWarning, (Logger * logger, const char *text))

void logWarning(Logger *logger, const char *text) {
    if (fileBeingRead != nullptr && isFromOurImporters(text)) {
        printMessage(fileBeingRead, "warning", text);
    }
    original_logWarning()(logger, text);
}

} // namespace Assimp::Legacy::Preload
