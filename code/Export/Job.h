// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "ExportOptions.h"
#include "Saving.h"

#include <assimp/scene.h>

#include <set>
#include <string_view>

namespace Assimp::Legacy::Export {

/** One export: what was asked for, and what there is to tell of it. */
struct Request {
    /** The value of one of kOptions. */
    std::string choice(const Option &option) const;

    std::string format;
    std::string path;
    /** Empty if the model has no folder. */
    std::string modelPath;
    IOSystem &modelFiles;
    ExportProperties properties;
    std::vector<std::string> &warnings;
    Budget &budget;
    /** The images that the import could not find, and has warned of. */
    std::set<std::string> missedImages = {};
};

/** An export by one of Assimp's exporters. The scene is a copy, there to be changed. */
struct Job : Request {
    aiScene &scene;
};

bool isAssimpBefore(unsigned major, unsigned minor);

/** @p name in UTF-8, with '_' for whatever a file system, a URI or a line of an OBJ file would trip over. */
std::string plainName(std::string_view name);

/** The path that files beside the output start with: its folder and its plain name, without the extension. */
std::string companionStem(const Request &request);

/** Runs Assimp's exporter into memory. The first file is the one that was asked for. */
std::vector<OutputFile> runExporter(const aiScene &scene, const Request &request, unsigned steps = 0);

inline std::vector<OutputFile> runExporter(const Job &job) {
    return runExporter(job.scene, job);
}

} // namespace Assimp::Legacy::Export
