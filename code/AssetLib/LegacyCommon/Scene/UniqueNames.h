// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <functional>
#include <string>
#include <vector>

struct aiTexture;

namespace Assimp::Legacy {

/**
 * Makes every name valid UTF-8, short enough for an aiString, and different from the others. The first bearer of a
 * name keeps it; a later one gets "_2", "_3" and so on, never taking a name that another already has. An empty name
 * becomes @p fallback. Tells @p onClash of each name that clashed.
 */
void makeUnique(std::vector<std::string> &names, const std::string &fallback,
        const std::function<void(const std::string &)> &onClash = {});

/**
 * The same for embedded images, which Assimp and its FBX exporter tell apart by the last part of their file name. The
 * number goes before the extension.
 */
void makeFileNamesUnique(aiTexture *const *images, unsigned count);

/** Whether Assimp's glTF exporter gives this ID to an object of its own, and so cannot find a node by it. */
bool isTakenByGltfExporter(std::string_view name, size_t materialCount, bool hasImages);

} // namespace Assimp::Legacy
