// SPDX-License-Identifier: BSD-3-Clause
// Stands in for Importer's constructor in a program that knows nothing of these importers.
#include <assimp_legacy/Importers.h>

#include <dlfcn.h>

#include <cstdlib>
#include <sstream>

namespace {

void applySettings(Assimp::Importer &importer) {
    const char *settings = std::getenv("ASSIMP_LEGACY_SETTINGS");
    std::istringstream lines(settings != nullptr ? settings : "");
    for (std::string key, value; std::getline(lines, key, '=') && std::getline(lines, value);) {
        importer.SetPropertyString(key.c_str(), value);
    }
}

} // namespace

#define IMPORTER_CONSTRUCTOR "_ZN6Assimp8ImporterC1Ev"

extern "C" ASSIMP_LEGACY_API void constructImporter(Assimp::Importer *importer) __asm__(IMPORTER_CONSTRUCTOR);

void constructImporter(Assimp::Importer *importer) {
    reinterpret_cast<void (*)(Assimp::Importer *)>(dlsym(RTLD_NEXT, IMPORTER_CONSTRUCTOR))(importer);
    Assimp::Legacy::RegisterImporters(*importer);
    applySettings(*importer);
}
