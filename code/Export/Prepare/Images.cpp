// SPDX-License-Identifier: BSD-3-Clause
#include "Images.h"

#include "Export/Losses.h"
#include "Materials.h"
#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cstring>

namespace Assimp::Legacy::Export {

namespace {

void setPath(aiMaterial &material, const TextureSlot &slot, const std::string &path) {
    const aiString text = toAiString(path);
    material.AddProperty(&text, AI_MATKEY_TEXTURE(slot.type, slot.index));
}

void clearSlot(aiMaterial &material, const TextureSlot &slot) {
    material.RemoveProperty(AI_MATKEY_TEXTURE(slot.type, slot.index));
}

} // namespace

void keepTextureTypes(Job &job, const std::set<aiTextureType> &types) {
    std::map<std::string, size_t> lost;
    for (aiMaterial *material : materialsOf(job.scene)) {
        for (const TextureSlot &slot : textureSlotsOf(*material)) {
            if (slot.index != 0 || types.count(slot.type) == 0) {
                // A base colour only repeats the emission of an unlit material.
                lost[nameOf(slot.type)] += slot.type != aiTextureType_BASE_COLOR ? 1U : 0U;
                clearSlot(*material, slot);
            }
        }
    }
    for (const auto &[name, count] : lost) {
        warnOfLoss(job, count, name + " texture");
    }
}

void embedImages(Job &job) {
    ImageLibrary library(job.scene, job, OddImages::Keep);
    for (aiMaterial *material : materialsOf(job.scene)) {
        for (const TextureSlot &slot : textureSlotsOf(*material)) {
            if (const auto picture = library.find(slot.path, slot.type == aiTextureType_NORMALS)) {
                setPath(*material, slot, message(AI_EMBEDDED_TEXNAME_PREFIX, *picture));
            } else if (embeddedAt(job.scene, slot.path) != nullptr) {
                clearSlot(*material, slot);
            }
        }
    }
    replaceImages(job.scene, library);
}

void replaceImages(aiScene &scene, const ImageLibrary &library) {
    std::vector<std::unique_ptr<aiTexture>> textures;
    for (const Picture &picture : library.pictures()) {
        aiTexture &texture = *textures.emplace_back(std::make_unique<aiTexture>());
        texture.pcData = new aiTexel[picture.bytes.size() / sizeof(aiTexel) + 1];
        std::memcpy(texture.pcData, picture.bytes.data(), picture.bytes.size());
        texture.mWidth = static_cast<unsigned>(picture.bytes.size());
        picture.kind.copy(texture.achFormatHint, sizeof(texture.achFormatHint) - 1);
        texture.mFilename = picture.fileName;
    }
    eraseAll(scene.mTextures, scene.mNumTextures);
    appendTo(scene.mTextures, scene.mNumTextures, std::move(textures));
}

void referToImagesByName(aiScene &scene, const std::string &prefix) {
    for (aiMaterial *material : materialsOf(scene)) {
        for (const TextureSlot &slot : textureSlotsOf(*material)) {
            if (const aiTexture *texture = embeddedAt(scene, slot.path)) {
                setPath(*material, slot, prefix + texture->mFilename.C_Str());
            }
        }
    }
}

std::vector<OutputFile> moveImagesToFiles(Job &job) {
    // With the output's name in front, models converted into one folder keep their images apart.
    const std::string stem = companionStem(job) + '_';
    referToImagesByName(job.scene, std::string(fileNameOf(stem)));
    std::vector<OutputFile> files;
    for (const aiTexture *texture : Items(job.scene.mTextures, job.scene.mNumTextures)) {
        files.push_back({ stem + texture->mFilename.C_Str(),
                std::string(reinterpret_cast<const char *>(texture->pcData), texture->mWidth) });
    }
    eraseAll(job.scene.mTextures, job.scene.mNumTextures);
    return files;
}

} // namespace Assimp::Legacy::Export
