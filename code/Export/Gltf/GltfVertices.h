// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "GltfDocument.h"

namespace Assimp::Legacy::Export::Gltf {

/** Accessors, by the names that glTF gives to vertex streams. */
using Attributes = std::vector<std::pair<std::string, unsigned>>;

/** Every stream but the weights, and at least @p uvSets UV sets. Colours that are not drawn become custom data. */
Attributes addStreams(Binary &binary, const aiMesh &mesh, unsigned uvSets, bool drawsColours);

/** All weights, in sets of four, the largest first. */
Attributes addWeights(Binary &binary, const aiMesh &mesh, const Binding &binding);

/** How the target differs from its mesh. */
Attributes addMorphTarget(Binary &binary, const aiMesh &mesh, const aiAnimMesh &target, bool withNormals);

} // namespace Assimp::Legacy::Export::Gltf
