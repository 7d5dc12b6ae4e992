// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DConverter.h"
#include "O3DTextures.h"

#include <assimp_legacy/O3DKeys.h>

#include <assimp/GltfMaterial.h>

#include <map>
#include <set>

namespace Assimp::Legacy::O3D {

namespace {

constexpr float kCullNone = 0;
constexpr float kCullClockwise = 1;
constexpr float kCullCounterClockwise = 2;
constexpr float kFillWireframe = 1;

struct ColourSlot {
    std::string_view colour;
    std::string_view sampler;
    const char *key;
    unsigned keyType;
    unsigned keyIndex;
};

// In the order in which O3D's own shaders give out UV sets.
constexpr ColourSlot kColourSlots[] = { { "emissive", "emissiveSampler", AI_MATKEY_COLOR_EMISSIVE },
    { "ambient", "ambientSampler", AI_MATKEY_COLOR_AMBIENT }, { "diffuse", "diffuseSampler", AI_MATKEY_COLOR_DIFFUSE },
    { "specular", "specularSampler", AI_MATKEY_COLOR_SPECULAR } };

constexpr std::pair<std::string_view, aiShadingMode> kLightingTypes[] = { { "constant", aiShadingMode_NoShading },
    { "lambert", aiShadingMode_Gouraud }, { "phong", aiShadingMode_Phong }, { "blinn", aiShadingMode_Blinn } };

// A custom shader's params have whatever names its author chose. The first word found decides.
constexpr std::pair<std::string_view, aiTextureType> kTextureWords[] = { { "normal", aiTextureType_NORMALS },
    { "bump", aiTextureType_NORMALS }, { "spec", aiTextureType_SPECULAR }, { "emissi", aiTextureType_EMISSIVE },
    { "glow", aiTextureType_EMISSIVE }, { "ambient", aiTextureType_AMBIENT }, { "env", aiTextureType_REFLECTION },
    { "reflect", aiTextureType_REFLECTION }, { "lightmap", aiTextureType_LIGHTMAP }, { "height", aiTextureType_HEIGHT },
    { "diffuse", aiTextureType_DIFFUSE }, { "color", aiTextureType_DIFFUSE }, { "albedo", aiTextureType_DIFFUSE },
    { "texsampler", aiTextureType_DIFFUSE } };

aiTextureType textureTypeOf(std::string_view paramName) {
    const std::string name = lowerCase(paramName);
    for (const auto &[word, type] : kTextureWords) {
        if (contains(name, word)) {
            return type;
        }
    }
    return aiTextureType_UNKNOWN;
}

aiTextureMapMode mapModeOf(AddressMode mode) {
    constexpr aiTextureMapMode kModes[] = { aiTextureMapMode_Wrap, aiTextureMapMode_Mirror, aiTextureMapMode_Clamp,
        aiTextureMapMode_Decal };
    return kModes[static_cast<size_t>(mode)];
}

// O3D's numbers are none, point, linear and anisotropic.
Filter filterOf(int stored) {
    return stored == 0 ? Filter::None : (stored == 1 ? Filter::Nearest : Filter::Linear);
}

/** The streams of the meshes that have one material. */
struct Streams {
    size_t fewestUvSets = AI_MAX_NUMBER_OF_TEXTURECOORDS;
    bool anyColours = false;
};

class MaterialConverter {
public:
    MaterialConverter(const Document &document, const Material &source, TextureConverter &textures, Budget &budget) :
            mDocument(document), mSource(source), mTextures(textures), mOut(source.name, budget) {}

