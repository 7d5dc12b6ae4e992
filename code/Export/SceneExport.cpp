// SPDX-License-Identifier: BSD-3-Clause
#include "SceneExport.h"

#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/SceneEdit.h"
#include "Formats.h"
#include "Losses.h"
#include "Origin.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp/commonMetaData.h>
#include <assimp/importerdesc.h>

#include <map>
#include <set>

namespace Assimp::Legacy::Export {

namespace {

using FormatExport = std::vector<OutputFile> (*)(Job &);

FormatExport exportFor(const std::string &format) {
    static const std::map<std::string, FormatExport> kExports = { { "glb2", exportGltf }, { "gltf2", exportGltf },
        { "fbx", exportFbx }, { "fbxa", exportFbx }, { "collada", exportCollada }, { "obj", exportObj } };
    const auto found = kExports.find(format);
    return found != kExports.end() ? found->second : nullptr;
}

bool holdsOnlyStillMeshes(const std::string &format) {
    static const std::set<std::string> kFormats = { "objnomtl", "stl", "stlb", "ply", "plyb", "3mf", "stp" };
    return kFormats.count(format) != 0;
}

// Away3D smooths a mesh that has no normals, where glTF viewers would show its facets.
bool derivesNormals(const aiScene &scene) {
    aiString format;
    return scene.mMetaData != nullptr && scene.mMetaData->Get(AI_METADATA_SOURCE_FORMAT, format) &&
            format == aiString("Away3D AWD Importer");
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

} // namespace

std::vector<std::string> exportScene(Exporter &exporter, const aiScene &scene, const std::string &format,
        const std::string &path, unsigned steps, const ExportProperties *properties) {
    std::unique_ptr<aiScene> copy = copyOf(scene);
    // Without its mark, the copy passes the preload library's hook on its way to Assimp's exporter.
    forgetOrigin(*copy);
    if (steps != 0) {
        copy = postProcessed(*copy, steps);
    }
    if (derivesNormals(scene)) {
        addSmoothNormals(*copy);
    }
    Job job = { *copy, format, path, originOf(scene).value_or(""),
        properties != nullptr ? *properties : ExportProperties(), {} };
    if (const FormatExport exportFormat = exportFor(format)) {
        saveFiles(exportFormat(job), *exporter.GetIOHandler());
        return job.warnings;
    }
    if (holdsOnlyStillMeshes(format)) {
        warnOfLosses(job, kAllButStillMeshes);
        flatten(job.scene);
    }
    if (exporter.Export(&job.scene, format.c_str(), path.c_str(), 0, &job.properties) != aiReturn_SUCCESS) {
        fail(exporter.GetErrorString());
    }
    return job.warnings;
}

} // namespace Assimp::Legacy::Export
