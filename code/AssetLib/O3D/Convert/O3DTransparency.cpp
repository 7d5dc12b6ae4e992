// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DTextures.h"

namespace Assimp::Legacy::O3D {

namespace {

constexpr float kBlendOne = 1;
constexpr float kCompareGreater = 4;
constexpr float kCompareNotEqual = 5;
constexpr float kCompareGreaterOrEqual = 6;
constexpr float kCompareAlways = 7;

// The diffuse term decides, or the emissive one if there is none. A colour's own alpha never counts.
bool texturesAskForBlending(const Material &material, TextureConverter &textures) {
    for (const std::string term : { "diffuse", "emissive" }) {
        for (const TextureParam &param : material.textures) {
            if (param.name == term + "Sampler" || param.name == term + "Texture") {
                return param.sampler.texture != kNone && textures.hasAlpha(param.sampler.texture);
            }
        }
        if (findSetting<std::vector<float>>(material.settings, term) != nullptr) {
            break;
        }
    }
    return false;
}

// The loader's choice of a draw list, which the material's own state overrides.
bool blends(const Material &material, const Settings &states, bool hasStockShader, TextureConverter &textures) {
    for (const bool *flag : { findSetting<bool>(states, "AlphaBlendEnable"),
                 findSetting<bool>(material.settings, "collada.transparent") }) {
        if (flag != nullptr) {
            return *flag;
        }
    }
    return hasStockShader && texturesAskForBlending(material, textures);
}

} // namespace

Transparency transparencyOf(const Material &material, const Settings &states, bool hasStockShader,
        TextureConverter &textures, Warnings &warnings) {
    if (blends(material, states, hasStockShader, textures)) {
        return { Transparency::Mode::Blend, 0, numberSetting(states, "DestinationBlendFunction", -1) == kBlendOne };
    }
    const bool *tests = findSetting<bool>(states, "AlphaTestEnable");
    const float comparison = numberSetting(states, "AlphaComparisonFunction", kCompareGreater);
    if (tests == nullptr || !*tests || comparison == kCompareAlways) {
        return {};
    }
    const float reference = numberSetting(states, "AlphaReference", 0);
    if (comparison == kCompareGreaterOrEqual) {
        return { Transparency::Mode::Mask, std::max(reference, 0.0F) };
    }
    if (comparison == kCompareGreater || (comparison == kCompareNotEqual && reference == 0)) {
        // A cutoff draws what equals it, so 0 would draw everything.
        return { Transparency::Mode::Mask, std::max(reference, 0.5F / 255) };
    }
    warnings.addFor(material.name, "an alpha test that is no lower limit was kept only as a render state");
    return {};
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
