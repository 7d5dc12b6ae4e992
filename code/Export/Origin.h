// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/Importer.hpp>
#include <assimp/scene.h>

#include <optional>
#include <set>
#include <string>
#include <string_view>

/** @file Notes in a scene's metadata, which follow it through copies, on how one of our importers made it. */

namespace Assimp::Legacy::Export {

/** Whether the scene that @p importer holds is from one of our importers. */
bool holdsOurScene(const Importer &importer);

/** Marks the scene that @p importer has just read from @p path, if it is one of ours. */
void markOrigin(const Importer &importer, const char *path);

/** Nothing for an unmarked scene. Otherwise the model's absolute path, or "" if it was not read from disk. */
std::optional<std::string> originOf(const aiScene &scene);

/** The options of an import that hold for the export too, as a user would type them. */
struct ImportOptions {
    std::string memoryLimit;
    std::string imageFolders;
};

ImportOptions importOptionsOf(const Importer &importer);

/** The defaults, unless the scene is marked. */
ImportOptions importOptionsOf(const aiScene &scene);

/** The paths in materials at which the importer found no image. It has warned of each. */
std::set<std::string> missedImagesOf(const aiScene &scene);

/** Whether a metadata key is one of these notes, which no output should carry. */
bool isOriginNote(std::string_view key);

/** Removes the notes. */
void forgetOrigin(aiScene &scene);

} // namespace Assimp::Legacy::Export
