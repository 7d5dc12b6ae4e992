// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

#include <assimp/scene.h>

namespace Assimp::Legacy::Export {

/** What the exporter cannot be made to write correctly, in the order of its output. */
struct GltfCorrections {
    struct Node {
        std::string name;
        aiMatrix4x4 transform;
    };
    std::vector<Node> nodes;
    std::vector<std::string> clipNames;
};

/**
 * Notes the scene's names and transforms, and replaces the names by numbers. The exporter takes a name for an ID, and
 * fails or crashes when, say, a clip and a node share one.
 */
GltfCorrections takeCorrections(aiScene &scene);

/**
 * Corrects the JSON in the exporter's .glb, or in its .gltf, which the .bin follows. It puts back the names, and the
 * transforms that the exporter drops for being within 0.01 of the identity or a translation by (1, 1, 1). It fills in
 * the bounds of sparse accessors, and removes an empty buffer and unused extensions.
 */
void repairGltf(std::vector<OutputFile> &files, const GltfCorrections &corrections);

} // namespace Assimp::Legacy::Export