    SceneMaterial convert(const Streams &streams, SceneBuilder &scene) {
        const Settings noStates;
        const Settings &states = mSource.state == kNone ? noStates : mDocument.states[mSource.state];
        mResult.hasStockShader = mSource.shaderUri.empty();
        if (!mResult.hasStockShader) {
            mOut.setText(mSource.shaderUri, AI_MATKEY_O3D_SHADER);
        } else if (streams.anyColours) {
            mOut.setInteger(1, AI_MATKEY_O3D_IGNORES_VERTEX_COLORS);
        }
        const auto *lighting = findSetting<std::string>(mSource.settings, "collada.lightingType");
        mIsUnlit = lighting != nullptr && *lighting == "constant";
        convertStates(states);
        convertTransparency(
                transparencyOf(mSource, states, mResult.hasStockShader, mTextures, scene.context().warnings));
        for (const Setting &setting : mSource.settings) {
            if (!convertStandard(setting)) {
                keep(AI_MATKEY_O3D_PARAM_PREFIX, setting);
            }
        }
        convertTextures(streams.fewestUvSets);
        if (mIsUnlit) {
            showEmissive();
        }
        if (!mResult.hasStockShader && mTextureTypes.count(aiTextureType_REFLECTION) != 0) {
            mOut.setNumber(guessReflectivity(), AI_MATKEY_REFLECTIVITY);
        }
        // The name is that of the shader in Google's own samples.
        if (const float height = numberSetting(mSource.settings, "BumpHeight", 1); height != 1) {
            mOut.setNumber(height, AI_MATKEY_BUMPSCALING);
        }
        mResult.index = scene.addMaterial(std::move(mOut));
        return mResult;
    }

private:
    void keep(const char *prefix, const Setting &setting) {
        const std::string key = prefix + setting.name;
        if (const auto *flag = std::get_if<bool>(&setting.value)) {
            mOut.setInteger(*flag ? 1 : 0, key.c_str());
        } else if (const auto *text = std::get_if<std::string>(&setting.value)) {
            mOut.setText(*text, key.c_str());
        } else {
            mOut.setNumbers(std::get<std::vector<float>>(setting.value), key.c_str());
        }
    }

    void convertStates(const Settings &states) {
        for (const Setting &state : states) {
            keep(AI_MATKEY_O3D_STATE_PREFIX, state);
        }
        const float cullMode = numberSetting(states, "CullMode", kCullClockwise);
        mResult.showsBackFaces = cullMode == kCullCounterClockwise;
        if (cullMode == kCullNone) {
            mOut.setInteger(1, AI_MATKEY_TWOSIDED);
        }
        if (numberSetting(states, "FillMode", -1) == kFillWireframe) {
            mOut.setInteger(1, AI_MATKEY_ENABLE_WIREFRAME);
        }
    }

    void convertTransparency(const Transparency &transparency) {
        constexpr std::array kModeNames = { "OPAQUE", "MASK", "BLEND" };
        const bool blends = transparency.mode == Transparency::Mode::Blend;
        mUsesAlpha = transparency.mode != Transparency::Mode::Opaque;
        mOut.setText(kModeNames[static_cast<size_t>(transparency.mode)], AI_MATKEY_GLTF_ALPHAMODE);
        if (blends) {
            mOut.setInteger(transparency.isAdditive ? aiBlendMode_Additive : aiBlendMode_Default, AI_MATKEY_BLEND_FUNC);
        } else if (mUsesAlpha) {
            mOut.setNumber(transparency.cutoff, AI_MATKEY_GLTF_ALPHACUTOFF);
        }
        const std::string term = mIsUnlit ? "emissive" : "diffuse";
        if (const auto *rgba = findSetting<std::vector<float>>(mSource.settings, term); rgba && rgba->size() == 4) {
            const bool isReplaced = std::any_of(mSource.textures.begin(), mSource.textures.end(),
                    [&](const TextureParam &param) { return param.name == term + "Sampler"; });
            mOut.setNumber(rgba->back(), AI_MATKEY_O3D_ALPHA);
            mOut.setNumber(blends && !isReplaced ? std::clamp(rgba->back(), 0.0F, 1.0F) : 1, AI_MATKEY_OPACITY);
        }
    }

    bool hasDiffuseColour() const { return findSetting<std::vector<float>>(mSource.settings, "diffuse") != nullptr; }

    // The shader's text is not read. With nothing else to show it is a mirror, and otherwise a param may say how much.
    float guessReflectivity() const {
        for (const Setting &setting : mSource.settings) {
            const std::string name = lowerCase(setting.name);
            const auto *numbers = std::get_if<std::vector<float>>(&setting.value);
            if (numbers != nullptr && numbers->size() == 1 && (name == "kr" || contains(name, "reflect"))) {
                return std::clamp(numbers->front(), 0.0F, 1.0F);
            }
        }
        return hasDiffuseColour() || mTextureTypes.count(aiTextureType_DIFFUSE) != 0 ? 0.5F : 1;
    }

