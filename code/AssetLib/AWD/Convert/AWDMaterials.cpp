// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDConverter.h"

#include <assimp_legacy/AWDKeys.h>

#include <assimp/GltfMaterial.h>

#include <cmath>

namespace Assimp::Legacy::AWD {

namespace {

constexpr uint32_t kAddBlendMode = 1;
constexpr std::array kBlendModeNames = { "normal", "add", "alpha", "darken", "difference", "erase", "hardLight",
    "invert", "layer", "lighten", "multiply", "normal", "overlay", "screen" };

// Away3D's Fresnel method mirrors (1 - cos)^5 of its alpha: nothing head on, and this much of a ball on average.
constexpr double kMeanFresnelShare = 1.0 / 21;

std::string blendModeName(uint32_t mode) {
    return mode < kBlendModeNames.size() ? kBlendModeNames[mode] : std::to_string(mode);
}

template <typename T>
const T *parameterAs(const Method &method, uint16_t key) {
    const auto found = method.parameters.find(key);
    return found != method.parameters.end() ? std::get_if<T>(&found->second) : nullptr;
}

double numberOf(const Method &method, uint16_t key, double usual) {
    const auto *values = parameterAs<std::vector<float>>(method, key);
    const auto *integer = parameterAs<int32_t>(method, key);
    return values != nullptr && !values->empty() ? values->front() : (integer != nullptr ? *integer : usual);
}

// A material's methods, each followed by the one that it is built on.
std::vector<const Method *> methodsOf(const Material &material, const Document &document) {
    std::vector<const Method *> methods;
    for (const size_t index : material.methods) {
        methods.push_back(&document.methods[index]);
        if (const size_t base = methods.back()->baseMethod; base != kNone) {
            methods.push_back(&document.methods[base]);
        }
    }
    return methods;
}

class MaterialConverter {
public:
    MaterialConverter(const Document &document, const Material &source, Textures &textures, ImportContext &context) :
            mDocument(document), mSource(source), mMethods(methodsOf(source, document)), mTextures(textures),
            mWarnings(context.warnings), mMaterial(source.name, context.budget) {
        // AwayBuilder 1.x writes the flag only when it is true, and earlier tools only when it is false.
        const bool clampsByDefault =
                document.generator == "AwayBuilder" && document.generatorVersion.rfind("1.", 0) == 0;
        mWrap = source.repeat.value_or(!clampsByDefault) ? aiTextureMapMode_Wrap : aiTextureMapMode_Clamp;
    }

    MaterialBuilder convert() {
        mapColours();
        mapTextures();
        mapTransparency();
        keepSettings();
        aiShadingMode shading = aiShadingMode_Blinn;
        for (const Method *method : mMethods) {
            mapMethod(*method, shading);
        }
        mMaterial.setInteger(shading, AI_MATKEY_SHADING_MODEL);
        keepMethods();
        keepAttributes();
        return std::move(mMaterial);
    }

private:
    bool showsTexture() { return mSource.textured && !mTextures.pathsOf(mSource.diffuseTexture).empty(); }

    void mapColours() {
        mMaterial.setColour(toSceneColour(showsTexture() ? kWhite : mSource.colour), AI_MATKEY_COLOR_DIFFUSE);
        mMaterial.setColour(
                toSceneColour(mSource.ambientColour, mSource.ambientLevel.value_or(1)), AI_MATKEY_COLOR_AMBIENT);
        mMaterial.setColour(
                toSceneColour(mSource.specularColour, mSource.specularLevel.value_or(1)), AI_MATKEY_COLOR_SPECULAR);
        mMaterial.setNumber(mSource.gloss, AI_MATKEY_SHININESS);
        mMaterial.setInteger(mSource.bothSides ? 1 : 0, AI_MATKEY_TWOSIDED);
    }

    void mapTextures() {
        const bool normalsAreHeights = std::any_of(mMethods.begin(), mMethods.end(),
                [](const Method *method) { return method->type == kHeightMapNormal; });
        addTexture(aiTextureType_DIFFUSE, mSource.textured ? mSource.diffuseTexture : kNone);
        addTexture(normalsAreHeights ? aiTextureType_HEIGHT : aiTextureType_NORMALS, mSource.normalTexture);
        addTexture(aiTextureType_AMBIENT, mSource.ambientTexture);
        addTexture(aiTextureType_SPECULAR, mSource.specularTexture);
    }

