// SPDX-License-Identifier: BSD-3-Clause
#include "FbxMaterials.h"

#include "Export/Prepare/Colours.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/MaterialEdit.h"
#include "Export/Prepare/Mirrors.h"
#include "Export/Prepare/SceneEdit.h"

namespace Assimp::Legacy::Export::Fbx {

namespace {

// FBX has no unlit shading, but a black surface that glows looks the same.
void makeUnlitGlow(aiMaterial &material) {
    if (takesAlphaFromImage(material) && material.GetTextureCount(aiTextureType_OPACITY) == 0) {
        copyTexture(material, aiTextureType_DIFFUSE, aiTextureType_OPACITY);
    }
    material.RemoveProperty(AI_MATKEY_TEXTURE_DIFFUSE(0));
    setColour(material, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(0));
}

// Blender blends by any alpha channel that a diffuse image has, and so draws the inside of a head over its face.
void removeUnusedAlpha(Job &job) {
    const auto ignoresAlpha = [](const aiScene &scene, const aiMaterial &material) {
        return !takesAlphaFromImage(material) && hasDiffuseAlpha(scene, material);
    };
    replaceAlpha(
            job, aiTextureType_DIFFUSE, ignoresAlpha, [](const uint8_t *) -> uint8_t { return UINT8_MAX; }, "_opaque");
}

void makeLinear(aiMaterial &material, const char *key, unsigned type, unsigned index) {
    if (aiColor3D colour; material.Get(key, type, index, colour) == aiReturn_SUCCESS) {
        const Rgb linear = linearOf(colour);
        setColour(material, key, type, index, { linear[0], linear[1], linear[2] });
    }
}

void completeMaterial(Record &record, const aiMaterial &material) {
    const aiColor3D glow = valueOr(material, AI_MATKEY_COLOR_EMISSIVE,
            aiColor3D(material.GetTextureCount(aiTextureType_EMISSIVE) != 0 ? 1 : 0));
    record.set("EmissiveColor", "Color", "", "A", double(glow.r), double(glow.g), double(glow.b));
    // Blender takes half for an ordinary highlight. What is not stated comes from a template with a full one.
    const aiColor3D highlight = valueOr(material, AI_MATKEY_COLOR_SPECULAR,
            aiColor3D(material.GetTextureCount(aiTextureType_SPECULAR) != 0 ? 1 : 0));
    record.set("SpecularFactor", "Number", "", "A", highlight.IsBlack() ? 0 : 0.25);
    if (!(valueOr(material, AI_MATKEY_SHININESS, ai_real(0)) > 0)) {
        record.set("Shininess", "double", "Number", "", 0.0);
    }
}

} // namespace

void prepareMaterials(Job &job) {
    const std::vector<std::optional<Rgb>> mirrors = mirrorColoursOf(job.scene, job);
    keepTextureTypes(job,
            { aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_AMBIENT, aiTextureType_EMISSIVE,
                    aiTextureType_HEIGHT, aiTextureType_NORMALS, aiTextureType_OPACITY });
    embedImages(job);
    moveMasksToAlpha(job);
    for (unsigned i = 0; i < job.scene.mNumMaterials; ++i) {
        aiMaterial *material = job.scene.mMaterials[i];
        if (isUnlit(*material)) {
            makeUnlitGlow(*material);
        }
        makeLinear(*material, AI_MATKEY_COLOR_DIFFUSE);
        makeLinear(*material, AI_MATKEY_COLOR_AMBIENT);
        makeLinear(*material, AI_MATKEY_COLOR_SPECULAR);
        makeLinear(*material, AI_MATKEY_COLOR_EMISSIVE);
        if (const std::optional<Rgb> &metal = mirrors[i]) {
            setColour(*material, AI_MATKEY_COLOR_DIFFUSE, { (*metal)[0], (*metal)[1], (*metal)[2] });
        }
        // Unless it is stated, it is the template's 1, which is metal to Blender.
        const ai_real reflectivity = valueOr(*material, AI_MATKEY_REFLECTIVITY, ai_real(0));
        material->AddProperty(&reflectivity, 1, AI_MATKEY_REFLECTIVITY);
    }
    removeUnusedAlpha(job);
    referToImagesByName(job.scene, ""); // Only Assimp knows what "*0" means.
}

void completeMaterials(File &file, const aiScene &scene) {
    // The exporter writes the materials in order, and the textures of each in the order of their types.
    const std::vector<Record *> materials = file.objects("Material");
    const std::vector<Record *> textures = file.objects("Texture");
    size_t next = 0;
    for (unsigned i = 0; i < scene.mNumMaterials; ++i) {
        const aiMaterial &material = *scene.mMaterials[i];
        completeMaterial(*materials.at(i), material);
        std::vector<TextureSlot> slots = textureSlotsOf(material);
        std::sort(slots.begin(), slots.end(), [](const auto &a, const auto &b) { return a.type < b.type; });
        for (const TextureSlot &slot : slots) {
            const Sampling sampling(material, slot.type);
            Record &texture = *textures.at(next++);
            texture.set("WrapModeU", "enum", "", "", int32_t(sampling.wrapU == aiTextureMapMode_Clamp));
            texture.set("WrapModeV", "enum", "", "", int32_t(sampling.wrapV == aiTextureMapMode_Clamp));
        }
    }
}

} // namespace Assimp::Legacy::Export::Fbx