    // False if Assimp has no key for the setting.
    bool convertStandard(const Setting &setting) {
        if (const auto *text = std::get_if<std::string>(&setting.value)) {
            for (const auto &[type, shading] : kLightingTypes) {
                if (setting.name == "collada.lightingType" && *text == type) {
                    mOut.setInteger(shading, AI_MATKEY_SHADING_MODEL);
                    return true;
                }
            }
        }
        const auto *numbers = std::get_if<std::vector<float>>(&setting.value);
        if (numbers == nullptr) {
            return false;
        }
        if (numbers->size() == 1 && setting.name == "shininess") {
            mOut.setNumber(numbers->front(), AI_MATKEY_SHININESS);
            return true;
        }
        if (numbers->size() == 1 && setting.name == "specularFactor") {
            mOut.setNumber(numbers->front(), AI_MATKEY_SHININESS_STRENGTH);
            return true;
        }
        return (numbers->size() == 3 || numbers->size() == 4) && convertColour(setting.name, *numbers);
    }

    bool convertColour(std::string_view name, const std::vector<float> &rgba) {
        const auto *slot = std::find_if(std::begin(kColourSlots), std::end(kColourSlots),
                [&](const ColourSlot &each) { return each.colour == name; });
        if (slot == std::end(kColourSlots)) {
            return false;
        }
        // Alpha goes to the opacity alone, since exporters multiply the two.
        mOut.setColour(aiColor3D(rgba[0], rgba[1], rgba[2]), slot->key);
        return true;
    }

    void convertTextures(size_t uvSets) {
        std::map<std::string_view, int> setOfSampler;
        size_t nextSet = 0;
        for (const ColourSlot &slot : kColourSlots) {
            for (const TextureParam &param : mSource.textures) {
                if (param.name == slot.sampler && param.sampler.texture != kNone) {
                    mOut.setColour(aiColor3D(1), slot.key); // The sampler replaces the colour.
                    setOfSampler[slot.sampler] = static_cast<int>(nextSet < uvSets ? nextSet : 0);
                    ++nextSet;
                }
            }
        }
        // Shaders name one texture twice, with its sampler and without.
        std::set<std::pair<aiTextureType, size_t>> added;
        for (const TextureParam &param : mSource.textures) {
            if (param.sampler.texture != kNone) {
                const bool isCube = mDocument.textures[param.sampler.texture].isCube;
                const aiTextureType type = isCube ? aiTextureType_REFLECTION : textureTypeOf(param.name);
                if (added.emplace(type, param.sampler.texture).second) {
                    addTexture(param, type, setOfSampler[param.name]);
                }
            }
        }
        // Programs take a missing colour for black, and multiply the texture by it.
        if (!hasDiffuseColour() &&
                mTextureTypes.count(aiTextureType_DIFFUSE) + mTextureTypes.count(aiTextureType_REFLECTION) != 0) {
            mOut.setColour(aiColor3D(1), AI_MATKEY_COLOR_DIFFUSE);
        }
    }

    // O3D's unlit shader shows the emissive term, but Assimp's users show the base colour, or else the diffuse one.
    void showEmissive() {
        if (const auto *rgb = findSetting<std::vector<float>>(mSource.settings, "emissive"); rgb && rgb->size() >= 3) {
            mOut.setColour(aiColor4D((*rgb)[0], (*rgb)[1], (*rgb)[2], 1), AI_MATKEY_BASE_COLOR);
        }
        for (const TextureParam &param : mSource.textures) {
            if (param.name == "emissiveSampler" && param.sampler.texture != kNone) {
                mOut.setColour(aiColor4D(1), AI_MATKEY_BASE_COLOR);
                addTexture(param, aiTextureType_BASE_COLOR, 0);
            }
        }
    }

