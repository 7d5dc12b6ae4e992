// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

// Names and keys for what an aiScene has no field for.
#include "AWDConverter.h"

#include <assimp_legacy/AWDKeys.h>

#include <assimp/commonMetaData.h>

#include <algorithm>
#include <array>

namespace Assimp::Legacy::AWD {

namespace {

void addProvenance(const Document &document, Metadata &metadata) {
    const auto addProgram = [&](const char *key, const std::string &name, const std::string &version) {
        if (!name.empty()) {
            metadata.set(key, std::string(trim(name + " " + version)));
        }
    };
    metadata.set(AI_METADATA_SOURCE_FORMAT_VERSION, document.version);
    addProgram(AI_METADATA_SOURCE_GENERATOR, document.generator, document.generatorVersion);
    addProgram(AI_METADATA_AWD_ENCODER, document.encoder, document.encoderVersion);
    if (document.timestamp) {
        metadata.set(AI_METADATA_AWD_TIMESTAMP, uint64_t(*document.timestamp));
    }
    for (const auto &[handle, uri] : document.namespaces) {
        metadata.set("awd.namespace." + std::to_string(handle), uri);
    }
}

void addPlayback(const Document &document, Metadata &metadata) {
    for (const Clip &clip : document.clips) {
        if (const auto *frames = std::get_if<VertexFrames>(&clip.frames)) {
            metadata.set("awd.clip." + clip.name + ".loop", frames->loop);
            if (frames->useTranslation) {
                metadata.set("awd.clip." + clip.name + ".useTranslation", true);
            }
        }
    }
    for (const AnimationSet &set : document.sets) {
        metadata.set("awd.set." + set.name, joinNames(document.clips, set.clips));
    }
    for (const Animator &animator : document.animators) {
        const std::string prefix = "awd.animator." + animator.name;
        metadata.set(prefix + ".autoplay", animator.autoplay);
        if (animator.set == kNone) {
            continue;
        }
        const AnimationSet &set = document.sets[animator.set];
        metadata.set(prefix + ".set", set.name);
        if (animator.activeClip < set.clips.size()) {
            metadata.set(prefix + ".activeClip", joinNames(document.clips, { set.clips[animator.activeClip] }));
        }
    }
}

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

std::vector<std::string> keysOf(const Attributes &attributes, const Document &document) {
    std::vector<std::string> keys;
    std::map<std::string_view, uint8_t> firstSpace;
    for (const Attribute &attribute : attributes) {
        std::string &key = keys.emplace_back(attribute.name);
        if (firstSpace.try_emplace(attribute.name, attribute.space).first->second != attribute.space) {
            const auto uri = document.namespaces.find(attribute.space);
            key += "@" + (uri != document.namespaces.end() ? uri->second : std::to_string(attribute.space));
        }
    }
    return keys;
}

void addAttributes(
        const Attributes &attributes, const Document &document, Metadata &metadata, const std::string &prefix) {
    const std::vector<std::string> keys = keysOf(attributes, document);
    for (size_t i = 0; i < keys.size(); ++i) {
        metadata.set(prefix + keys[i], attributes[i].value);
    }
}

void addSceneMetadata(const Document &document, Metadata &metadata) {
    addProvenance(document, metadata);
    addPlayback(document, metadata);
    for (const LightPicker &picker : document.lightPickers) {
        metadata.set("awd.lightPicker." + picker.name, joinNames(document.objects, picker.lights));
    }
    for (const LooseAttributes &loose : document.looseAttributes) {
        addAttributes(loose.attributes, document, metadata, "awd." + loose.owner + ".");
    }
}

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
