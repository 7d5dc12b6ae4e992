// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <functional>
#include <string>

namespace Assimp::Legacy::Export {

/**
 * Passes every name in the scene through @p change, and with them the materials' other texts and the metadata. Nodes
 * that had different names still do.
 */
void renameAll(aiScene &scene, const std::function<std::string(std::string)> &change);

} // namespace Assimp::Legacy::Export
