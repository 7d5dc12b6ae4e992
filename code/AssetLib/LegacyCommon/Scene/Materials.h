// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Budget.h"

#include <assimp/material.h>

#include <memory>
#include <string>
#include <vector>

namespace Assimp::Legacy {

enum class Filter { None, Nearest, Linear };

/**
 * Fills an aiMaterial, charging each property to the budget and refusing numbers that are not finite. The three
 * parameters after a value are those that the AI_MATKEY_ macros expand to.
 */
class MaterialBuilder {
public:
    MaterialBuilder(std::string name, Budget &budget);

    void setInteger(int value, const char *key, unsigned type = 0, unsigned index = 0);
    void setNumber(double value, const char *key, unsigned type = 0, unsigned index = 0);
    void setNumbers(const std::vector<float> &values, const char *key, unsigned type = 0, unsigned index = 0);
    void setColour(const aiColor3D &colour, const char *key, unsigned type = 0, unsigned index = 0);
    void setColour(const aiColor4D &colour, const char *key, unsigned type = 0, unsigned index = 0);
    void setText(std::string_view text, const char *key, unsigned type = 0, unsigned index = 0);

    /** Adds a texture after those of its type, and returns its index among them. */
    unsigned addTexture(
            aiTextureType type, const std::string &path, aiTextureMapMode wrapU, aiTextureMapMode wrapV, int uvSet = 0);

    /** As OpenGL's numbers. Linear filters between linear mipmaps, which glTF viewers assume, are left out. */
    void setFilters(aiTextureType type, unsigned index, Filter magnifying, Filter minifying, Filter betweenMipmaps);

    const std::string &name() const { return mName; }
    std::unique_ptr<aiMaterial> release() { return std::move(mMaterial); }

private:
    void setFloats(const float *values, size_t count, const char *key, unsigned type, unsigned index);
    void chargeProperty(const char *key, size_t valueBytes);

    std::string mName;
    Budget &mBudget;
    std::unique_ptr<aiMaterial> mMaterial;
};

} // namespace Assimp::Legacy
