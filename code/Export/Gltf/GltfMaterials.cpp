// SPDX-License-Identifier: BSD-3-Clause
#include "GltfMaterials.h"

#include "Export/Losses.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/SceneEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp/GltfMaterial.h>

#include <cmath>
#include <utility>

namespace Assimp::Legacy::Export {

namespace {

template <typename T>
T valueOr(const aiMaterial &material, const char *key, unsigned type, unsigned index, T value) {
    material.Get(key, type, index, value);
    return value;
}

ai_real withinUnit(ai_real value) {
    return std::clamp<ai_real>(value, 0, 1);
}

aiColor3D withinUnit(const aiColor3D &colour) {
    return { withinUnit(colour.r), withinUnit(colour.g), withinUnit(colour.b) };
}

// A Blinn-Phong exponent n has about the highlight of roughness (2 / (n + 2))^(1/4). A dim one counts as rougher.
ai_real roughnessOf(const aiMaterial &source) {
    const ai_real exponent = std::max<ai_real>(valueOr<ai_real>(source, AI_MATKEY_SHININESS, 0), 0);
    const aiColor3D specular = valueOr(source, AI_MATKEY_COLOR_SPECULAR, aiColor3D(0));
    const ai_real strength = withinUnit(std::max({ specular.r, specular.g, specular.b }) *
            valueOr<ai_real>(source, AI_MATKEY_SHININESS_STRENGTH, 1));
    return 1 - strength * (1 - std::sqrt(std::sqrt(2 / (exponent + 2))));
}

/** The exporter reads enums, flags and unsigned numbers only from properties that were added as those very types. */
class GltfMaterial {
public:
    GltfMaterial(const aiMaterial &source, aiMaterial &out) : mSource(source), mOut(out) {}

    void convert() {
        set(mSource.GetName(), AI_MATKEY_NAME);
        set(valueOr(mSource, AI_MATKEY_TWOSIDED, 0) != 0, AI_MATKEY_TWOSIDED);
        set(roughnessOf(mSource), AI_MATKEY_ROUGHNESS_FACTOR);
        if (valueOr(mSource, AI_MATKEY_SHADING_MODEL, 0) == aiShadingMode_NoShading) {
            convertUnlit();
        } else {
            convertLit();
        }
        convertAlpha();
    }

private:
    template <typename T>
    void set(const T &value, const char *key, unsigned type, unsigned index) {
        if constexpr (std::is_same_v<T, aiString>) {
            mOut.AddProperty(&value, key, type, index);
        } else {
            mOut.AddProperty(&value, 1, key, type, index);
        }
    }

    bool has(aiTextureType type) const { return mSource.GetTextureCount(type) != 0; }

    aiColor3D emission() const {
        const aiColor3D colour = valueOr(mSource, AI_MATKEY_COLOR_EMISSIVE, aiColor3D(0));
        return colour.IsBlack() && has(aiTextureType_EMISSIVE) ? aiColor3D(1) : withinUnit(colour);
    }

    void setBase(const aiColor3D &colour, aiTextureType texture) {
        set(aiColor4D(colour.r, colour.g, colour.b, 1), AI_MATKEY_COLOR_DIFFUSE);
        copyTexture(texture, aiTextureType_DIFFUSE);
    }

    void setBaseFromDiffuse() {
        setBase(withinUnit(valueOr(mSource, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(1))), aiTextureType_DIFFUSE);
    }

    // glTF shows only the base colour of an unlit material, where older formats put it in the emission.
    void convertUnlit() {
        set(aiShadingMode_NoShading, AI_MATKEY_SHADING_MODEL);
        if (has(aiTextureType_DIFFUSE) || emission().IsBlack()) {
            setBaseFromDiffuse();
        } else {
            setBase(emission(), aiTextureType_EMISSIVE);
        }
    }

    void convertLit() {
        setBaseFromDiffuse();
        set(emission(), AI_MATKEY_COLOR_EMISSIVE);
        for (const aiTextureType type : { aiTextureType_EMISSIVE, aiTextureType_NORMALS, aiTextureType_LIGHTMAP }) {
            copyTexture(type, type);
        }
    }

