// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Formats.h"

#include "AssimpGltfMaterials.h"
#include "AssimpGltfSkins.h"
#include "Export/Losses.h"
#include "Export/Prepare/ClipEdit.h"
#include "Export/Prepare/Colours.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/SkinEdit.h"
#include "GltfClipOrder.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <unordered_set>

namespace Assimp::Legacy::Export {

namespace {

void makeVertexColoursLinear(aiScene &scene) {
    for (aiMesh *mesh : meshesOf(scene)) {
        for (aiColor4D *set : Items(mesh->mColors, mesh->GetNumColorChannels())) {
            for (aiColor4D &colour : Items(set, mesh->mNumVertices)) {
                colour = linearOf(colour);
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

bool isExportersOwnId(std::string_view name) {
    const std::string_view stem = name.substr(0, name.find_last_not_of("_0123456789") + 1);
    return stem.empty() || stem == "material" || stem == "texture" || stem == "image" || stem == "sampler";
}

// The exporter has one set of IDs for everything. It crashes on a joint or animated node whose name is among them, and
// gives up on such a clip. Programs ask for clips by name, so where there is a choice, the other thing is renamed.
void renameWhatWouldClash(aiScene &scene) {
    std::unordered_set<std::string> clipNames;
    for (aiAnimation *clip : clipsOf(scene)) {
        const std::string wanted = clip->mName.C_Str();
        for (size_t i = 1; isExportersOwnId(clip->mName.C_Str()) || !clipNames.insert(clip->mName.C_Str()).second;
                ++i) {
            clip->mName = toAiString(message("clip", clipNames.size() + i, '_', wanted));
        }
    }
    NodeIndex nodes(scene);
    for (const std::string &name : clipNames) {
        nodes.newNode(name);
    }
    std::unordered_map<std::string, aiString> newNames;
    const auto rename = [&](aiString &name) {
        if (isExportersOwnId(name.C_Str()) || clipNames.count(name.C_Str()) != 0) {
            const auto [entry, isNew] = newNames.try_emplace(name.C_Str());
            if (isNew) {
                entry->second = nodes.newNode(entry->first + "_node")->mName;
            }
            name = entry->second;
        }
    };
    for (aiNode *node : nodesOf(scene)) {
        rename(node->mName);
    }
    for (const aiAnimation *clip : clipsOf(scene)) {
        std::for_each_n(clip->mChannels, clip->mNumChannels, [&](aiNodeAnim *channel) { rename(channel->mNodeName); });
    }
    for (aiMesh *mesh : meshesOf(scene)) {
        rename(mesh->mName);
        std::for_each_n(mesh->mBones, mesh->mNumBones, [&](aiBone *bone) { rename(bone->mName); });
    }
    for (aiMaterial *material : materialsOf(scene)) {
        if (!isAssimpBefore(6, 0)) { // In 6.0.5 a material's name takes an ID too.
            material->AddProperty(&nodes.newNode(material->GetName().C_Str())->mName, AI_MATKEY_NAME);
        }
    }
}

// The exporter takes a matrix within 0.01 of the identity for none, and likewise a translation by (1, 1, 1).
bool losesTransform(const aiNode *node) {
    const aiMatrix4x4 &matrix = node->mTransformation;
    return (matrix.IsIdentity() && !matrix.Equal(aiMatrix4x4(), ai_real(1e-4))) ||
            aiVector3D(matrix.a4, matrix.b4, matrix.c4).Equal(aiVector3D(1));
}

void warnOfDistortions(Job &job) {
    const std::vector<aiNode *> nodes = nodesOf(job.scene);
    if (const auto count = size_t(std::count_if(nodes.begin(), nodes.end(), losesTransform)); count != 0) {
        job.warnings.push_back(
                "Assimp's glTF exporter may take the transform of " + counted(count, "node") + " for none");
    }
    const Items meshes = meshesOf(job.scene);
    if (std::any_of(
                meshes.begin(), meshes.end(), [](auto *mesh) { return mesh->HasBones() || mesh->mNumAnimMeshes; })) {
        job.warnings.emplace_back("Assimp's glTF exporter joins vertices that differ only in weights or morph targets");
    }
}

} // namespace

std::vector<OutputFile> exportAssimpGltf(Job &job) {
    aiScene &scene = job.scene;
    if (!scene.HasMeshes()) {
        fail("Assimp's glTF exporter writes no valid file for a model without meshes; "
             "leave " AI_CONFIG_EXPORT_LEGACY_GLTF " unset");
    }
    warnOfLosses(job, kMorphTracks | kCameras | kLights);
    convertMaterialsForGltf(job);
    makeUvsTwoDimensional(scene);
    makeVertexColoursLinear(scene);
    limitToFourWeights(job);
    unshareDeformedMeshes(scene);
    unifyOffsets(job); // The exporter writes one skin for the whole scene.
    separateUnmergeableMeshes(scene);
    clearRoot(scene); // The exporter gives the root a matrix, which no track may drive.
    removeShear(scene);
    thickenFlatNodes(scene);
    convertClipsToSeconds(scene);
    replaceArray(Gltf::clipsInViewingOrder(scene), scene.mAnimations, scene.mNumAnimations);
    renameWhatWouldClash(scene);
    warnOfDistortions(job);
    for (const char *key : { "GLTF2_TARGETNAMES_EXP", "GLTF2_TARGET_NORMAL_EXP", "GLTF2_NODE_IN_TRS" }) {
        job.properties.SetPropertyBool(key, job.properties.GetPropertyBool(key, true));
    }
    return runExporter(job);
}

} // namespace Assimp::Legacy::Export
