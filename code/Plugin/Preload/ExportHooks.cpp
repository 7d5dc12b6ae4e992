// SPDX-License-Identifier: BSD-3-Clause
// Sends the scenes that our importers made through code/Export, and leaves all others alone.
#include "Interpose.h"
#include "Terminal.h"

#include "Export/Origin.h"
#include "Plugin/OptionList.h"

#include <assimp_legacy/Export.h>

#include <cstdlib>
#include <cstring>

namespace Assimp::Legacy::Preload {

namespace {

// An Exporter's error text cannot be set from outside.
thread_local const Exporter *failedExporter = nullptr;
thread_local std::string failure;

// A program may have registered an exporter of its own.
bool isBuiltIn(const char *format) {
    const Exporter stock;
    for (size_t i = 0; i < stock.GetExportFormatCount(); ++i) {
        if (std::strcmp(stock.GetExportFormatDescription(i)->id, format) == 0) {
            return true;
        }
    }
    return false;
}

ExportProperties withSettings(const ExportProperties *given) {
    ExportProperties properties = given != nullptr ? *given : ExportProperties();
    for (const Option &option : Export::kOptions) {
        const char *value = std::getenv(variableOf(option).c_str());
        if (value != nullptr && !properties.HasPropertyString(option.key)) {
            properties.SetPropertyString(option.key, value);
        }
    }
    return properties;
}

} // namespace

ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8Exporter6ExportEPK7aiScenePKcS5_jPKNS_16ExportPropertiesE", aiReturn, exportModel,
        (Exporter * exporter, const aiScene *scene, const char *format, const char *path, unsigned steps,
                const ExportProperties *properties))
ASSIMP_LEGACY_INTERPOSE("_ZNK6Assimp8Exporter14GetErrorStringEv", const char *, exportError, (const Exporter *exporter))

aiReturn exportModel(Exporter *exporter, const aiScene *scene, const char *format, const char *path, unsigned steps,
        const ExportProperties *properties) {
    failedExporter = nullptr;
    const std::optional<std::string> origin = scene != nullptr ? Export::originOf(*scene) : std::nullopt;
    if (!origin || !isBuiltIn(format)) {
        return original_exportModel()(exporter, scene, format, path, steps, properties);
    }
    const ExportResult result = ExportScene(
            *scene, path, { format, steps, withSettings(properties), *origin, nullptr, exporter->GetIOHandler() });
    for (const std::string &warning : result.warnings) {
        printMessage(path, "warning", warning);
    }
    if (result) {
        return aiReturn_SUCCESS;
    }
    failedExporter = exporter;
    failure = result.error;
    printMessage(path, "error", failure);
    return aiReturn_FAILURE;
}

const char *exportError(const Exporter *exporter) {
    return exporter == failedExporter ? failure.c_str() : original_exportError()(exporter);
}

} // namespace Assimp::Legacy::Preload
