// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDMethods.h"

#include <algorithm>
#include <array>

namespace Assimp::Legacy::AWD {

namespace {

struct NamedKey {
    uint16_t key;
    const char *name;
};

struct MethodNames {
    uint16_t type;
    const char *name;
    std::array<NamedKey, 6> parameters;
};

constexpr MethodNames kMethodNames[] = {
    { kEnvMapAmbient, "envMapAmbient", { { { 1, "cubeTexture" } } } },
    { 51, "depthDiffuse", {} },
    { 52, "gradientDiffuse", { { { 1, "texture" } } } },
    { 53, "wrapDiffuse", { { { 101, "wrapFactor" } } } },
    { kLightMapDiffuse, "lightMapDiffuse", { { { 1, "texture" }, { 401, "blendMode" } } } },
    { kCelDiffuse, "celDiffuse", { { { 101, "smoothness" }, { 401, "levels" } } } },
    { 56, "subsurfaceScattering", { { { 101, "scattering" }, { 102, "translucency" }, { 601, "color" } } } },
    { 101, "anisotropicSpecular", {} },
    { kPhongSpecular, "phongSpecular", {} },
    { kCelSpecular, "celSpecular", { { { 101, "cutOff" }, { 102, "smoothness" } } } },
    { kFresnelSpecular, "fresnelSpecular",
            { { { 101, "power" }, { 102, "reflectance" }, { 701, "basedOnSurface" } } } },
    { kHeightMapNormal, "heightMapNormal",
            { { { 101, "worldWidth" }, { 102, "worldHeight" }, { 103, "worldDepth" } } } },
    { kSimpleWaterNormal, "simpleWaterNormal", { { { 1, "texture" } } } },
    // Away3D reads the matrix from key 101, and the specification has it under 801.
    { 401, "colorMatrix", { { { 101, "matrix" }, { 801, "matrix" } } } },
    { 402, "colorTransform",
            { { { 101, "alphaMultiplier" }, { 102, "redMultiplier" }, { 103, "greenMultiplier" },
                    { 104, "blueMultiplier" }, { 601, "offset" } } } },
    { kEnvMap, "envMap", { { { 1, "cubeTexture" }, { 2, "mask" }, { 101, "alpha" } } } },
    { kLightMap, "lightMap", { { { 1, "texture" }, { 401, "blendMode" } } } },
    { 405, "projectiveTexture", { { { 1, "projector" }, { 401, "mode" } } } },
    { 406, "rimLight", { { { 101, "strength" }, { 102, "power" }, { 601, "color" } } } },
    { kAlphaMask, "alphaMask", { { { 1, "texture" }, { 701, "useSecondaryUv" } } } },
    { kRefractionEnvMap, "refractionEnvMap",
            { { { 1, "cubeTexture" }, { 101, "refractionIndex" }, { 102, "dispersionR" }, { 103, "dispersionG" },
                    { 104, "dispersionB" }, { 105, "alpha" } } } },
    { 409, "outline", { { { 101, "size" }, { 601, "color" }, { 701, "showInnerLines" }, { 702, "dedicatedMesh" } } } },
    { kFresnelEnvMap, "fresnelEnvMap", { { { 1, "cubeTexture" }, { 101, "alpha" } } } },
    { 411, "fog", { { { 101, "minDistance" }, { 102, "maxDistance" }, { 601, "color" } } } },
    { 1001, "cascadeShadow", {} },
    { 1002, "nearShadow", {} },
    { 1101, "filteredShadow", { { { 101, "alpha" }, { 102, "epsilon" } } } },
    { 1102, "ditheredShadow", { { { 101, "alpha" }, { 102, "epsilon" }, { 103, "range" }, { 201, "samples" } } } },
    { 1103, "softShadow", { { { 101, "alpha" }, { 102, "epsilon" }, { 103, "range" }, { 201, "samples" } } } },
    { 1104, "hardShadow", { { { 101, "alpha" }, { 102, "epsilon" } } } },
};

const MethodNames *findMethodNames(uint16_t type) {
    const auto *found = std::find_if(std::begin(kMethodNames), std::end(kMethodNames),
            [type](const MethodNames &each) { return each.type == type; });
    return found != std::end(kMethodNames) ? found : nullptr;
}

} // namespace

std::string methodName(uint16_t type) {
    const MethodNames *names = findMethodNames(type);
    return names != nullptr ? names->name : "method" + std::to_string(type);
}

std::string parameterName(uint16_t type, uint16_t key) {
    if (const MethodNames *names = findMethodNames(type)) {
        for (const NamedKey &parameter : names->parameters) {
            if (parameter.key == key && parameter.name != nullptr) {
                return parameter.name;
            }
        }
    }
    return std::to_string(key);
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
