// SPDX-License-Identifier: BSD-3-Clause
#include "Materials.h"

#include "SceneEdit.h"

#include <cstring>

namespace Assimp::Legacy::Export {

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

} // namespace Assimp::Legacy::Export
