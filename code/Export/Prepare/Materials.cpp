// SPDX-License-Identifier: BSD-3-Clause
#include "Materials.h"

#include "SceneEdit.h"

#include <assimp_legacy/O3DKeys.h>

#include <assimp/GltfMaterial.h>

#include <cstring>

namespace Assimp::Legacy::Export {

namespace {

aiTextureMapMode withoutBorder(int mode) {
    return mode == aiTextureMapMode_Wrap || mode == aiTextureMapMode_Mirror ? aiTextureMapMode(mode) :
                                                                              aiTextureMapMode_Clamp;
}

} // namespace

std::vector<TextureSlot> textureSlotsOf(const aiMaterial &material) {
    std::vector<TextureSlot> slots;
    for (const aiMaterialProperty *property : Items(material.mProperties, material.mNumProperties)) {
        const auto type = static_cast<aiTextureType>(property->mSemantic);
        aiString path;
        if (std::strcmp(property->mKey.C_Str(), _AI_MATKEY_TEXTURE_BASE) == 0 &&
                material.Get(AI_MATKEY_TEXTURE(type, property->mIndex), path) == aiReturn_SUCCESS) {
            slots.push_back({ type, property->mIndex, path.C_Str() });
        }
    }
    return slots;
}

const char *nameOf(aiTextureType type) {
    switch (type) {
    case aiTextureType_DIFFUSE: return "diffuse";
    case aiTextureType_BASE_COLOR: return "base-colour";
    case aiTextureType_SPECULAR: return "specular";
    case aiTextureType_AMBIENT: return "ambient";
    case aiTextureType_EMISSIVE: return "emissive";
    case aiTextureType_NORMALS: return "normal";
    case aiTextureType_HEIGHT: return "height";
    case aiTextureType_OPACITY: return "opacity";
    case aiTextureType_LIGHTMAP: return "light-map";
    case aiTextureType_REFLECTION: return "reflection";
    default: return "further";
    }
}

Sampling::Sampling(const aiMaterial &material, aiTextureType type, unsigned index) :
        wrapU(withoutBorder(valueOr(material, AI_MATKEY_MAPPINGMODE_U(type, index), 0))),
        wrapV(withoutBorder(valueOr(material, AI_MATKEY_MAPPINGMODE_V(type, index), 0))),
        magFilter(valueOr(material, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(type, index), 0)),
        minFilter(valueOr(material, AI_MATKEY_GLTF_MAPPINGFILTER_MIN(type, index), 0)),
        uvSet(unsigned(std::clamp(
                valueOr(material, AI_MATKEY_UVWSRC(type, index), 0), 0, AI_MAX_NUMBER_OF_TEXTURECOORDS - 1))) {}

bool Sampling::isNearest() const {
    constexpr int kGlNearest = 9728;
    return magFilter == kGlNearest;
}

bool isUnlit(const aiMaterial &material) {
    return valueOr(material, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_NoShading;
}

aiColor3D emissionOf(const aiMaterial &material) {
    const aiColor3D colour = valueOr(material, AI_MATKEY_COLOR_EMISSIVE, aiColor3D(0));
    return colour.IsBlack() && material.GetTextureCount(aiTextureType_EMISSIVE) != 0 ? aiColor3D(1) : colour;
}

Surface surfaceOf(const aiMaterial &material) {
    Surface surface = { valueOr(material, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(1)), aiTextureType_DIFFUSE };
    if (isUnlit(material) && material.GetTextureCount(aiTextureType_DIFFUSE) == 0 && !emissionOf(material).IsBlack()) {
        surface = { emissionOf(material), aiTextureType_EMISSIVE };
    }
    return { valueOr(material, AI_MATKEY_BASE_COLOR, surface.colour),
        material.GetTextureCount(aiTextureType_BASE_COLOR) != 0 ? aiTextureType_BASE_COLOR : surface.texture };
}

bool isAdditive(const aiMaterial &material) {
    return valueOr(material, AI_MATKEY_BLEND_FUNC, 0) == aiBlendMode_Additive;
}

std::string alphaModeOf(const aiMaterial &material) {
    const bool blends = valueOr(material, AI_MATKEY_OPACITY, ai_real(1)) < 1 || isAdditive(material) ||
            material.GetTextureCount(aiTextureType_OPACITY) != 0 ||
            (valueOr(material, AI_MATKEY_TEXFLAGS(surfaceOf(material).texture, 0), 0) & aiTextureFlags_UseAlpha) != 0;
    return valueOr(material, AI_MATKEY_GLTF_ALPHAMODE, aiString(blends ? "BLEND" : "OPAQUE")).C_Str();
}

bool takesAlphaFromImage(const aiMaterial &material) {
    return material.GetTextureCount(aiTextureType_DIFFUSE) != 0 && alphaModeOf(material) != "OPAQUE";
}

bool hasUndrawnColours(const aiScene &scene, const aiMesh &mesh) {
    return mesh.HasVertexColors(0) && mesh.mMaterialIndex < scene.mNumMaterials &&
            valueOr(*scene.mMaterials[mesh.mMaterialIndex], AI_MATKEY_O3D_IGNORES_VERTEX_COLORS, 0) != 0;
}

} // namespace Assimp::Legacy::Export
