// SPDX-License-Identifier: BSD-3-Clause
#include "GltfLook.h"

#include <assimp/GltfMaterial.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace Assimp::Legacy::Export::Gltf {

namespace {

float withinUnit(double value) {
    return static_cast<float>(std::clamp(value, 0.0, 1.0));
}

class LookReader {
public:
    LookReader(const aiMaterial &material, ImageLibrary &images, Look &look) :
            mMaterial(material), mImages(images), mLook(look) {}

    void read() {
        const int shading = get(AI_MATKEY_SHADING_MODEL, 0);
        mLook.isTwoSided = get(AI_MATKEY_TWOSIDED, 0) != 0;
        mLook.isUnlit = shading == aiShadingMode_NoShading;
        readBase();
        readAlpha();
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
        // glTF has no border colour, and the edge of the image is the nearest thing.
        const auto wrapOf = [](int mode) {
            return mode == aiTextureMapMode_Wrap || mode == aiTextureMapMode_Mirror ? aiTextureMapMode(mode) :
                                                                                      aiTextureMapMode_Clamp;
        };
        return Map{ *picture,
            unsigned(std::clamp(get(AI_MATKEY_UVWSRC(type, index), 0), 0, AI_MAX_NUMBER_OF_TEXTURECOORDS - 1)),
            wrapOf(get(AI_MATKEY_MAPPINGMODE_U(type, index), 0)), wrapOf(get(AI_MATKEY_MAPPINGMODE_V(type, index), 0)),
            get(AI_MATKEY_GLTF_MAPPINGFILTER_MAG(type, index), 0),
            get(AI_MATKEY_GLTF_MAPPINGFILTER_MIN(type, index), 0) };
    }

    aiColor3D storedEmission() const {
        const aiColor3D colour = get(AI_MATKEY_COLOR_EMISSIVE, aiColor3D(0));
        return colour.IsBlack() && has(aiTextureType_EMISSIVE) ? aiColor3D(1) : colour;
    }

    // glTF shows only the base colour of an unlit material, where older formats put it in the emission.
    void readBase() {
        const bool showsEmission = mLook.isUnlit && !has(aiTextureType_DIFFUSE) && !storedEmission().IsBlack();
        const aiColor3D colour = showsEmission ? storedEmission() : get(AI_MATKEY_COLOR_DIFFUSE, aiColor3D(1));
        mLook.base = linearOf(get(AI_MATKEY_BASE_COLOR, colour));
        const aiTextureType type = showsEmission ? aiTextureType_EMISSIVE : aiTextureType_DIFFUSE;
        mBaseType = has(aiTextureType_BASE_COLOR) ? aiTextureType_BASE_COLOR : type;
        mLook.baseMap = mapOf(mBaseType);
    }

    void readAlpha() {
        mLook.opacity = withinUnit(get(AI_MATKEY_OPACITY, ai_real(1)));
        mLook.isAdditive = get(AI_MATKEY_BLEND_FUNC, 0) == aiBlendMode_Additive;
        const bool blends = mLook.opacity < 1 || mLook.isAdditive ||
                (get(AI_MATKEY_TEXFLAGS(mBaseType, 0), 0) & aiTextureFlags_UseAlpha) != 0;
        mLook.alphaMode = get(AI_MATKEY_GLTF_ALPHAMODE, aiString(blends ? "BLEND" : "OPAQUE")).C_Str();
        mLook.alphaCutoff = withinUnit(get(AI_MATKEY_GLTF_ALPHACUTOFF, ai_real(0.5)));
    }

    void readLighting() {
        mLook.normalMap = mapOf(aiTextureType_NORMALS);
        mLook.bumpScale = get(AI_MATKEY_BUMPSCALING, 1.0F);
        mLook.emissionMap = mapOf(aiTextureType_EMISSIVE);
        // Without its image, the factor would make the whole surface glow.
        if (mLook.emissionMap || !has(aiTextureType_EMISSIVE)) {
            mLook.emission = linearOf(storedEmission());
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
        const aiColor3D colour = get(AI_MATKEY_COLOR_SPECULAR, aiColor3D(mLook.specularMap ? 1 : 0));
        mLook.specular = linearOf(colour * get(AI_MATKEY_SHININESS_STRENGTH, 1.0F));
        if (mLook.specular != Rgb{}) {
            const double exponent = std::max(get(AI_MATKEY_SHININESS, ai_real(0)), ai_real(0));
            mLook.roughness = withinUnit(std::sqrt(std::sqrt(2 / (exponent + 2))));
        }
    }

    // The players mixed in a sharp reflection that the surface did not tint, which is what white, smooth metal gives.
    void readReflection() {
        const float mirrored = withinUnit(get(AI_MATKEY_REFLECTIVITY, ai_real(0)));
        for (float &channel : mLook.base) {
            channel += (1 - channel) * mirrored;
        }
        mLook.metal = withinUnit(get(AI_MATKEY_METALLIC_FACTOR, mirrored));
        mLook.roughness = withinUnit(get(AI_MATKEY_ROUGHNESS_FACTOR, mLook.roughness * (1 - mirrored)));
    }

    const aiMaterial &mMaterial;
    ImageLibrary &mImages;
    Look &mLook;
    aiTextureType mBaseType = aiTextureType_DIFFUSE;
    std::set<std::string> mShownPaths;
};

} // namespace

float linearOf(double shown) {
    return static_cast<float>(shown <= 0.04045 ? shown / 12.92 : std::pow((shown + 0.055) / 1.055, 2.4));
}

Rgb linearOf(const aiColor3D &shown) {
    return { linearOf(withinUnit(shown.r)), linearOf(withinUnit(shown.g)), linearOf(withinUnit(shown.b)) };
}

aiColor4D linearOf(const aiColor4D &shown) {
    return { linearOf(withinUnit(shown.r)), linearOf(withinUnit(shown.g)), linearOf(withinUnit(shown.b)),
        withinUnit(shown.a) };
}

Look::Look(const aiMaterial &material, ImageLibrary &images) {
    LookReader(material, images, *this).read();
}

unsigned Look::uvSetsNeeded() const {
    unsigned needed = 0;
    for (const std::optional<Map> &map : { baseMap, emissionMap, normalMap, occlusionMap, specularMap }) {
        needed = std::max(needed, map ? map->uvSet + 1 : 0);
    }
    return needed;
}

} // namespace Assimp::Legacy::Export::Gltf
