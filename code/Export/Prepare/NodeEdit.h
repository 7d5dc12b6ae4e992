// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Transforms.h"

#include <assimp/scene.h>

#include <functional>
#include <unordered_map>

namespace Assimp::Legacy::Export {

using WorldMatrices = std::unordered_map<const aiNode *, Matrix>;

WorldMatrices worldMatricesOf(const aiScene &scene);

/** Puts a new root above one that does anything but hold children, which is all that some exporters let it do. */
void clearRoot(aiScene &scene);

/** Splits each node that has shear into two that have none. The root must be clear. */
void removeShear(aiScene &scene);

/** Makes each scale of zero tiny, in nodes and keys, so that the rotation can still be found from the matrix. */
void thickenFlatNodes(aiScene &scene);

/** Moves each mesh of the chosen nodes to a child node of its own. */
void moveMeshesToChildren(aiScene &scene, const std::function<bool(const aiNode &)> &chosen);

/**
 * Exporters take the place and direction of a camera or light from its node alone. This gives a node of its own to each
 * that does not sit at its node's origin and point along @p forward, or that shares its node with a mesh.
 */
void alignCamerasAndLights(aiScene &scene, const aiVector3D &forward);

} // namespace Assimp::Legacy::Export