    // Returns the texture's index among those of its type. A cube's faces follow it.
    std::optional<unsigned> addTexture(aiTextureType type, size_t texture, int uvSet = 0) {
        const std::vector<std::string> &paths = mTextures.pathsOf(texture);
        const Filter filter = mSource.smooth.value_or(true) ? Filter::Linear : Filter::Nearest;
        std::optional<unsigned> first;
        for (const std::string &path : paths) {
            const aiTextureMapMode wrap = paths.size() == 1 ? mWrap : aiTextureMapMode_Clamp;
            const unsigned index = mMaterial.addTexture(type, path, wrap, wrap, uvSet);
            mMaterial.setFilters(type, index, filter, filter, mSource.mipmap.value_or(true) ? filter : Filter::None);
            first = first.value_or(index);
        }
        return first;
    }

    // Away3D never blends a multi-pass material, and applies the threshold to a texture's alpha alone.
    void mapTransparency() {
        const bool canBlend = !mSource.multiPass.value_or(false);
        const double opacity = canBlend ? std::clamp(mSource.alpha, 0.0, 1.0) : 1;
        const uint32_t mode = mSource.blendMode.value_or(0);
        const bool blends =
                canBlend && (mSource.alphaBlending.value_or(false) || opacity < 1 || blendModeName(mode) != "normal");
        const double threshold = showsTexture() ? std::min(mSource.alphaThreshold.value_or(0), 1.0) : 0;

        mMaterial.setNumber(opacity, AI_MATKEY_OPACITY);
        if (opacity != mSource.alpha) {
            mMaterial.setNumber(mSource.alpha, AI_MATKEY_AWD_ALPHA);
        }
        if (!blends && threshold > 0) {
            mMaterial.setText("MASK", AI_MATKEY_GLTF_ALPHAMODE);
            mMaterial.setNumber(threshold, AI_MATKEY_GLTF_ALPHACUTOFF);
        } else {
            mMaterial.setText(blends ? "BLEND" : "OPAQUE", AI_MATKEY_GLTF_ALPHAMODE);
        }
        if (showsTexture()) {
            mMaterial.setInteger(blends || threshold > 0 ? aiTextureFlags_UseAlpha : aiTextureFlags_IgnoreAlpha,
                    AI_MATKEY_TEXFLAGS_DIFFUSE(0));
        }
        if (mSource.blendMode) {
            mMaterial.setInteger(canBlend && mode == kAddBlendMode ? aiBlendMode_Additive : aiBlendMode_Default,
                    AI_MATKEY_BLEND_FUNC);
            mMaterial.setText(blendModeName(mode), AI_MATKEY_AWD_BLEND_MODE);
        }
        if (canBlend) {
            imitateBlendMode(blendModeName(mode), opacity);
        }
    }

    // Two modes draw no colour of their own, and only scale what is behind: by the alpha, or by the colour.
    void imitateBlendMode(const std::string &mode, double alpha) {
        if (mode == "alpha") {
            becomeShade(1 - alpha);
            if (showsTexture()) {
                mWarnings.addFor(mSource.name, "the blend mode \"alpha\" does not darken by its image's alpha");
            }
        } else if (mode == "multiply" && !showsTexture()) {
            const aiColor3D colour = toSceneColour(mSource.colour);
            becomeShade(1 - (colour.r + colour.g + colour.b) / 3.0);
        } else if (mode != "normal" && mode != "layer" && mode != "add") {
            mWarnings.addFor(mSource.name, "the blend mode " + inQuotes(mode) + " became ordinary blending");
        }
    }

    void becomeShade(double opacity) {
        mMaterial.setColour(toSceneColour(mSource.colour), AI_MATKEY_AWD_COLOR);
        mMaterial.setNumber(mSource.alpha, AI_MATKEY_AWD_ALPHA);
        mMaterial.setColour(aiColor3D(0), AI_MATKEY_COLOR_DIFFUSE);
        mMaterial.setColour(aiColor3D(0), AI_MATKEY_COLOR_AMBIENT);
        mMaterial.setColour(aiColor3D(0), AI_MATKEY_COLOR_SPECULAR);
        mMaterial.setNumber(opacity, AI_MATKEY_OPACITY);
    }

