// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/mesh.h>

namespace Assimp::Legacy::Export::Fbx {

/** Gives vertices of its own to each triangle that has the same three as another, such as the back of a sheet. */
void separateRepeatedTriangles(aiMesh &mesh);

} // namespace Assimp::Legacy::Export::Fbx
