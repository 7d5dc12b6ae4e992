// SPDX-License-Identifier: BSD-3-Clause
#include "Images.h"

#include "Export/Charges.h"
#include "Export/Losses.h"
#include "MaterialEdit.h"
#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cstring>
#include <utility>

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

ByteView fileOf(const aiTexture &texture) {
    return { reinterpret_cast<const uint8_t *>(texture.pcData), texture.mWidth };
}

const aiTexture *firstImageOf(const aiScene &scene, const aiMaterial &material, aiTextureType type) {
    return embeddedAt(scene, valueOr(material, AI_MATKEY_TEXTURE(type, 0), aiString()).C_Str());
}

bool hasAlphaChannel(const aiTexture *texture) {
    return texture != nullptr && texture->CheckFormat("png") && mayHaveAlpha(fileOf(*texture));
}

// Null if the image will do as it is, or cannot be decoded. An opaque copy has no alpha channel.
std::unique_ptr<aiTexture> copyWithAlpha(
        const aiTexture &texture, AlphaOf alphaOf, const char *suffix, Budget &budget) {
    Image image;
    try {
        image = decodeImage(fileOf(texture), budget);
    } catch (const LimitError &) {
        throw;
    } catch (const ImportError &) {
        return nullptr;
    }
    bool changed = false;
    for (size_t at = 0; at < image.pixels.size(); at += Image::kChannels) {
        uint8_t *rgba = image.pixels.data() + at;
        const uint8_t alpha = alphaOf(rgba);
        changed |= std::exchange(rgba[3], alpha) != alpha;
    }
    const std::string name = texture.mFilename.C_Str();
    return changed || (hasAlphaChannel(&texture) && image.isOpaque()) ?
            textureOf(encodePng(image).view(), "png", message(name.substr(0, name.rfind('.')), suffix, ".png")) :
            nullptr;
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

bool hasDiffuseAlpha(const aiScene &scene, const aiMaterial &material) {
    return hasAlphaChannel(firstImageOf(scene, material, aiTextureType_DIFFUSE));
}

void replaceAlpha(Job &job, aiTextureType type, bool (*chosen)(const aiScene &, const aiMaterial &), AlphaOf alphaOf,
        const char *suffix) {
    aiScene &scene = job.scene;
    std::map<const aiTexture *, std::string> newPaths;
    std::vector<std::unique_ptr<aiTexture>> copies;
    for (aiMaterial *material : materialsOf(scene)) {
        const aiTexture *texture = firstImageOf(scene, *material, type);
        if (texture == nullptr || !chosen(scene, *material)) {
            continue;
        }
        const auto [entry, isNew] = newPaths.try_emplace(texture);
        if (std::unique_ptr<aiTexture> copy = isNew ? copyWithAlpha(*texture, alphaOf, suffix, job.budget) : nullptr) {
            chargeImage(copy->mWidth, job);
            entry->second = message(AI_EMBEDDED_TEXNAME_PREFIX, scene.mNumTextures + copies.size());
            copies.push_back(std::move(copy));
        }
        if (!entry->second.empty()) {
            setPath(*material, { type, 0, "" }, entry->second);
        }
    }
    appendTo(scene.mTextures, scene.mNumTextures, std::move(copies));
}

void moveMasksToAlpha(Job &job) {
    const auto usesMask = [](const aiScene &, const aiMaterial &material) { return alphaModeOf(material) != "OPAQUE"; };
    replaceAlpha(
            job, aiTextureType_OPACITY, usesMask,
            [](const uint8_t *rgba) { return uint8_t(rgba[0] * rgba[3] / UINT8_MAX); }, "_alpha");
    const auto hasBoth = [&](const aiMaterial *material) {
        return material->GetTextureCount(aiTextureType_OPACITY) != 0 && takesAlphaFromImage(*material) &&
                hasDiffuseAlpha(job.scene, *material);
    };
    const Items materials = materialsOf(job.scene);
    if (const auto count = size_t(std::count_if(materials.begin(), materials.end(), hasBoth)); count != 0) {
        job.warnings.push_back(
                "readers use either the opacity map or the diffuse image's alpha of " + counted(count, "material"));
    }
}

std::set<const aiTexture *> referToImagesByName(aiScene &scene, const std::string &prefix) {
    std::set<const aiTexture *> used;
    for (aiMaterial *material : materialsOf(scene)) {
        for (const TextureSlot &slot : textureSlotsOf(*material)) {
            if (const aiTexture *texture = embeddedAt(scene, slot.path)) {
                setPath(*material, slot, prefix + texture->mFilename.C_Str());
                used.insert(texture);
            }
        }
    }
    return used;
}

std::vector<OutputFile> moveImagesToFiles(Job &job) {
    // With the output's name in front, models converted into one folder keep their images apart.
    const std::string stem = companionStem(job) + '_';
    const std::set<const aiTexture *> used = referToImagesByName(job.scene, std::string(fileNameOf(stem)));
    std::vector<OutputFile> files;
    for (const aiTexture *texture : Items(job.scene.mTextures, job.scene.mNumTextures)) {
        if (used.count(texture) != 0) {
            files.push_back({ stem + texture->mFilename.C_Str(), std::string(fileOf(*texture).text()) });
        }
    }
    eraseAll(job.scene.mTextures, job.scene.mNumTextures);
    return files;
}

} // namespace Assimp::Legacy::Export
