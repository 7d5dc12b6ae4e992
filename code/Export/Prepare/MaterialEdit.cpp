// SPDX-License-Identifier: BSD-3-Clause
#include "MaterialEdit.h"

#include "SceneEdit.h"

namespace Assimp::Legacy::Export {

namespace {

void showUnlitInBothTerms(aiMaterial &material) {
    const Surface surface = surfaceOf(material);
    setColour(material, AI_MATKEY_COLOR_DIFFUSE, surface.colour);
    setColour(material, AI_MATKEY_COLOR_EMISSIVE, surface.colour);
    if (surface.texture != aiTextureType_DIFFUSE) {
        copyTexture(material, surface.texture, aiTextureType_DIFFUSE);
    }
    copyTexture(material, aiTextureType_DIFFUSE, aiTextureType_EMISSIVE);
    material.RemoveProperty(AI_MATKEY_TEXTURE(aiTextureType_BASE_COLOR, 0));
}

} // namespace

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
