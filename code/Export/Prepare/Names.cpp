// SPDX-License-Identifier: BSD-3-Clause
#include "Names.h"

#include "SceneEdit.h"

#include <map>

namespace Assimp::Legacy::Export {

namespace {

using Rename = std::function<void(aiString &)>;

void renameInMetadata(aiMetadata *top, const Rename &rename) {
    for (std::vector<aiMetadata *> waiting = { top }; !waiting.empty();) {
        aiMetadata *metadata = waiting.back();
        waiting.pop_back();
        for (unsigned i = 0; metadata != nullptr && i < metadata->mNumProperties; ++i) {
            rename(metadata->mKeys[i]);
            if (const aiMetadataEntry &entry = metadata->mValues[i]; entry.mType == AI_AISTRING) {
                rename(*static_cast<aiString *>(entry.mData));
            } else if (entry.mType == AI_AIMETADATA) {
                waiting.push_back(static_cast<aiMetadata *>(entry.mData));
            }
        }
    }
}

void renameInMaterial(aiMaterial &material, const Rename &rename) {
    for (unsigned i = 0; i < material.mNumProperties; ++i) {
        aiMaterialProperty &property = *material.mProperties[i];
        rename(property.mKey);
        if (property.mType == aiPTI_String) {
            const aiString key = property.mKey;
            aiString text;
            material.Get(key.C_Str(), property.mSemantic, property.mIndex, text);
            rename(text);
            material.AddProperty(&text, key.C_Str(), property.mSemantic, property.mIndex);
        }
    }
}

} // namespace

void renameAll(aiScene &scene, const std::function<std::string(std::string)> &change) {
    const Rename rename = [&](aiString &name) { name = change(name.C_Str()); };
    NodeIndex index(scene);
    std::vector<std::unique_ptr<aiNode>> reserved;
    std::map<std::string, aiString> nodeNames;
    for (const aiNode *node : nodesOf(scene)) {
        if (const std::string wanted = change(node->mName.C_Str()); wanted != node->mName.C_Str()) {
            nodeNames.emplace(node->mName.C_Str(), reserved.emplace_back(index.newNode(wanted))->mName);
        }
    }
    const auto renameNode = [&](aiString &name) {
        if (const auto found = nodeNames.find(name.C_Str()); found != nodeNames.end()) {
            name = found->second;
        }
    };

    rename(scene.mName);
    renameInMetadata(scene.mMetaData, rename);
    for (aiNode *node : nodesOf(scene)) {
        renameNode(node->mName);
        renameInMetadata(node->mMetaData, rename);
    }
    for (aiString *name : cameraAndLightNames(scene)) {
        renameNode(*name);
    }
    for (aiMesh *mesh : meshesOf(scene)) {
        rename(mesh->mName);
        for (aiBone *bone : bonesOf(*mesh)) {
            renameNode(bone->mName);
        }
        for (aiAnimMesh *target : Items(mesh->mAnimMeshes, mesh->mNumAnimMeshes)) {
            rename(target->mName);
        }
    }
    for (aiMaterial *material : materialsOf(scene)) {
        renameInMaterial(*material, rename);
    }
    for (aiTexture *texture : Items(scene.mTextures, scene.mNumTextures)) {
        rename(texture->mFilename);
    }
    for (aiAnimation *clip : clipsOf(scene)) {
        rename(clip->mName);
        for (aiNodeAnim *channel : channelsOf(*clip)) {
            renameNode(channel->mNodeName);
        }
        for (aiMeshMorphAnim *channel : Items(clip->mMorphMeshChannels, clip->mNumMorphMeshChannels)) {
            renameNode(channel->mName);
        }
    }
}

} // namespace Assimp::Legacy::Export
