// SPDX-License-Identifier: BSD-3-Clause
#include "Converter.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "Drafts.h"
#include "Plugin/Messages.h"
#include "Scaling.h"
#include "Services/GameImages/ImageIndex.h"
#include "WatchedDisk.h"

#include <assimp_legacy/Export.h>
#include <assimp_legacy/Importers.h>

#include <assimp/DefaultLogger.hpp>
#include <assimp/scene.h>

#include <chrono>

namespace Assimp::Legacy::Launcher {

namespace {

/** Keeps what our importers log, and drops what Assimp says of itself. */
class FindingsLogger : public Logger {
public:
    explicit FindingsLogger(Findings &findings) : mFindings(findings) {}

    bool attachStream(LogStream * /*stream*/, unsigned /*severity*/) override { return false; }
    bool detachStream(LogStream * /*stream*/, unsigned /*severity*/) override { return false; }

private:
    static void keep(const char *text, std::vector<std::string> &lines) {
        if (isFromOurImporters(text)) {
            lines.emplace_back(text);
        }
    }
    void OnWarn(const char *text) override { keep(text, mFindings.warnings); }
    void OnInfo(const char *text) override { keep(text, mFindings.notes); }
    void OnDebug(const char * /*text*/) override {}
    void OnVerboseDebug(const char * /*text*/) override {}
    void OnError(const char * /*text*/) override {}

    Findings &mFindings;
};

std::vector<std::pair<std::string, uint64_t>> countsOf(const aiScene &scene) {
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

Converter::Converter(const Recipe &recipe) : mDisk(new WatchedDisk), mScale(parseNumber(recipe.scale).value_or(1)) {
    mImporter.SetIOHandler(mDisk);
    // Assimp's own importers would take a model of ours that bears their extension, and may crash at a damaged file.
    while (mImporter.GetImporterCount() != 0) {
        const std::unique_ptr<BaseImporter> stock(mImporter.GetImporter(size_t(0)));
        mImporter.UnregisterLoader(stock.get());
    }
    RegisterImporters(mImporter);
    for (const auto &[key, value] : recipe.properties) {
        mImporter.SetPropertyString(key.c_str(), value);
    }
    DefaultLogger::set(std::make_unique<FindingsLogger>(mFindings).release());
} // NOLINT(clang-analyzer-cplusplus.NewDeleteLeaks): Assimp owns the logger.

Converter::~Converter() {
    DefaultLogger::kill();
}

std::vector<Outcome> Converter::convert(const std::vector<Task> &tasks) {
    using Clock = std::chrono::steady_clock;
    constexpr std::chrono::milliseconds kInstant(100);
    const Clock::time_point end = Clock::now() + kInstant;
    std::vector<Outcome> outcomes;
    do {
        outcomes.push_back(outcomeOf(tasks.at(outcomes.size())));
    } while (outcomes.size() < tasks.size() && Clock::now() < end);
    return outcomes;
}

Outcome Converter::outcomeOf(const Task &task) {
    Outcome outcome;
    try {
        importAndExport(task, outcome);
    } catch (const std::exception &error) {
        outcome.error = error.what();
    }
    mImporter.FreeScene();
    mDisk->moveNotesTo(outcome.entry, task.input);
    outcome.entry.findings = std::exchange(mFindings, {});
    return outcome;
}

void Converter::importAndExport(const Task &task, Outcome &outcome) {
    mImporter.SetPropertyString(kImageListProperty, task.imageList);
    const aiScene *scene = mImporter.ReadFile(task.input, 0);
    if (scene == nullptr) {
        fail(mImporter.GetErrorString());
    }
    mFindings.counts = countsOf(*scene);
    if (mScale != 1) {
        scaleScene(
                const_cast<aiScene &>(*scene), mScale); // As Assimp's own steps do, and a copy would double the memory.
    }
    makeFolder(diskPath(task.output).parent_path());
    DraftWriter writer(task.draftStem);
    ExportSettings settings;
    settings.output = &writer;
    const ExportResult result = ExportScene(mImporter, task.output, settings);
    mFindings.warnings.insert(mFindings.warnings.end(), result.warnings.begin(), result.warnings.end());
    if (!result) {
        fail(result.error);
    }
    for (const DraftWriter::File &file : writer.files()) {
        outcome.entry.written.push_back(file.stamp);
        outcome.drafts.push_back(file.draft);
    }
}

} // namespace Assimp::Legacy::Launcher
