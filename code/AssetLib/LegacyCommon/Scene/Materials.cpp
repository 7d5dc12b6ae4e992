// SPDX-License-Identifier: BSD-3-Clause
#include "SceneParts.h"

#include <assimp/GltfMaterial.h>

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy {

namespace {

// aiMaterial searches all its properties to add one.
constexpr unsigned kMaxMaterialProperties = 4096;

std::string validKey(const char *key) {
    return toUtf8(key, sizeof(aiString::data) - 2);
}

} // namespace

MaterialBuilder::MaterialBuilder(std::string name, Budget &budget) :
        mName(std::move(name)), mBudget(budget), mMaterial(std::make_unique<aiMaterial>()) {
    chargeProperty("name", mName.size());
}

void MaterialBuilder::setInteger(int value, const char *key, unsigned type, unsigned index) {
    chargeProperty(key, sizeof(value));
    mMaterial->AddProperty(&value, 1, validKey(key).c_str(), type, index);
}

void MaterialBuilder::setNumber(double value, const char *key, unsigned type, unsigned index) {
    const auto narrowed = static_cast<float>(value);
    setFloats(&narrowed, 1, key, type, index);
}

void MaterialBuilder::setNumbers(const std::vector<float> &values, const char *key, unsigned type, unsigned index) {
    if (!values.empty()) {
        setFloats(values.data(), values.size(), key, type, index);
    }
}

void MaterialBuilder::setColour(const aiColor3D &colour, const char *key, unsigned type, unsigned index) {
    const float values[] = { float(colour.r), float(colour.g), float(colour.b) };
    setFloats(values, std::size(values), key, type, index);
}

void MaterialBuilder::setColour(const aiColor4D &colour, const char *key, unsigned type, unsigned index) {
    const float values[] = { float(colour.r), float(colour.g), float(colour.b), float(colour.a) };
    setFloats(values, std::size(values), key, type, index);
}

void MaterialBuilder::setText(std::string_view text, const char *key, unsigned type, unsigned index) {
    const aiString value = toAiString(text);
    chargeProperty(key, value.length);
    mMaterial->AddProperty(&value, validKey(key).c_str(), type, index);
}

unsigned MaterialBuilder::addTexture(
        aiTextureType type, const std::string &path, aiTextureMapMode wrapU, aiTextureMapMode wrapV, int uvSet) {
    const unsigned index = mMaterial->GetTextureCount(type);
    setText(path, AI_MATKEY_TEXTURE(type, index));
    setInteger(wrapU, AI_MATKEY_MAPPINGMODE_U(type, index));
    setInteger(wrapV, AI_MATKEY_MAPPINGMODE_V(type, index));
    setInteger(uvSet, AI_MATKEY_UVWSRC(type, index));
    return index;
}

void MaterialBuilder::setFilters(
        aiTextureType type, unsigned index, Filter magnifying, Filter minifying, Filter betweenMipmaps) {
    constexpr int kGlNearest = 9728;
    constexpr int kGlNearestMipmapNearest = 9984;
    constexpr int kGlNearestMipmapLinear = 9986;
    if (magnifying == Filter::Nearest) {
        setInteger(kGlNearest, AI_MATKEY_GLTF_MAPPINGFILTER_MAG(type, index));
    }
    const int linear = minifying == Filter::Linear ? 1 : 0; // Each linear filter follows its nearest one.
    if (minifying == Filter::None || betweenMipmaps == Filter::None) {
        setInteger(kGlNearest + linear, AI_MATKEY_GLTF_MAPPINGFILTER_MIN(type, index));
    } else if (betweenMipmaps == Filter::Nearest) {
        setInteger(kGlNearestMipmapNearest + linear, AI_MATKEY_GLTF_MAPPINGFILTER_MIN(type, index));
    } else if (linear == 0) {
        setInteger(kGlNearestMipmapLinear, AI_MATKEY_GLTF_MAPPINGFILTER_MIN(type, index));
    }
}

void MaterialBuilder::setFloats(const float *values, size_t count, const char *key, unsigned type, unsigned index) {
    if (!std::all_of(values, values + count, [](float value) { return std::isfinite(value); })) {
        fail("material ", inQuotes(mName), ": ", inQuotes(key), " is not a finite number");
    }
    chargeProperty(key, count * sizeof(float));
    mMaterial->AddProperty(values, static_cast<unsigned>(count), validKey(key).c_str(), type, index);
}

void MaterialBuilder::chargeProperty(const char *key, size_t valueBytes) {
    if (mMaterial->mNumProperties >= kMaxMaterialProperties) {
        fail("material ", inQuotes(mName), ": ", inQuotes(key), " is over the limit of ", kMaxMaterialProperties,
                " properties in one material");
    }
    mBudget.charge(1, sizeof(aiMaterialProperty) + 64 + valueBytes, "the materials");
}

} // namespace Assimp::Legacy
