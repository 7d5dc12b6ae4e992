// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDConverter.h"

#include "AWDAnimations.h"
#include "AWDConventions.h"
#include "AWDMaterials.h"
#include "AWDMeshes.h"
#include "AWDMetadata.h"
#include "AWDNodes.h"
#include "AssetLib/LegacyCommon/Reading/Hierarchy.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::AWD {

namespace {

// Returns the node of each object.
std::vector<NodeId> addObjectNodes(const Document &document, SceneBuilder &scene) {
    const std::vector<Object> &objects = document.objects;
    std::vector<size_t> parents(objects.size());
    std::transform(objects.begin(), objects.end(), parents.begin(), [](const Object &object) { return object.parent; });
    std::vector<NodeId> nodes(objects.size());
    for (const size_t i :
            orderParentsFirst(parents, [&](size_t at) { return "object " + inQuotes(objects[at].name); })) {
        const NodeId parent = parents[i] == kNone ? SceneBuilder::kRoot : nodes[parents[i]];
        nodes[i] = scene.addNode(parent, objects[i].name, toScene(objects[i].matrix));
    }
    return nodes;
}

} // namespace

void convert(const Document &document, SceneBuilder &scene) {
    const std::vector<NodeId> nodes = addObjectNodes(document, scene);
    Textures textures(document, scene);
    addMaterials(document, textures, scene);
    for (size_t i = 0; i < nodes.size(); ++i) {
        describeObject(document, document.objects[i], nodes[i], textures, scene);
    }
    textures.addUnused();

    Rigs rigs(document, nodes, scene);
    addMeshes(document, nodes, rigs, scene);
    addAnimations(document, nodes, rigs, scene);
    addSceneMetadata(document, scene.metadata());
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
