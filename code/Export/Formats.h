// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Job.h"

/** @file The exporters, each of which returns the files to save. */

namespace Assimp::Legacy::Export {

/** The ID of the exporter for an extension in lower case. Fails if there is none. */
std::string formatOfExtension(const std::string &extension);

/** Whether the format is Assimp's own record of a scene, which loses nothing and needs no preparation. */
bool isSceneDump(const std::string &format);

/** Our own exporter, which only reads the scene. */
std::vector<OutputFile> exportCompleteGltf(const aiScene &scene, const Request &request);

// These prepare the job's scene for one of Assimp's exporters, and run that.
std::vector<OutputFile> exportAssimpGltf(Job &job);
std::vector<OutputFile> exportFbx(Job &job);
std::vector<OutputFile> exportCollada(Job &job);
std::vector<OutputFile> exportObj(Job &job);
std::vector<OutputFile> exportOtherFormat(Job &job);

/** The end of exportOtherFormat() for PLY, whose scene is flat by then. */
std::vector<OutputFile> runPlyExporter(Job &job);

} // namespace Assimp::Legacy::Export
