// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// The names of Away3D's shading methods and of their parameters.
#include <cstdint>
#include <string>

namespace Assimp::Legacy::AWD {

/** The methods that Assimp has a counterpart for. */
enum MethodType : uint16_t {
    kEnvMapAmbient = 1,
    kLightMapDiffuse = 54,
    kCelDiffuse = 55,
    kPhongSpecular = 102,
    kCelSpecular = 103,
    kFresnelSpecular = 104,
    kHeightMapNormal = 151,
    kSimpleWaterNormal = 152,
    kEnvMap = 403,
    kLightMap = 404,
    kAlphaMask = 407,
    kRefractionEnvMap = 408,
    kFresnelEnvMap = 410
};

/** Such as "rimLight", or "method777" for a type that the specification does not have. */
std::string methodName(uint16_t type);

/** Such as "strength", or the key's number. */
std::string parameterName(uint16_t type, uint16_t key);

} // namespace Assimp::Legacy::AWD
