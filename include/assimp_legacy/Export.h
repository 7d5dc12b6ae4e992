// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/ImporterBase.h>

#include <assimp/Exporter.hpp>
#include <assimp/Importer.hpp>

#include <string>
#include <vector>

/** String: which exporter writes glTF 2, "complete" or "assimp". Default "complete", which is ours. */
#define AI_CONFIG_EXPORT_LEGACY_GLTF "EXPORT_LEGACY_GLTF"

/** String: where green points in the model's normal maps, "up" or "down". Default "auto": each image tells. */
#define AI_CONFIG_EXPORT_LEGACY_NORMAL_MAPS "EXPORT_LEGACY_NORMAL_MAPS"

namespace Assimp::Legacy {

struct ExportSettings {
    /** The ID of one of Assimp's exporters, such as "fbxa". By default the path's extension decides. */
    std::string format = {};
    /** aiPostProcessSteps to run on a copy of the scene first. */
    unsigned steps = 0;
    /**
     * For the exporters. The EXPORT_LEGACY_ options, IMPORT_LEGACY_IMAGE_FOLDERS and IMPORT_LEGACY_MEMORY_LIMIT_MB are
     * by default the importer's.
     */
    ExportProperties properties = {};
    /** The file that the scene came from, beside which its images are looked for. By default the importer's. */
    std::string modelPath = {};
    /** What images are read through, and what the output is written through. By default the importer's, or the disk. */
    IOSystem *input = nullptr;
    IOSystem *output = nullptr;
};

struct ExportResult {
    explicit operator bool() const { return error.empty(); }

    std::string error;
    /** One for each thing that the output lacks. */
    std::vector<std::string> warnings;
    /** The path that was asked for, then those of the files beside it. */
    std::vector<std::string> files;
};

/**
 * Writes the scene that @p importer has read, as the assimp-legacy program would. A scene from one of Assimp's own
 * importers goes to Assimp's exporter as it is. On disk, a failed export leaves the files as they were.
 */
ASSIMP_LEGACY_API ExportResult ExportScene(
        const Importer &importer, const std::string &path, const ExportSettings &settings = {});

/**
 * The same for a scene that the caller has edited, within what the importers make: it must pass
 * aiProcess_ValidateDataStructure, have convex faces, and give a weight to every vertex of a mesh with bones.
 */
ASSIMP_LEGACY_API ExportResult ExportScene(
        const aiScene &scene, const std::string &path, const ExportSettings &settings = {});

} // namespace Assimp::Legacy