    void convertAlpha() {
        const ai_real opacity = withinUnit(valueOr<ai_real>(mSource, AI_MATKEY_OPACITY, 1));
        const bool blends = opacity < 1 || valueOr(mSource, AI_MATKEY_BLEND_FUNC, 0) == aiBlendMode_Additive ||
                (valueOr(mSource, AI_MATKEY_TEXFLAGS_DIFFUSE(0), 0) & aiTextureFlags_UseAlpha) != 0;
        const aiString mode = valueOr(mSource, AI_MATKEY_GLTF_ALPHAMODE, aiString(blends ? "BLEND" : "OPAQUE"));
        set(opacity, AI_MATKEY_OPACITY);
        set(mode, AI_MATKEY_GLTF_ALPHAMODE);
        if (mode == aiString("MASK")) {
            set(withinUnit(valueOr(mSource, AI_MATKEY_GLTF_ALPHACUTOFF, ai_real(0.5))), AI_MATKEY_GLTF_ALPHACUTOFF);
        }
    }

    void copyTexture(aiTextureType from, aiTextureType to) {
        if (!has(from)) {
            return;
        }
        const int wrapU = valueOr(mSource, AI_MATKEY_MAPPINGMODE_U(from, 0), 0);
        const int wrapV = valueOr(mSource, AI_MATKEY_MAPPINGMODE_V(from, 0), 0);
        const int uvSet =
                std::clamp(valueOr(mSource, AI_MATKEY_UVWSRC(from, 0), 0), 0, AI_MAX_NUMBER_OF_TEXTURECOORDS - 1);
        // The exporter makes one sampler for each path, and reads an embedded image's path only up to the space.
        const aiString path = valueOr(mSource, AI_MATKEY_TEXTURE(from, 0), aiString());
        set(aiString(message(path.C_Str(), ' ', wrapU, ' ', wrapV)), AI_MATKEY_TEXTURE(to, 0));
        set(wrapU, AI_MATKEY_MAPPINGMODE_U(to, 0));
        set(wrapV, AI_MATKEY_MAPPINGMODE_V(to, 0));
        set(static_cast<unsigned>(uvSet), AI_MATKEY_UVWSRC(to, 0));
    }

    const aiMaterial &mSource;
    aiMaterial &mOut;
};

// In glTF it is an error for a material to name a UV set that its mesh lacks.
void supplyUvSets(aiMesh &mesh, const aiMaterial &material) {
    for (const aiTextureType type :
            { aiTextureType_DIFFUSE, aiTextureType_EMISSIVE, aiTextureType_NORMALS, aiTextureType_LIGHTMAP }) {
        const unsigned needed =
                material.GetTextureCount(type) == 0 ? 0 : valueOr(material, AI_MATKEY_UVWSRC(type, 0), 0U) + 1;
        for (unsigned set = mesh.GetNumUVChannels(); set < needed; ++set) {
            mesh.mTextureCoords[set] = new aiVector3D[mesh.mNumVertices];
            mesh.mNumUVComponents[set] = 2;
            if (set != 0) {
                std::copy_n(mesh.mTextureCoords[0], mesh.mNumVertices, mesh.mTextureCoords[set]);
            }
        }
    }
}

} // namespace

void convertMaterialsForGltf(Job &job) {
    size_t additive = 0;
    keepTextureTypes(
            job, { aiTextureType_DIFFUSE, aiTextureType_EMISSIVE, aiTextureType_NORMALS, aiTextureType_LIGHTMAP });
    embedImages(job, OddImages::Drop);
    for (aiMaterial *&material : materialsOf(job.scene)) {
        const std::unique_ptr<aiMaterial> source(std::exchange(material, new aiMaterial));
        GltfMaterial(*source, *material).convert();
        additive += valueOr(*source, AI_MATKEY_BLEND_FUNC, 0) == aiBlendMode_Additive ? 1U : 0U;
    }
    warnOfLoss(job, additive, "additive blend mode");
    for (aiMesh *mesh : meshesOf(job.scene)) {
        supplyUvSets(*mesh, *job.scene.mMaterials[mesh->mMaterialIndex]);
    }
}

} // namespace Assimp::Legacy::Export
