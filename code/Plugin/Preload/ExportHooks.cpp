// SPDX-License-Identifier: BSD-3-Clause
// Sends the scenes that our importers made through code/Export, and leaves all others alone.
#include "Interpose.h"
#include "Terminal.h"

#include "Export/Origin.h"
#include "Export/SceneExport.h"

#include <assimp/Exporter.hpp>

namespace Assimp::Legacy::Preload {

namespace {

// An Exporter's error text cannot be set from outside.
thread_local const Exporter *failedExporter = nullptr;
thread_local std::string failure;

} // namespace

ASSIMP_LEGACY_INTERPOSE("_ZN6Assimp8Exporter6ExportEPK7aiScenePKcS5_jPKNS_16ExportPropertiesE", aiReturn, exportModel,
        (Exporter * exporter, const aiScene *scene, const char *format, const char *path, unsigned steps,
                const ExportProperties *properties))
ASSIMP_LEGACY_INTERPOSE("_ZNK6Assimp8Exporter14GetErrorStringEv", const char *, exportError, (const Exporter *exporter))

aiReturn exportModel(Exporter *exporter, const aiScene *scene, const char *format, const char *path, unsigned steps,
        const ExportProperties *properties) {
    failedExporter = nullptr;
    if (scene == nullptr || !Export::originOf(*scene)) {
        return original_exportModel()(exporter, scene, format, path, steps, properties);
    }
    try {
        for (const std::string &warning : Export::exportScene(*exporter, *scene, format, path, steps, properties)) {
            printMessage(path, "warning", warning);
        }
        return aiReturn_SUCCESS;
    } catch (const std::exception &error) {
        failedExporter = exporter;
        failure = error.what();
        printMessage(path, "error", failure);
        return aiReturn_FAILURE;
    }
}

const char *exportError(const Exporter *exporter) {
    return exporter == failedExporter ? failure.c_str() : original_exportError()(exporter);
}

} // namespace Assimp::Legacy::Preload
