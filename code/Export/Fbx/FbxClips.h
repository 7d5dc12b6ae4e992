// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "FbxRecords.h"

#include <assimp/scene.h>

namespace Assimp::Legacy::Export::Fbx {

/**
 * Adds the scene's clips to a file that Assimp wrote without them, since no version gets them right. All leave out
 * morph weights, misspell the property for scale, and let angles jump at 180 degrees; 5.4 also cuts key times to whole
 * seconds.
 *
 * @param meshOwners For each mesh, the node's name by which morph channels know it.
 */
void addClips(File &file, const aiScene &scene, const std::vector<aiString> &meshOwners, Budget &budget);

} // namespace Assimp::Legacy::Export::Fbx
