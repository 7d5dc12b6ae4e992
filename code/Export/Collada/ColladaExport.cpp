// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Formats.h"

#include "Export/Losses.h"
#include "Export/Prepare/ClipEdit.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/MeshEdit.h"

#include "AssetLib/LegacyCommon/Scene/UniqueNames.h"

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
            channel->mNodeName = idsByName.at(channel->mNodeName.C_Str());
        }
    }
}

// COLLADA's transparency only scales a transparent colour, and means nothing without one.
void addTransparentColour(aiMaterial &material) {
    ai_real opacity = 1;
    material.Get(AI_MATKEY_OPACITY, opacity);
    if (opacity < 1) {
        const aiColor4D white(1, 1, 1, 1);
        material.AddProperty(&white, 1, AI_MATKEY_COLOR_TRANSPARENT);
    }
}

// XML forbids these. They come from names, and from the exporter, which turns the byte 0xB9 of a name into a NUL.
void replaceControlCharacters(std::string &xml) {
    std::replace_if(
            xml.begin(), xml.end(), [](unsigned char c) { return c < ' ' && c != '\n' && c != '\t'; }, '_');
}

} // namespace

std::vector<OutputFile> exportCollada(Job &job) {
    aiScene &scene = job.scene;
    warnOfLosses(job, kMorphTracks | kMorphTargets);
    const auto isPoints = [](const aiMesh &mesh) { return mesh.mPrimitiveTypes == aiPrimitiveType_POINT; };
    warnOfLoss(job, eraseMeshes(scene, isPoints), "point cloud");
    const auto isOrthographic = [](const aiCamera &camera) { return camera.mOrthographicWidth != 0; };
    warnOfLoss(job, eraseFrom(scene.mCameras, scene.mNumCameras, isOrthographic), "orthographic camera");
    keepTextureTypes(job,
            { aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_AMBIENT, aiTextureType_EMISSIVE,
                    aiTextureType_NORMALS, aiTextureType_OPACITY, aiTextureType_REFLECTION });
    embedImages(job);
    std::vector<OutputFile> images = moveImagesToFiles(job);
    for (aiMaterial *material : materialsOf(scene)) {
        addTransparentColour(*material);
    }

    clearRoot(scene);
    alignCamerasAndLights(scene, aiVector3D(0, 0, -1));
    convertClipsToSeconds(scene);
    joinClips(job); // The IDs of one clip's curves would clash with the next one's.
    assignNodeIds(scene);

    std::vector<OutputFile> files = runExporter(job);
    replaceControlCharacters(files.front().bytes);
    std::move(images.begin(), images.end(), std::back_inserter(files));
    return files;
}

} // namespace Assimp::Legacy::Export
