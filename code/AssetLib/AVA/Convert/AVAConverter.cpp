// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAConverter.h"

#include "AVAMeshes.h"
#include "AssetLib/AVA/AVAOptions.h"

namespace Assimp::Legacy::AVA {

namespace {

void describeFile(const Document &document, SceneBuilder &scene) {
    Metadata &metadata = scene.metadata();
    metadata.set(AI_METADATA_AVA_ID, document.id);
    metadata.set(AI_METADATA_AVA_VERSION, document.version);
    metadata.set(AI_METADATA_AVA_MARKER, document.marker);
    metadata.set(AI_METADATA_AVA_END_ID, document.endId);
    metadata.set(AI_METADATA_AVA_PATCHES, uint64_t(document.patches.size()));
    recordReading(scene, kSizeFieldOption, AI_METADATA_AVA_SIZE_FIELD, { size_t(document.sizeField), true });
    if (document.patches.empty()) {
        scene.context().warnings.add("the file has no patches");
    }
}

} // namespace

void convert(const Document &document, SceneBuilder &scene) {
    constexpr uint64_t kMaterialCost = 16 * sizeof(aiMaterialProperty);
    Budget &budget = scene.context().budget;
    describeFile(document, scene);
    const Surface surface(document, budget);
    Skeleton skeleton(document, surface.bounds(), scene);
    MeshMaker meshes(document, surface, skeleton, scene);
    const Textures textures(document, surface, scene);
    const std::vector<PatchGroup> groups = groupByMaterial(document, textures);
    budget.expect(groups.size(), sizeof(aiMesh) + kMaterialCost, "the materials");

    const NodeId node = scene.addNode(SceneBuilder::kRoot, "AVA_patches");
    for (size_t i = 0; i < groups.size(); ++i) {
        const std::string number = std::to_string(i);
        if (std::unique_ptr<aiMesh> mesh = meshes.make(groups[i], textures, "patches" + number)) {
            mesh->mMaterialIndex = addMaterial(document, groups[i], textures, "material" + number, scene);
            scene.attachMesh(node, scene.addMesh(std::move(mesh)));
        }
    }
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
