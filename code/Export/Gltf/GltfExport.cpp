// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Formats.h"

#include "Export/Losses.h"
#include "Export/Prepare/ClipEdit.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/SkinEdit.h"
#include "GltfMaterials.h"
#include "GltfRepair.h"

#include <assimp/Importer.hpp>
#include <assimp/postprocess.h>

namespace Assimp::Legacy::Export {

namespace {

// The exporter joins vertices, even those that differ in weights or morph targets, unless the scene's private data
// says that this was done already. Only an Importer can write that, so it is taken from a scene made for the purpose.
void declareVerticesJoined(aiScene &scene) {
    constexpr std::string_view kTriangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    Importer importer;
    const aiScene *joined =
            importer.ReadFileFromMemory(kTriangle.data(), kTriangle.size(), aiProcess_JoinIdenticalVertices, "obj");
    if (joined != nullptr) {
        std::swap(scene.mPrivate, copyOf(*joined)->mPrivate);
    }
}

void clampVertexColours(aiScene &scene) {
    for (aiMesh *mesh : meshesOf(scene)) {
        for (aiColor4D *set : Items(mesh->mColors, mesh->GetNumColorChannels())) {
            for (aiColor4D &colour : Items(set, mesh->mNumVertices)) {
                for (ai_real *part : { &colour.r, &colour.g, &colour.b, &colour.a }) {
                    *part = std::clamp<ai_real>(*part, 0, 1);
                }
            }
        }
    }
}

bool canShareGltfMesh(const aiMesh &a, const aiMesh &b) {
    return a.HasBones() == b.HasBones() &&
            std::equal(a.mAnimMeshes, a.mAnimMeshes + a.mNumAnimMeshes, b.mAnimMeshes, b.mAnimMeshes + b.mNumAnimMeshes,
                    [](const aiAnimMesh *x, const aiAnimMesh *y) { return x->mName == y->mName; });
}

// The exporter merges the meshes of a node, and garbles them if another node has one too or they are out of order.
void separateUnmergeableMeshes(aiScene &scene) {
    const std::vector<unsigned> instances = instanceCounts(scene);
    moveMeshesToChildren(scene, [&](const aiNode &node) {
        const Items meshes = meshIndicesOf(node);
        const auto merges = [&](unsigned mesh) {
            return instances[mesh] == 1 && canShareGltfMesh(*scene.mMeshes[mesh], *scene.mMeshes[node.mMeshes[0]]);
        };
        return node.mNumMeshes > 1 &&
                !(std::is_sorted(meshes.begin(), meshes.end()) && std::all_of(meshes.begin(), meshes.end(), merges));
    });
}

void chooseMorphProperties(Job &job) {
    // The exporter's sparse accessors have 16-bit indices.
    constexpr unsigned kMaxSparseVertices = 65536;
    const Items meshes = meshesOf(job.scene);
    const bool fitsSparse = std::all_of(meshes.begin(), meshes.end(),
            [](const aiMesh *mesh) { return mesh->mNumAnimMeshes == 0 || mesh->mNumVertices <= kMaxSparseVertices; });
    const auto setUnlessGiven = [&](const char *key, bool value) {
        if (!job.properties.HasPropertyBool(key)) {
            job.properties.SetPropertyBool(key, value);
        }
    };
    setUnlessGiven("GLTF2_SPARSE_ACCESSOR_EXP", fitsSparse);
    setUnlessGiven("GLTF2_TARGETNAMES_EXP", true);
    setUnlessGiven("GLTF2_TARGET_NORMAL_EXP", true);
}

} // namespace

std::vector<OutputFile> exportGltf(Job &job) {
    aiScene &scene = job.scene;
    warnOfLosses(job, kMorphTracks | kCameras | kLights);
    convertMaterialsForGltf(job);
    makeUvsTwoDimensional(scene);
    clampVertexColours(scene);
    limitToFourWeights(job);
    unshareSkinnedMeshes(scene);
    unifyOffsets(scene); // The exporter writes one skin for the whole scene.
    separateUnmergeableMeshes(scene);
    removeShear(scene);
    convertClipsToSeconds(scene);
    chooseMorphProperties(job);
    declareVerticesJoined(scene);

    const GltfCorrections corrections = takeCorrections(scene);
    std::vector<OutputFile> files = runExporter(job);
    repairGltf(files, corrections);
    return files;
}

} // namespace Assimp::Legacy::Export
