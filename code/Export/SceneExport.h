// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/Exporter.hpp>
#include <assimp/scene.h>

#include <string>
#include <vector>

namespace Assimp::Legacy::Export {

/**
 * Does what Exporter::Export does, but on a copy of the scene that is made fit for the chosen exporter. Returns a
 * warning for each thing that the output lacks, and throws if there is no output.
 */
std::vector<std::string> exportScene(Exporter &exporter, const aiScene &scene, const std::string &format,
        const std::string &path, unsigned steps = 0, const ExportProperties *properties = nullptr);

} // namespace Assimp::Legacy::Export
