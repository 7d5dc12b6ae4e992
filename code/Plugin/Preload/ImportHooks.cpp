// SPDX-License-Identifier: BSD-3-Clause
// Gives every Importer our importers and the launcher's settings, in a program that knows of neither.
#include "Interpose.h"
#include "Terminal.h"
#include "VersionCheck.h"

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Export/Origin.h"
#include "Plugin/OptionList.h"
#include "Plugin/Packages.h"

#include <assimp_legacy/Importers.h>

#include <assimp/importerdesc.h>

#include <cstdlib>
#include <list>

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

bool isOurs(const BaseImporter *loader) {
    return dynamic_cast<const ImporterBase *>(loader) != nullptr;
}

bool claims(const BaseImporter &loader, const char *path, IOSystem *io) {
    try {
        return loader.CanRead(path, io, true);
    } catch (const std::exception &) {
        return false; // The program's IOSystem will throw again, where Assimp makes an error of it.
    }
}

// Many programs let only the extensions of Assimp's own importers through.
bool isOursInDisguise(const Importer &importer, const char *path) {
    const BaseImporter *byName = importer.GetImporter(extensionOf(path).c_str());
    for (size_t i = 0; byName != nullptr && !isOurs(byName) && i < importer.GetImporterCount(); ++i) {
        if (isOurs(importer.GetImporter(i)) && claims(*importer.GetImporter(i), path, importer.GetIOHandler())) {
            return true;
        }
    }
    return false;
}

// Assimp gives a file to the importer that lists its extension, unasked, so the others stand aside for a moment.
template <typename Read>
const aiScene *readWithOursAlone(Importer &importer, const Read &read) {
    const auto putBack = [&importer](BaseImporter *loader) { importer.RegisterLoader(loader); };
    std::list<std::unique_ptr<BaseImporter, decltype(putBack)>> aside;
    for (size_t i = 0; i < importer.GetImporterCount();) {
        if (BaseImporter *loader = importer.GetImporter(i); isOurs(loader)) {
            ++i;
        } else {
            importer.UnregisterLoader(aside.emplace_back(loader, putBack).get());
        }
    }
    const aiScene *scene = read();
    while (!aside.empty()) { // In their old order.
        aside.pop_front();
    }
    return scene;
}

} // namespace

ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8ImporterC1Ev", void, constructImporter, (Importer * importer))
ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8ImporterC2Ev", void, constructImporterAsBase, (Importer * importer))
ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8Importer8ReadFileEPKcj", const aiScene *, readModel,
        (Importer * importer, const char *path, unsigned steps))
ASSIMP_LEGACY_INTERPOSE("aiGetImporterDesc", const aiImporterDesc *, describeImporter, (const char *extension))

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
    const auto read = [&] { return original_readModel()(importer, path, steps); };
    const aiScene *scene = nullptr;
    if (isOursInDisguise(*importer, path)) {
        // A file can start like ours by chance, as an STL file does whose comment starts with "AWD". If the importer of
        // its extension fails too, ours gives the error.
        scene = readWithOursAlone(*importer, read);
        scene = scene != nullptr ? scene : read();
        scene = scene != nullptr ? scene : readWithOursAlone(*importer, read);
    } else {
        scene = read();
    }
    if (scene == nullptr && !echo.isNested()) {
        // assimp reports it too, but on standard output and without the file's name.
        const std::string_view error = importer->GetErrorString();
        const std::string advice = error.rfind("No suitable reader", 0) == 0 ? adviceOnPackage(path) : "";
        printMessage(path, "error", advice.empty() ? error : advice);
    }
    Export::markOrigin(*importer, path);
    return scene;
}

// Assimp's own function makes its list of importers without an Importer.
const aiImporterDesc *describeImporter(const char *extension) {
    const std::array ours = { AWDImporter().GetInfo(), O3DImporter().GetInfo(), ARPImporter().GetInfo(),
        AVAImporter().GetInfo() };
    for (const aiImporterDesc *each : ours) {
        for (const std::string &listed : splitList(each->mFileExtensions, ' ')) {
            if (extension != nullptr && listed == extension) {
                return each;
            }
        }
    }
    return original_describeImporter()(extension);
}

} // namespace Assimp::Legacy::Preload