    void addTexture(const TextureParam &param, aiTextureType type, int uvSet) {
        const Sampler &sampler = param.sampler;
        for (const TextureConverter::Face &face : mTextures.facesOf(sampler.texture)) {
            const unsigned index =
                    mOut.addTexture(type, face.path, mapModeOf(sampler.addressU), mapModeOf(sampler.addressV), uvSet);
            mTextureTypes.insert(type);
            mOut.setFilters(
                    type, index, filterOf(sampler.magFilter), filterOf(sampler.minFilter), filterOf(sampler.mipFilter));
            mOut.setText(param.name, AI_MATKEY_O3D_TEXTURE_PARAM(type, index));
            mOut.setInteger(sampler.minFilter, AI_MATKEY_O3D_MIN_FILTER(type, index));
            mOut.setInteger(sampler.magFilter, AI_MATKEY_O3D_MAG_FILTER(type, index));
            mOut.setInteger(sampler.mipFilter, AI_MATKEY_O3D_MIP_FILTER(type, index));
            if (sampler.maxAnisotropy > 1) {
                mOut.setInteger(sampler.maxAnisotropy, AI_MATKEY_O3D_MAX_ANISOTROPY(type, index));
            }
            if (sampler.addressU == AddressMode::Border || sampler.addressV == AddressMode::Border) {
                mOut.setColour(sampler.borderColour, AI_MATKEY_O3D_BORDER_COLOR(type, index));
            }
            if (face.side != nullptr) {
                mOut.setText(face.side, AI_MATKEY_O3D_CUBE_FACE(type, index));
            }
            if (type == aiTextureType_DIFFUSE || type == aiTextureType_BASE_COLOR || type == aiTextureType_EMISSIVE) {
                const bool givesAlpha = mUsesAlpha && mIsUnlit == (type != aiTextureType_DIFFUSE);
                mOut.setInteger(givesAlpha ? aiTextureFlags_UseAlpha : aiTextureFlags_IgnoreAlpha,
                        AI_MATKEY_TEXFLAGS(type, index));
            }
        }
    }

    const Document &mDocument;
    const Material &mSource;
    TextureConverter &mTextures;
    MaterialBuilder mOut;
    SceneMaterial mResult;
    std::set<aiTextureType> mTextureTypes;
    bool mIsUnlit = false;
    bool mUsesAlpha = false;
};

// A state or a cube is written once in the file, but once for each material in the scene.
void expectMaterials(const Document &document, const Budget &budget) {
    constexpr size_t kPropertiesPerImage = 9;
    uint64_t properties = 0;
    for (const Material &material : document.materials) {
        properties += 1 + material.settings.size();
        properties += material.state == kNone ? 0 : document.states[material.state].size();
        for (const TextureParam &param : material.textures) {
            const bool isCube = param.sampler.texture != kNone && document.textures[param.sampler.texture].isCube;
            properties += kPropertiesPerImage * (isCube ? kCubeFaces.size() : 1);
        }
    }
    budget.expect(properties, sizeof(aiMaterialProperty) + 128, "the materials");
}

} // namespace

std::vector<SceneMaterial> convertMaterials(const Document &document, SceneBuilder &scene) {
    ImportContext &context = scene.context();
    expectMaterials(document, context.budget);
    std::vector<Streams> streams(document.materials.size());
    for (const Primitive &primitive : document.primitives) {
        if (primitive.material != kNone && primitive.bank != kNone) {
            const StreamBank &bank = document.banks[primitive.bank];
            Streams &found = streams[primitive.material];
            found.fewestUvSets = std::min(found.fewestUvSets, bank.count(Semantic::TexCoord));
            found.anyColours |= bank.count(Semantic::Colour) != 0;
        }
    }
    TextureConverter textures(document, scene);
    std::vector<SceneMaterial> materials;
    for (size_t i = 0; i < document.materials.size(); ++i) {
        materials.push_back(MaterialConverter(document, document.materials[i], textures, context.budget)
                                    .convert(streams[i], scene));
        context.reportProgress(0.4 + 0.2 * double(i) / double(document.materials.size()));
    }
    textures.warnOfUnused();
    return materials;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
