// SPDX-License-Identifier: BSD-3-Clause
#include "AssimpGltfMaterials.h"

#include "Export/Losses.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/Mirrors.h"
#include "Export/Prepare/SceneEdit.h"
#include "GltfLook.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp/GltfMaterial.h>

#include <utility>

namespace Assimp::Legacy::Export {

namespace {

// The exporter reads enums, flags and unsigned numbers only from properties that were added as those very types.
template <typename T>
void setProperty(aiMaterial &material, const T &value, const char *key, unsigned type, unsigned index) {
    if constexpr (std::is_same_v<T, aiString>) {
        material.AddProperty(&value, key, type, index);
    } else {
        material.AddProperty(&value, 1, key, type, index);
    }
}

void setTexture(aiMaterial &out, aiTextureType type, const std::optional<Gltf::Map> &map) {
    if (map) {
        // The exporter makes one sampler for each path, and reads an embedded image's path only up to the space.
        const aiString path(message(AI_EMBEDDED_TEXNAME_PREFIX, map->picture, ' ', map->wrapU, ' ', map->wrapV));
        setProperty(out, path, AI_MATKEY_TEXTURE(type, 0));
        setProperty(out, int(map->wrapU), AI_MATKEY_MAPPINGMODE_U(type, 0));
        setProperty(out, int(map->wrapV), AI_MATKEY_MAPPINGMODE_V(type, 0));
        setProperty(out, map->uvSet, AI_MATKEY_UVWSRC(type, 0));
    }
}

void setLook(aiMaterial &out, const Gltf::Look &look) {
    // With no specular colour, a dim highlight can only be a rougher one.
    const float strength = std::max({ look.specular[0], look.specular[1], look.specular[2], look.metal });
    setProperty(out, 1 - strength * (1 - look.roughness), AI_MATKEY_ROUGHNESS_FACTOR);
    setProperty(out, look.metal, AI_MATKEY_METALLIC_FACTOR);
    setProperty(out, aiColor4D(look.base[0], look.base[1], look.base[2], 1), AI_MATKEY_COLOR_DIFFUSE);
    setProperty(out, aiColor3D(look.emission[0], look.emission[1], look.emission[2]), AI_MATKEY_COLOR_EMISSIVE);
    setProperty(out, look.isTwoSided, AI_MATKEY_TWOSIDED);
    setProperty(out, look.opacity, AI_MATKEY_OPACITY);
    setProperty(out, aiString(look.alphaMode), AI_MATKEY_GLTF_ALPHAMODE);
    if (look.alphaMode == "MASK") {
        setProperty(out, look.alphaCutoff, AI_MATKEY_GLTF_ALPHACUTOFF);
    }
    if (look.isUnlit) {
        setProperty(out, aiShadingMode_NoShading, AI_MATKEY_SHADING_MODEL);
    }
    setTexture(out, aiTextureType_DIFFUSE, look.baseMap);
    setTexture(out, aiTextureType_EMISSIVE, look.emissionMap);
    setTexture(out, aiTextureType_NORMALS, look.normalMap);
    setProperty(out, look.bumpScale, _AI_MATKEY_TEXTURE_BASE ".scale", aiTextureType_NORMALS, 0); // For 5.2.5.
    setProperty(out, look.bumpScale, AI_MATKEY_GLTF_TEXTURE_SCALE(aiTextureType_NORMALS, 0)); // For 6.0.5.
    setTexture(out, aiTextureType_LIGHTMAP, look.occlusionMap);
}

void supplyUvSets(aiMesh &mesh, unsigned needed) {
    for (unsigned set = mesh.GetNumUVChannels(); set < needed; ++set) {
        mesh.mTextureCoords[set] = new aiVector3D[mesh.mNumVertices];
        mesh.mNumUVComponents[set] = 2;
        if (set != 0) {
            std::copy_n(mesh.mTextureCoords[0], mesh.mNumVertices, mesh.mTextureCoords[set]);
        }
    }
}

} // namespace

void convertMaterialsForGltf(Job &job) {
    const std::vector<std::optional<Rgb>> mirrors = mirrorColoursOf(job.scene, job);
    keepTextureTypes(job,
            { aiTextureType_DIFFUSE, aiTextureType_BASE_COLOR, aiTextureType_EMISSIVE, aiTextureType_NORMALS,
                    aiTextureType_LIGHTMAP, aiTextureType_OPACITY });
    ImageLibrary images(job.scene, job, OddImages::Drop);
    std::vector<unsigned> uvSets;
    size_t additive = 0;
    size_t lostMasks = 0;
    for (aiMaterial *&material : materialsOf(job.scene)) {
        const std::unique_ptr<aiMaterial> source(std::exchange(material, new aiMaterial));
        const Gltf::Look look(*source, images, mirrors[uvSets.size()]);
        setProperty(*material, source->GetName(), AI_MATKEY_NAME);
        setLook(*material, look);
        uvSets.push_back(look.uvSetsNeeded());
        additive += look.isAdditive ? 1U : 0U;
        for (const TextureSlot &slot : look.unshown) {
            lostMasks += slot.type == aiTextureType_OPACITY ? 1U : 0U;
        }
    }
    replaceImages(job.scene, images);
    warnOfLoss(job, lostMasks, "opacity texture");
    warnOfLoss(job, additive, "additive blend mode");
    for (aiMesh *mesh : meshesOf(job.scene)) {
        supplyUvSets(*mesh, uvSets[mesh->mMaterialIndex]);
    }
}

} // namespace Assimp::Legacy::Export
