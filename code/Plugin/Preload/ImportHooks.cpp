// SPDX-License-Identifier: BSD-3-Clause
// Gives every Importer our importers and the launcher's settings, in a program that knows of neither.
#include "Interpose.h"
#include "Terminal.h"
#include "VersionCheck.h"

#include "Export/Origin.h"
#include "Plugin/OptionList.h"

#include <assimp_legacy/Importers.h>

#include <cstdlib>

namespace Assimp::Legacy::Preload {

namespace {

// The program's own setting wins: an integer or float property outranks a string, and its string is not replaced.
void applySettings(Importer &importer) {
    const std::string unset(1, '\0');
    for (const Option &option : allOptions()) {
        const char *value = std::getenv(variableOf(option).c_str());
        if (value != nullptr && importer.GetPropertyString(option.key, unset) == unset) {
            importer.SetPropertyString(option.key, value);
        }
    }
}

} // namespace

ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8ImporterC1Ev", void, constructImporter, (Importer * importer))
ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8ImporterC2Ev", void, constructImporterAsBase, (Importer * importer))
ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8Importer8ReadFileEPKcj", const aiScene *, readModel,
        (Importer * importer, const char *path, unsigned steps))

void constructImporter(Importer *importer) {
    stopInAnotherAssimp(); // Again, since a program can load Assimp at any time.
    original_constructImporter()(importer);
    RegisterImporters(*importer);
}

void constructImporterAsBase(Importer *importer) {
    stopInAnotherAssimp();
    original_constructImporterAsBase()(importer);
    RegisterImporters(*importer);
}

const aiScene *readModel(Importer *importer, const char *path, unsigned steps) {
    // Not at construction: the C API replaces all properties after that.
    applySettings(*importer);
    const WarningEcho echo(path);
    const aiScene *scene = original_readModel()(importer, path, steps);
    if (scene == nullptr && !echo.isNested()) {
        // assimp reports it too, but on standard output and without the file's name.
        printMessage(path, "error", importer->GetErrorString());
    }
    Export::markOrigin(*importer, path);
    return scene;
}

} // namespace Assimp::Legacy::Preload
