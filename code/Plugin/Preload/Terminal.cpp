// SPDX-License-Identifier: BSD-3-Clause
#include "Terminal.h"

#include "Interpose.h"

#include "Plugin/Messages.h"
#include "Plugin/OptionList.h"

#include <assimp/Importer.hpp>
#include <assimp/Logger.hpp>

#include <cstdio>
#include <cstdlib>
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
ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp6Logger4infoEPKc", void, logNote, (Logger * logger, const char *text))
ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8Importer18SetProgressHandlerEPNS_15ProgressHandlerE", void, setProgressHandler,
        (Importer * importer, ProgressHandler *handler))

void logWarning(Logger *logger, const char *text) {
    if (fileBeingRead != nullptr && isFromOurImporters(text)) {
        printMessage(fileBeingRead, "warning", text);
    }
    original_logWarning()(logger, text);
}

void logNote(Logger *logger, const char *text) {
    if (fileBeingRead != nullptr && isShownNote(text)) {
        printMessage(fileBeingRead, "note", text);
    }
    original_logNote()(logger, text);
}

void setProgressHandler(Importer *importer, ProgressHandler *handler) {
    if (std::getenv(kHideProgressVariable) == nullptr) {
        original_setProgressHandler()(importer, handler);
    }
}

} // namespace Assimp::Legacy::Preload
