// SPDX-License-Identifier: BSD-3-Clause
#include <assimp_legacy/Export.h>

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Charges.h"
#include "Export/Prepare/AfterSteps.h"
#include "Export/Prepare/LevelsOfDetail.h"
#include "Export/Prepare/SceneEdit.h"
#include "Export/Prepare/VertexColours.h"
#include "Formats.h"
#include "Losses.h"
#include "Origin.h"
#include "Services/ImageSearch.h"

#include <assimp/DefaultIOSystem.h>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Export {

namespace {

bool isGltf(const std::string &format) {
    return format == "glb2" || format == "gltf2";
}

// The caller's steps must come before our preparation. Assimp runs them on a scene that no Importer owns only as part
// of an export, so this exports to a function that keeps the result.
std::unique_ptr<aiScene> postProcessed(const aiScene &scene, unsigned steps) {
    constexpr const char *kKeep = "keep";
    std::unique_ptr<aiScene> result;
    ExportProperties properties;
    properties.SetPropertyCallback(kKeep, [&](void *processed) {
        result = copyOf(*static_cast<const aiScene *>(processed));
        return nullptr;
    });
    Exporter exporter;
    exporter.RegisterExporter(
            { kKeep, "", "", [](const char *, IOSystem *, const aiScene *processed, const ExportProperties *given) {
                 given->GetPropertyCallback(kKeep)(const_cast<aiScene *>(processed));
             } });
    if (exporter.Export(&scene, kKeep, "", steps, &properties) != aiReturn_SUCCESS) {
        fail("post-processing failed: ", exporter.GetErrorString());
    }
    return result;
}

std::unique_ptr<aiScene> editableCopyOf(const aiScene &scene, unsigned steps) {
    std::unique_ptr<aiScene> copy = copyOf(scene);
    // Without its mark, the copy passes the preload library's hook on its way to Assimp's exporter.
    forgetOrigin(*copy);
    mendAfterSteps(*copy);
    if (steps != 0) {
        copy = postProcessed(*copy, steps);
        mendAfterSteps(*copy);
    }
    return copy;
}

std::vector<OutputFile> exportPrepared(Job &job) {
    keepFinestLevel(job);
    if (!isSceneDump(job.format)) {
        dropUndrawnColours(job);
    }
    if (isGltf(job.format)) {
        return exportAssimpGltf(job);
    }
    if (job.format == "fbx" || job.format == "fbxa") {
        return exportFbx(job);
    }
    if (job.format == "collada") {
        return exportCollada(job);
    }
    if (job.format == "obj") {
        return exportObj(job);
    }
    return exportOtherFormat(job);
}

std::vector<OutputFile> exportOurs(const aiScene &source, const Request &request, unsigned steps) {
    for (const Option &option : kOptions) {
        request.choice(option);
    }
    const std::unique_ptr<aiScene> meshless = refersToRemovedMeshes(source) ? editableCopyOf(source, 0) : nullptr;
    const aiScene &scene = meshless ? *meshless : source;
    chargeExport(scene, request, steps);
    if (isGltf(request.format) && request.choice(kGltfOption) == "complete") {
        return exportCompleteGltf(steps != 0 ? *editableCopyOf(scene, steps) : scene, request);
    }
    // Assimp's glTF exporter insists on this step, which pools the weights of vertices. They must be summed after it.
    const unsigned joining = isGltf(request.format) ? unsigned(aiProcess_JoinIdenticalVertices) : 0;
    const std::unique_ptr<aiScene> copy = editableCopyOf(scene, steps | joining);
    Job job = { request, *copy };
    return exportPrepared(job);
}

std::vector<OutputFile> exportUntouched(const aiScene &scene, const Request &request, unsigned steps) {
    return runExporter(scene, request, steps);
}

Budget budgetOf(const ExportProperties &properties) {
    const Option &option = kMemoryLimitOption;
    const std::string limit = properties.HasPropertyInteger(option.key) ?
            std::to_string(properties.GetPropertyInteger(option.key)) :
            properties.GetPropertyString(option.key, option.defaultValue);
    checkValue(option, limit);
    return { static_cast<uint64_t>(parseNumber(trim(limit)).value_or(0)), 1, "export" };
}

ExportResult exportAndSave(decltype(exportOurs) &exportFiles, const aiScene *scene, const std::string &path,
        const ExportSettings &settings) {
    ExportResult result;
    try {
        if (scene == nullptr || scene->mRootNode == nullptr) {
            fail("there is no scene to write");
        }
        DefaultIOSystem disk;
        Budget budget = budgetOf(settings.properties);
        const Request request = { settings.format.empty() ? formatOfExtension(extensionOf(path)) : settings.format,
            path, settings.modelPath, settings.input != nullptr ? *settings.input : disk, settings.properties,
            result.warnings, budget, missedImagesOf(*scene) };
        const std::vector<OutputFile> files = exportFiles(*scene, request, settings.steps);
        saveFiles(files, settings.output != nullptr ? *settings.output : disk, settings.modelPath);
        for (const OutputFile &file : files) {
            result.files.push_back(file.path);
        }
    } catch (const std::bad_alloc &) {
        result.error = "the system ran out of memory";
    } catch (const std::exception &error) {
        result.error = error.what();
    }
    return result;
}

ExportSettings withDefaults(ExportSettings settings, const ImportOptions &options) {
    for (const auto &[key, value] : { std::pair(kImageFoldersOption.key, options.imageFolders),
                 std::pair(kMemoryLimitOption.key, options.memoryLimit) }) {
        if (!settings.properties.HasPropertyString(key)) {
            settings.properties.SetPropertyString(key, value);
        }
    }
    return settings;
}

ExportSettings completedFrom(const Importer &importer, ExportSettings settings) {
    const std::string modelPath = importer.GetPropertyString("sourceFilePath");
    if (settings.modelPath.empty() && modelPath.rfind(AI_MEMORYIO_MAGIC_FILENAME, 0) != 0) {
        settings.modelPath = modelPath;
    }
    for (IOSystem **io : { &settings.input, &settings.output }) {
        *io = *io != nullptr ? *io : importer.GetIOHandler();
    }
    for (const Option &option : kOptions) {
        if (!settings.properties.HasPropertyString(option.key)) {
            settings.properties.SetPropertyString(
                    option.key, importer.GetPropertyString(option.key, option.defaultValue));
        }
    }
    return withDefaults(std::move(settings), importOptionsOf(importer));
}

} // namespace

std::string formatOfExtension(const std::string &extension) {
    if (extension == "glb" || extension == "gltf") {
        return extension + '2';
    }
    const Exporter exporter;
    for (size_t i = 0; i < exporter.GetExportFormatCount(); ++i) {
        if (const aiExportFormatDesc &format = *exporter.GetExportFormatDescription(i);
                extension == format.fileExtension) {
            return format.id;
        }
    }
    fail("no exporter writes files that end in ", inQuotes('.' + extension));
}

} // namespace Assimp::Legacy::Export

namespace Assimp::Legacy {

ExportResult ExportScene(const Importer &importer, const std::string &path, const ExportSettings &settings) {
    using namespace Export;
    return exportAndSave(holdsOurScene(importer) ? exportOurs : exportUntouched, importer.GetScene(), path,
            completedFrom(importer, settings));
}

ExportResult ExportScene(const aiScene &scene, const std::string &path, const ExportSettings &settings) {
    using namespace Export;
    return exportAndSave(exportOurs, &scene, path, withDefaults(settings, importOptionsOf(scene)));
}

} // namespace Assimp::Legacy
