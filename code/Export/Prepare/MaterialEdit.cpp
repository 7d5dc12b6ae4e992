// SPDX-License-Identifier: BSD-3-Clause
#include "MaterialEdit.h"

#include "SceneEdit.h"

#include <assimp/GltfMaterial.h>

namespace Assimp::Legacy::Export {

namespace {

aiTextureMapMode withoutBorder(int mode) {
    return mode == aiTextureMapMode_Wrap || mode == aiTextureMapMode_Mirror ? aiTextureMapMode(mode) :
                                                                              aiTextureMapMode_Clamp;
}

void showUnlitInBothTerms(aiMaterial &material) {
    aiColor3D shown = valueOr(material, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(1));
    if (material.GetTextureCount(aiTextureType_DIFFUSE) == 0) {
        const aiColor3D glow = valueOr(material, AI_MATKEY_COLOR_EMISSIVE, aiColor3D(0));
        shown = glow.IsBlack() ? shown : glow;
        copyTexture(material, aiTextureType_EMISSIVE, aiTextureType_DIFFUSE);
    }
    shown = valueOr(material, AI_MATKEY_BASE_COLOR, shown);
    setColour(material, AI_MATKEY_COLOR_DIFFUSE, shown);
    setColour(material, AI_MATKEY_COLOR_EMISSIVE, shown);
    copyTexture(material, aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE);
    copyTexture(material, aiTextureType_DIFFUSE, aiTextureType_EMISSIVE);
    material.RemoveProperty(AI_MATKEY_TEXTURE(aiTextureType_BASE_COLOR, 0));
}

} // namespace

Sampling::Sampling(const aiMaterial &material, aiTextureType type) :
        wrapU(withoutBorder(valueOr(material, AI_MATKEY_MAPPINGMODE_U(type, 0), 0))),
        wrapV(withoutBorder(valueOr(material, AI_MATKEY_MAPPINGMODE_V(type, 0), 0))),
        isNearest(valueOr(material, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(type, 0), 0) == 9728 /* GL_NEAREST */),
        uvSet(static_cast<unsigned>(valueOr(material, AI_MATKEY_UVWSRC(type, 0), 0))) {}

bool isUnlit(const aiMaterial &material) {
    return valueOr(material, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_NoShading;
}

bool takesAlphaFromImage(const aiMaterial &material) {
    const bool blends = valueOr(material, AI_MATKEY_OPACITY, ai_real(1)) < 1 ||
            (valueOr(material, AI_MATKEY_TEXFLAGS_DIFFUSE(0), 0) & aiTextureFlags_UseAlpha) != 0;
    return material.GetTextureCount(aiTextureType_DIFFUSE) != 0 &&
            valueOr(material, AI_MATKEY_GLTF_ALPHAMODE, aiString(blends ? "BLEND" : "OPAQUE")) != aiString("OPAQUE");
}

bool leavesImage(const aiMesh &mesh, unsigned uvSet) {
    constexpr double kRounding = 1e-3;
    const auto isOutside = [&](const aiVector3D &uv) {
        return std::min(uv.x, uv.y) < -kRounding || std::max(uv.x, uv.y) > 1 + kRounding;
    };
    return mesh.HasTextureCoords(uvSet) &&
            std::any_of(mesh.mTextureCoords[uvSet], mesh.mTextureCoords[uvSet] + mesh.mNumVertices, isOutside);
}

void setColour(aiMaterial &material, const char *key, unsigned type, unsigned index, const aiColor3D &colour) {
    const aiColor4D opaque(colour.r, colour.g, colour.b, 1);
    material.AddProperty(&opaque, 1, key, type, index);
}

void copyTexture(aiMaterial &material, aiTextureType from, aiTextureType to) {
    for (unsigned i = 0; i < material.mNumProperties; ++i) {
        if (const aiMaterialProperty &property = *material.mProperties[i];
                property.mSemantic == unsigned(from) && property.mIndex == 0) {
            material.AddBinaryProperty(
                    property.mData, property.mDataLength, property.mKey.C_Str(), to, 0, property.mType);
        }
    }
}

void simplifyMaterials(aiScene &scene) {
    for (aiMaterial *material : materialsOf(scene)) {
        if (isUnlit(*material)) {
            showUnlitInBothTerms(*material);
        }
        if (isUnlit(*material) || valueOr(*material, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_Gouraud) {
            material->RemoveProperty(AI_MATKEY_COLOR_SPECULAR);
            material->RemoveProperty(AI_MATKEY_TEXTURE_SPECULAR(0));
            material->RemoveProperty(AI_MATKEY_SHININESS);
        } else if (aiColor3D colour; material->Get(AI_MATKEY_COLOR_SPECULAR, colour) == aiReturn_SUCCESS) {
            setColour(*material, AI_MATKEY_COLOR_SPECULAR,
                    colour * valueOr(*material, AI_MATKEY_SHININESS_STRENGTH, 1.0F));
        }
        material->RemoveProperty(AI_MATKEY_SHININESS_STRENGTH);
    }
}

} // namespace Assimp::Legacy::Export