    // Each method mixes the environment into what the ones before it have made.
    void addEnvironment(size_t texture, double share) {
        addTexture(aiTextureType_REFLECTION, texture);
        mReflectivity += (1 - mReflectivity) * share;
        mMaterial.setNumber(mReflectivity, AI_MATKEY_REFLECTIVITY);
    }

    void keep(const std::optional<bool> &flag, const char *key, unsigned type, unsigned index) {
        if (flag) {
            mMaterial.setInteger(*flag ? 1 : 0, key, type, index);
        }
    }

    void keep(const std::optional<double> &number, const char *key, unsigned type, unsigned index) {
        if (number) {
            mMaterial.setNumber(*number, key, type, index);
        }
    }

    void keepSettings() {
        keep(mSource.multiPass, AI_MATKEY_AWD_MULTI_PASS);
        keep(mSource.smooth, AI_MATKEY_AWD_SMOOTH);
        keep(mSource.mipmap, AI_MATKEY_AWD_MIPMAP);
        keep(mSource.premultiplied, AI_MATKEY_AWD_PREMULTIPLIED);
        keep(mSource.alphaBlending, AI_MATKEY_AWD_ALPHA_BLENDING);
        keep(mSource.alphaThreshold, AI_MATKEY_AWD_ALPHA_THRESHOLD);
        keep(mSource.diffuseLevel, AI_MATKEY_AWD_DIFFUSE_LEVEL);
        keep(mSource.ambientLevel, AI_MATKEY_AWD_AMBIENT_LEVEL);
        keep(mSource.specularLevel, AI_MATKEY_AWD_SPECULAR_LEVEL);
        if (mSource.lightPicker != kNone) {
            const LightPicker &picker = mDocument.lightPickers[mSource.lightPicker];
            mMaterial.setText(picker.name, AI_MATKEY_AWD_LIGHT_PICKER);
            mMaterial.setText(joinNames(mDocument.objects, picker.lights), AI_MATKEY_AWD_LIGHTS);
        }
    }

    void mapMethod(const Method &method, aiShadingMode &shading) {
        const auto *link = parameterAs<TextureLink>(method, 1);
        const size_t texture = link != nullptr ? link->texture : kNone;
        const double alpha = std::clamp(numberOf(method, 101, 1), 0.0, 1.0);
        switch (method.type) {
        case kLightMapDiffuse:
        case kLightMap: // Away3D can take a light map from the second UV set, but no file can ask for that.
            if (const auto index = addTexture(aiTextureType_LIGHTMAP, texture)) {
                mMaterial.setInteger(numberOf(method, 401, 0) == kAddBlendMode ? aiTextureOp_Add : aiTextureOp_Multiply,
                        AI_MATKEY_TEXOP_LIGHTMAP(*index));
            }
            break;
        case kEnvMap: addEnvironment(texture, alpha); break;
        case kFresnelEnvMap: addEnvironment(texture, alpha * kMeanFresnelShare); break;
        case kEnvMapAmbient:
        case kRefractionEnvMap: addEnvironment(texture, 0); break;
        case kAlphaMask: addTexture(aiTextureType_OPACITY, texture, numberOf(method, 701, 0) != 0 ? 1 : 0); break;
        case kSimpleWaterNormal: addTexture(aiTextureType_NORMALS, texture); break;
        case kPhongSpecular: shading = aiShadingMode_Phong; break;
        case kCelDiffuse:
        case kCelSpecular: shading = aiShadingMode_Toon; break;
        case kFresnelSpecular: shading = aiShadingMode_Fresnel; break;
        default: break;
        }
    }

    void keepMethods() {
        std::string names;
        std::map<uint16_t, unsigned> timesSeen;
        for (const Method *method : mMethods) {
            const std::string name = methodName(method->type);
            const unsigned index = timesSeen[method->type]++;
            names += (names.empty() ? "" : ";") + name;
            for (const auto &[key, value] : method->parameters) {
                keepParameter(message("$awd.", name, ".", parameterName(method->type, key)), value, index);
            }
            if (method->light != kNone) {
                keepParameter("$awd." + name + ".light", mDocument.objects[method->light].name, index);
            }
        }
        if (!names.empty()) {
            mMaterial.setText(names, AI_MATKEY_AWD_METHODS);
        }
    }

