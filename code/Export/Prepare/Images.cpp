// SPDX-License-Identifier: BSD-3-Clause
#include "Images.h"

#include "Export/Losses.h"
#include "MaterialEdit.h"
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

std::unique_ptr<aiTexture> textureOf(ByteView bytes, const std::string &kind, const std::string &fileName) {
    auto texture = std::make_unique<aiTexture>();
    texture->pcData = new aiTexel[bytes.size() / sizeof(aiTexel) + 1];
    std::memcpy(texture->pcData, bytes.data(), bytes.size());
    texture->mWidth = static_cast<unsigned>(bytes.size());
    kind.copy(texture->achFormatHint, sizeof(texture->achFormatHint) - 1);
    texture->mFilename = fileName;
    return texture;
}

// Null if the image is opaque as it is, or cannot be decoded.
std::unique_ptr<aiTexture> opaqueCopyOf(const aiTexture &texture) {
    constexpr uint64_t kMemoryMiB = 1024;
    const ByteView bytes(reinterpret_cast<const uint8_t *>(texture.pcData), texture.mWidth);
    if (!texture.CheckFormat("png") || !mayHaveAlpha(bytes)) {
        return nullptr;
    }
    Image image;
    try {
        Budget budget(kMemoryMiB, 1);
        image = decodeImage(bytes, budget);
    } catch (const ImportError &) {
        return nullptr;
    }
    if (image.isOpaque()) {
        return nullptr;
    }
    for (size_t at = Image::kChannels - 1; at < image.pixels.size(); at += Image::kChannels) {
        image.pixels.data()[at] = UINT8_MAX;
    }
    return textureOf(encodePng(image).view(), "png", message("opaque_", texture.mFilename.C_Str()));
}

} // namespace

void keepTextureTypes(Job &job, const std::set<aiTextureType> &types) {
    std::map<std::string, size_t> lost;
    for (aiMaterial *material : materialsOf(job.scene)) {
        for (const TextureSlot &slot : textureSlotsOf(*material)) {
            if (slot.index != 0 || types.count(slot.type) == 0) {
                // An unlit material shows one image, under several types.
                const bool isRepeat = isUnlit(*material) && slot.index == 0 &&
                        (slot.type == aiTextureType_BASE_COLOR || slot.type == aiTextureType_EMISSIVE);
                lost[nameOf(slot.type)] += isRepeat ? 0U : 1U;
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
        textures.push_back(textureOf(picture.bytes, picture.kind, picture.fileName));
    }
    eraseAll(scene.mTextures, scene.mNumTextures);
    appendTo(scene.mTextures, scene.mNumTextures, std::move(textures));
}

void removeUnusedAlpha(aiScene &scene) {
    std::map<std::string, std::string> opaquePaths;
    std::vector<std::unique_ptr<aiTexture>> copies;
    for (aiMaterial *material : materialsOf(scene)) {
        const std::string path = valueOr(*material, AI_MATKEY_TEXTURE_DIFFUSE(0), aiString()).C_Str();
        const aiTexture *texture = embeddedAt(scene, path);
        if (texture == nullptr || takesAlphaFromImage(*material)) {
            continue;
        }
        const auto [opaque, isNew] = opaquePaths.emplace(path, path);
        if (std::unique_ptr<aiTexture> copy = isNew ? opaqueCopyOf(*texture) : nullptr) {
            opaque->second = message(AI_EMBEDDED_TEXNAME_PREFIX, scene.mNumTextures + copies.size());
            copies.push_back(std::move(copy));
        }
        setPath(*material, { aiTextureType_DIFFUSE, 0, path }, opaque->second);
    }
    appendTo(scene.mTextures, scene.mNumTextures, std::move(copies));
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
