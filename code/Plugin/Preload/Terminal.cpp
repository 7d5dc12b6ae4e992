// SPDX-License-Identifier: BSD-3-Clause
#include "Terminal.h"

#include "Interpose.h"

#include "Plugin/Messages.h"

#include <assimp/Logger.hpp>

#include <cstdio>
#include <utility>

namespace Assimp::Legacy::Preload {

namespace {

thread_local const char *fileBeingRead = nullptr;

} // namespace

void printMessage(std::string_view file, const char *severity, std::string_view text) {
    std::fputs(lineAbout(file, severity, text).c_str(), stderr);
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
