// SPDX-License-Identifier: BSD-3-Clause
#include "GltfLook.h"

#include <assimp/GltfMaterial.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace Assimp::Legacy::Export::Gltf {

namespace {

class LookReader {
public:
    LookReader(const aiMaterial &material, ImageLibrary &images, Look &look) :
            mMaterial(material), mImages(images), mLook(look) {}

    void read() {
        const int shading = get(AI_MATKEY_SHADING_MODEL, 0);
        mLook.isTwoSided = get(AI_MATKEY_TWOSIDED, 0) != 0;
        mLook.isUnlit = isUnlit(mMaterial);
        readSurface();
        if (!mLook.isUnlit) {
            readLighting();
            if (shading != aiShadingMode_Gouraud && shading != aiShadingMode_Flat) {
                readHighlight();
            }
            readReflection();
        }
        for (TextureSlot &slot : textureSlotsOf(mMaterial)) {
            if (mShownPaths.count(slot.path) == 0) {
                mLook.unshown.push_back(std::move(slot));
            }
        }
    }

private:
    template <typename T>
    T get(const char *key, unsigned type, unsigned index, const T &usual) const {
        return valueOr(mMaterial, key, type, index, usual);
    }

    bool has(aiTextureType type) const { return mMaterial.GetTextureCount(type) != 0; }

    std::optional<Map> mapOf(aiTextureType type, unsigned index = 0) {
        const std::string path = get(AI_MATKEY_TEXTURE(type, index), aiString()).C_Str();
        const std::optional<size_t> picture =
                path.empty() ? std::nullopt : mImages.find(path, type == aiTextureType_NORMALS);
        if (!picture) {
            return std::nullopt;
        }
        mShownPaths.insert(path);
        return Map{ Sampling(mMaterial, type, index), *picture };
    }

    // glTF has no opacity map, so one that is laid on like the base colour goes into that image's alpha.
    // An opaque material showed no mask in Away3D, and Blender would draw its clear parts black.
    std::optional<Map> maskedMapOf(aiTextureType type) {
        if (!has(aiTextureType_OPACITY) || alphaModeOf(mMaterial) == "OPAQUE") {
            return std::nullopt;
        }
        const Sampling ofMask(mMaterial, aiTextureType_OPACITY);
        const Sampling sampling = has(type) ? Sampling(mMaterial, type) : ofMask;
        if (sampling.uvSet != ofMask.uvSet || sampling.wrapU != ofMask.wrapU || sampling.wrapV != ofMask.wrapV) {
            return std::nullopt;
        }
        const std::string path = get(AI_MATKEY_TEXTURE(type, 0), aiString()).C_Str();
        const std::string maskPath = get(AI_MATKEY_TEXTURE_OPACITY(0), aiString()).C_Str();
        const bool ignoresAlpha = (get(AI_MATKEY_TEXFLAGS(type, 0), 0) & aiTextureFlags_IgnoreAlpha) != 0;
        const std::optional<size_t> picture = mImages.findMasked(path, ignoresAlpha, maskPath);
        if (!picture) {
            return std::nullopt;
        }
        mShownPaths.insert({ path, maskPath });
        return Map{ sampling, *picture };
    }

    void readSurface() {
        const Surface surface = surfaceOf(mMaterial);
        mLook.base = linearOf(surface.colour);
        mLook.baseMap = maskedMapOf(surface.texture);
        mLook.baseMap = mLook.baseMap ? mLook.baseMap : mapOf(surface.texture);
        mLook.opacity = withinUnit(get(AI_MATKEY_OPACITY, ai_real(1)));
        mLook.isAdditive = isAdditive(mMaterial);
        mLook.alphaMode = alphaModeOf(mMaterial);
        mLook.alphaCutoff = withinUnit(get(AI_MATKEY_GLTF_ALPHACUTOFF, ai_real(0.5)));
    }

    void readLighting() {
        mLook.normalMap = mapOf(aiTextureType_NORMALS);
        mLook.bumpScale = get(AI_MATKEY_BUMPSCALING, 1.0F);
        mLook.emissionMap = mapOf(aiTextureType_EMISSIVE);
        // Without its image, the factor would make the whole surface glow.
        if (mLook.emissionMap || !has(aiTextureType_EMISSIVE)) {
            mLook.emission = linearOf(emissionOf(mMaterial));
        }
        for (unsigned i = 0; i < mMaterial.GetTextureCount(aiTextureType_LIGHTMAP); ++i) {
            if (get(AI_MATKEY_TEXOP_LIGHTMAP(i), 0) != aiTextureOp_Add) {
                mLook.occlusionMap = mLook.occlusionMap ? mLook.occlusionMap : mapOf(aiTextureType_LIGHTMAP, i);
            } else if (mLook.emission == Rgb{}) {
                mLook.emissionMap = mapOf(aiTextureType_LIGHTMAP, i);
                mLook.emission.fill(mLook.emissionMap ? 1 : 0);
            }
        }
    }

    // A Blinn-Phong exponent n has about the highlight of roughness (2 / (n + 2))^(1/4).
    void readHighlight() {
        mLook.specularMap = mapOf(aiTextureType_SPECULAR);
        const aiColor3D colour = get(AI_MATKEY_COLOR_SPECULAR, aiColor3D(mLook.specularMap ? 1 : 0)) *
                get(AI_MATKEY_SHININESS_STRENGTH, 1.0F);
        mLook.specular = { withinUnit(colour.r), withinUnit(colour.g), withinUnit(colour.b) };
        if (mLook.specular != Rgb{}) {
            mLook.gloss = std::max(get(AI_MATKEY_SHININESS, 0.0F), 0.0F);
            mLook.roughness = withinUnit(std::sqrt(std::sqrt(2 / (double(mLook.gloss) + 2))));
        }
    }

    // The players mixed in a sharp reflection, which is what smooth metal gives.
    void readReflection() {
        const float mirrored = withinUnit(get(AI_MATKEY_REFLECTIVITY, ai_real(0)));
        mLook.metal = withinUnit(get(AI_MATKEY_METALLIC_FACTOR, mirrored));
        mLook.roughness = withinUnit(get(AI_MATKEY_ROUGHNESS_FACTOR, mLook.roughness * (1 - mirrored)));
    }

    const aiMaterial &mMaterial;
    ImageLibrary &mImages;
    Look &mLook;
    std::set<std::string> mShownPaths;
};

} // namespace

Look::Look(const aiMaterial &material, ImageLibrary &images, const std::optional<Rgb> &mirrorColour) {
    LookReader(material, images, *this).read();
    base = mirrorColour.value_or(base);
}

// Under a light that shows a white surface as white, the highlight peaks at (gloss + 2) / 8 of the reflectance. The
// players' peaked at its level whatever the gloss, but a surface that reflects much more than a gem looks like metal.
Rgb Look::specularFactor() const {
    constexpr float kUsualReflectance = 0.04F;
    constexpr float kMostReflectance = 0.16F;
    const float level = std::max({ specular[0], specular[1], specular[2] });
    const float reflectance = std::min(level * 8 / (gloss + 2), kMostReflectance);
    Rgb factor = specular;
    for (float &channel : factor) {
        channel = level > 0 ? channel / level * reflectance / kUsualReflectance : 0;
    }
    return factor;
}

unsigned Look::uvSetsNeeded() const {
    unsigned needed = 0;
    for (const std::optional<Map> &map : { baseMap, emissionMap, normalMap, occlusionMap, specularMap }) {
        needed = std::max(needed, map ? map->uvSet + 1 : 0);
    }
    return needed;
}

} // namespace Assimp::Legacy::Export::Gltf
