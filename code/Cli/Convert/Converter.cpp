// SPDX-License-Identifier: BSD-3-Clause
#include "Converter.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "Cli/System.h"
#include "Plugin/Messages.h"

#include <assimp_legacy/Export.h>
#include <assimp_legacy/Importers.h>

#include <assimp/DefaultLogger.hpp>
#include <assimp/scene.h>

namespace Assimp::Legacy::Launcher {

namespace {

thread_local std::vector<std::string> warningsOfThisThread;

// Unlike DefaultLogger it has no state, and so needs no lock.
class RoutingLogger : public Logger {
public:
    bool attachStream(LogStream * /*stream*/, unsigned /*severity*/) override { return false; }
    bool detachStream(LogStream * /*stream*/, unsigned /*severity*/) override { return false; }

private:
    void OnWarn(const char *text) override {
        if (isFromOurImporters(text)) {
            warningsOfThisThread.emplace_back(text);
        }
    }
    void OnDebug(const char * /*text*/) override {}
    void OnVerboseDebug(const char * /*text*/) override {}
    void OnInfo(const char * /*text*/) override {}
    void OnError(const char * /*text*/) override {}
};

std::vector<std::pair<const char *, uint64_t>> countsOf(const aiScene &scene) {
    uint64_t vertices = 0;
    uint64_t faces = 0;
    for (unsigned i = 0; i < scene.mNumMeshes; ++i) {
        vertices += scene.mMeshes[i]->mNumVertices;
        faces += scene.mMeshes[i]->mNumFaces;
    }
    return { { "meshes", scene.mNumMeshes }, { "vertices", vertices }, { "faces", faces },
        { "materials", scene.mNumMaterials }, { "embeddedImages", scene.mNumTextures },
        { "animations", scene.mNumAnimations }, { "cameras", scene.mNumCameras }, { "lights", scene.mNumLights } };
}

} // namespace

WarningRouting::WarningRouting() {
    DefaultLogger::set(std::make_unique<RoutingLogger>().release());
} // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): Assimp owns the logger.

WarningRouting::~WarningRouting() {
    DefaultLogger::kill();
}

Converter::Converter(const Settings &settings) {
    // Assimp's own importers would take a model of ours that bears their extension, and may crash at a damaged file.
    while (mImporter.GetImporterCount() != 0) {
        const std::unique_ptr<BaseImporter> stock(mImporter.GetImporter(size_t(0)));
        mImporter.UnregisterLoader(stock.get());
    }
    RegisterImporters(mImporter);
    mImporter.SetPropertyString(AI_CONFIG_IMPORT_O3D_UP_AXIS, "auto");
    for (const auto &[option, value] : settings) {
        mImporter.SetPropertyString(option.key, value);
    }
}

void Converter::convert(Model &model) {
    try {
        importAndExport(model);
    } catch (const std::exception &error) {
        model.status = Model::Status::Failed;
        model.error = error.what();
    }
    mImporter.FreeScene();
}

void Converter::importAndExport(Model &model) {
    warningsOfThisThread.clear();
    const aiScene *scene = mImporter.ReadFile(model.input, 0);
    if (scene == nullptr) {
        fail(mImporter.GetErrorString());
    }
    if (isInterrupted()) {
        return;
    }
    model.warnings = warningsOfThisThread;
    model.counts = countsOf(*scene);
    makeFolder(diskPath(model.output).parent_path());
    const ExportResult result = ExportScene(mImporter, model.output);
    model.warnings.insert(model.warnings.end(), result.warnings.begin(), result.warnings.end());
    if (!result) {
        fail(result.error);
    }
    model.status = Model::Status::Converted;
}

void makeFolder(const std::filesystem::path &folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    // Another thread may have been quicker.
    if (std::error_code ignored; error && !std::filesystem::is_directory(folder, ignored)) {
        fail("cannot make the folder ", textOfPath(folder), ": ", error.message());
    }
}

} // namespace Assimp::Legacy::Launcher
