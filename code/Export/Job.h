// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/Exporter.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/scene.h>

#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::Export {

/** One export. The scene is a copy, there to be changed. */
struct Job {
    aiScene &scene;
    std::string format;
    std::string path;
    /** Empty if the model was not read from disk. */
    std::string modelPath;
    ExportProperties properties;
    std::vector<std::string> warnings;
};

struct OutputFile {
    std::string path;
    std::string bytes;
};

/** @p name with '_' for whatever a file system, a URI or a line of an OBJ file would trip over. */
std::string plainName(std::string_view name);

/** The path that files beside the output start with: its folder and its plain name, without the extension. */
std::string companionStem(const Job &job);

/** Runs Assimp's exporter into memory. The first file is the one that was asked for. */
std::vector<OutputFile> runExporter(const Job &job);

/** Fails at a file that cannot be written in full, which Assimp's exporters mostly do not notice. */
void saveFiles(const std::vector<OutputFile> &files, IOSystem &io);

} // namespace Assimp::Legacy::Export
