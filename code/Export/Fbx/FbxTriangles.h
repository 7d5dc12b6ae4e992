// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"

#include <assimp/mesh.h>

namespace Assimp::Legacy::Export::Fbx {

/** Gives vertices of its own to each triangle that has the same three as another, such as the back of a sheet. */
void separateRepeatedTriangles(aiMesh &mesh, Budget &budget);

} // namespace Assimp::Legacy::Export::Fbx
