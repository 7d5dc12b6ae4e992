// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "ColladaClips.h"
#include "ColladaEffects.h"
#include "ColladaSkeletons.h"
#include "Export/Formats.h"
#include "Export/Losses.h"
#include "Export/Prepare/ClipEdit.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/MaterialEdit.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/Skeletons.h"
#include "Export/Prepare/SkinEdit.h"

#include <assimp/ColladaMetaData.h>

#include <iterator>
#include <utility>

namespace Assimp::Legacy::Export {

namespace {

bool isAsciiLetter(char c) {
    return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
}

// Without the dot that XML allows, since in an animation's target it selects a member.
std::string xmlIdFor(std::string name) {
    std::replace_if(
            name.begin(), name.end(), [](char c) { return !isAsciiLetter(c) && (c < '0' || c > '9') && c != '-'; },
            '_');
    return !name.empty() && (isAsciiLetter(name.front()) || name.front() == '_') ? name : '_' + name;
}

// The exporter makes a node's ID and a channel's target from the name in two ways, which agree only for plain names.
// So each node is told its ID, and the channels use that for a name.
void assignNodeIds(aiScene &scene) {
    const std::vector<aiNode *> nodes = nodesOf(scene);
    std::vector<std::string> ids(nodes.size());
    std::transform(nodes.begin(), nodes.end(), ids.begin(), [](aiNode *node) { return xmlIdFor(node->mName.C_Str()); });
    makeUnique(ids, "node");
    std::unordered_map<std::string, std::string> idsByName;
    for (size_t i = 0; i < nodes.size(); ++i) {
        delete std::exchange(nodes[i]->mMetaData, aiMetadata::Alloc(1));
        nodes[i]->mMetaData->Set(0, AI_METADATA_COLLADA_ID, aiString(ids[i]));
        idsByName.emplace(nodes[i]->mName.C_Str(), ids[i]);
    }
    for (const aiAnimation *clip : clipsOf(scene)) {
        for (aiNodeAnim *channel : channelsOf(*clip)) {
            channel->mNodeName = findNode(idsByName, channel->mNodeName);
        }
    }
}

// COLLADA's transparency only scales a transparent colour or image, and means nothing without one.
void addTransparentTerm(aiMaterial &material) {
    if (takesAlphaFromImage(material) && material.GetTextureCount(aiTextureType_OPACITY) == 0) {
        copyTexture(material, aiTextureType_DIFFUSE, aiTextureType_OPACITY);
    } else if (valueOr(material, AI_MATKEY_OPACITY, ai_real(1)) < 1) {
        setColour(material, AI_MATKEY_COLOR_TRANSPARENT, aiColor3D(1));
    }
}

// The exporter finds the shading model only if it is stored as an enum, and otherwise writes Phong.
void storeShadingAsEnum(aiMaterial &material) {
    const auto shading = aiShadingMode(valueOr(material, AI_MATKEY_SHADING_MODEL, int(aiShadingMode_Phong)));
    material.AddProperty(&shading, 1, AI_MATKEY_SHADING_MODEL);
}

// XML forbids these. They come from names, and from the exporter, which turns the byte 0xB9 of a name into a NUL.
void replaceControlCharacters(std::string &xml) {
    std::replace_if(
            xml.begin(), xml.end(), [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; }, '_');
}

} // namespace

std::vector<OutputFile> exportCollada(Job &job) {
    aiScene &scene = job.scene;
    simplifyMaterials(scene);
    warnOfLosses(job,
            kMorphTracks | kMorphTargets | kPoints | kVertexAlpha | kReflectivity | kAlphaCutoff | kAdditiveBlending |
                    kTint | kAmbientTerms);
    eraseMeshes(scene, [](const aiMesh &mesh) { return mesh.mPrimitiveTypes == aiPrimitiveType_POINT; });
    const auto isOrthographic = [](const aiCamera &camera) { return camera.mOrthographicWidth != 0; };
    warnOfLoss(job, eraseFrom(scene.mCameras, scene.mNumCameras, isOrthographic), "orthographic camera");
    keepTextureTypes(job,
            { aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_AMBIENT, aiTextureType_EMISSIVE,
                    aiTextureType_NORMALS, aiTextureType_OPACITY });
    embedImages(job);
    moveMasksToAlpha(job);
    std::vector<OutputFile> images = moveImagesToFiles(job);
    for (aiMaterial *material : materialsOf(scene)) {
        addTransparentTerm(*material);
        replaceUnlitShading(*material);
        storeShadingAsEnum(*material);
    }

    unshareDeformedMeshes(scene);
    clearRoot(scene);
    alignCamerasAndLights(scene, aiVector3D(0, 0, -1));
    removeShear(scene); // COLLADA holds any matrix, but its readers split that into position, rotation and scale.
    thickenFlatNodes(scene);
    const std::vector<Skeleton> skeletons = gatherSkeletons(scene);
    moveArmaturesToRoot(scene, skeletons);
    addWeightlessBones(scene, skeletons);
    convertClipsToSeconds(scene);
    joinClips(job); // The IDs of one clip's curves would clash with the next one's.
    assignNodeIds(scene);

    std::vector<OutputFile> files = runExporter(job);
    replaceControlCharacters(files.front().bytes);
    files.front().bytes = completeCollada(files.front().bytes, scene);
    std::move(images.begin(), images.end(), std::back_inserter(files));
    return files;
}

} // namespace Assimp::Legacy::Export