    void keepParameter(const std::string &key, const Parameter &value, unsigned index) {
        if (const auto *integer = std::get_if<int32_t>(&value)) {
            mMaterial.setInteger(*integer, key.c_str(), 0, index);
        } else if (const auto *numbers = std::get_if<std::vector<float>>(&value)) {
            mMaterial.setNumbers(*numbers, key.c_str(), 0, index);
        } else if (const auto *text = std::get_if<std::string>(&value)) {
            mMaterial.setText(*text, key.c_str(), 0, index);
        } else if (const auto *packed = std::get_if<ColourValue>(&value)) {
            const aiColor3D rgb = toSceneColour(packed->colour);
            mMaterial.setColour(
                    aiColor4D(rgb.r, rgb.g, rgb.b, float(packed->colour >> 24) / 255), key.c_str(), 0, index);
        } else {
            mTextures.forEachPath(std::get<TextureLink>(value).texture, key,
                    [&](const std::string &pathKey, const std::string &path) {
                        mMaterial.setText(path, pathKey.c_str(), 0, index);
                    });
        }
    }

    void keepAttributes() {
        const std::vector<std::string> keys = keysOf(mSource.attributes, mDocument);
        for (size_t i = 0; i < keys.size(); ++i) {
            const Parameter value =
                    std::visit([](const auto &each) { return toParameter(each); }, mSource.attributes[i].value);
            keepParameter("$awd.attribute." + keys[i], value, 0);
        }
    }

    static Parameter toParameter(const std::string &text) { return text; }

    static Parameter toParameter(const aiVector3D &v) {
        return std::isfinite(float(v.x + v.y + v.z)) ? Parameter(std::vector{ float(v.x), float(v.y), float(v.z) }) :
                                                       message(v.x, " ", v.y, " ", v.z);
    }

    template <typename Number>
    static Parameter toParameter(Number number) {
        if constexpr (std::is_integral_v<Number>) {
            return static_cast<int32_t>(number);
        } else {
            return std::isfinite(float(number)) ? Parameter(std::vector{ float(number) }) : message(number);
        }
    }

    const Document &mDocument;
    const Material &mSource;
    const std::vector<const Method *> mMethods;
    Textures &mTextures;
    Warnings &mWarnings;
    MaterialBuilder mMaterial;
    aiTextureMapMode mWrap;
    double mReflectivity = 0;
};

} // namespace

Textures::Textures(const Document &document, SceneBuilder &scene) : mDocument(document), mScene(scene) {}

const std::vector<std::string> &Textures::pathsOf(size_t texture) {
    const auto [entry, isNew] = mPaths.try_emplace(texture);
    std::vector<std::string> &paths = entry->second;
    if (!isNew || texture == kNone) {
        return paths;
    }
    const Texture &source = mDocument.textures[texture];
    if (std::any_of(source.images.begin(), source.images.end(), [](ByteView image) { return image.empty(); })) {
        mScene.context().warnings.addFor(source.name, "a texture without an image was left out");
        return paths;
    }
    for (const ByteView image : source.images) {
        const std::string name =
                source.images.size() == 1 ? source.name : source.name + "_" + std::to_string(paths.size());
        paths.push_back(source.embedded ? mScene.images().embed(image, name) : mScene.images().refer(image.text()));
    }
    return paths;
}

void Textures::addUnused() {
    for (size_t i = 0; i < mDocument.textures.size(); ++i) {
        if (mPaths.count(i) == 0) {
            forEachPath(i, "awd.unusedTexture." + mDocument.textures[i].name,
                    [&](const std::string &key, const std::string &path) { mScene.metadata().set(key, path); });
        }
    }
}

void addMaterials(const Document &document, Textures &textures, SceneBuilder &scene) {
    // Every material repeats the parameters of the methods that it shares.
    Budget trial = scene.context().budget;
    for (const Material &material : document.materials) {
        for (const Method *method : methodsOf(material, document)) {
            trial.charge(method->parameters.size(), sizeof(aiMaterialProperty), "the materials");
        }
    }
    for (const Material &material : document.materials) {
        scene.addMaterial(MaterialConverter(document, material, textures, scene.context()).convert());
    }
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
