// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAConverter.h"

#include <assimp_legacy/AVAKeys.h>

#include <map>
#include <tuple>

namespace Assimp::Legacy::AVA {

namespace {

aiColor3D toAiColour(const Colour &colour) {
    return { colour[0], colour[1], colour[2] };
}

/** One triple if the patches agree, and otherwise one for each. */
std::vector<float> patchColours(const Document &document, const PatchGroup &group) {
    const Colour &first = document.patches[group[0]].colour;
    const bool agree = std::all_of(
            group.begin(), group.end(), [&](uint32_t patch) { return document.patches[patch].colour == first; });
    std::vector<float> values;
    for (size_t i = 0; i < (agree ? 1 : group.size()); ++i) {
        const Colour &colour = document.patches[group[i]].colour;
        values.insert(values.end(), colour.begin(), colour.end());
    }
    return values;
}

void setHighlight(MaterialBuilder &material, const Finish &finish) {
    // No formula is known. Hash's 3DS exporter takes 1 - size as the share of the sharpest highlight.
    constexpr double kSharpestExponent = 128;
    const bool shines = finish.specularSize > 0 && finish.specularIntensity > 0;
    material.setInteger(shines ? aiShadingMode_Phong : aiShadingMode_Gouraud, AI_MATKEY_SHADING_MODEL);
    if (shines) {
        material.setColour(toAiColour(finish.specularColour), AI_MATKEY_COLOR_SPECULAR);
        material.setNumber(std::max(kSharpestExponent * (1 - finish.specularSize), 1.0), AI_MATKEY_SHININESS);
        material.setNumber(finish.specularIntensity, AI_MATKEY_SHININESS_STRENGTH);
    }
}

void setStandardKeys(MaterialBuilder &material, const Colour &colour, const Finish &finish) {
    const auto ambient = [&](size_t channel) {
        return std::clamp(colour[channel] * finish.ambiance, 0.0F, std::numeric_limits<float>::max());
    };
    const double transparency = (double(finish.transparency[0]) + finish.transparency[1] + finish.transparency[2]) / 3;
    material.setColour(toAiColour(colour), AI_MATKEY_COLOR_DIFFUSE);
    material.setColour(aiColor3D(ambient(0), ambient(1), ambient(2)), AI_MATKEY_COLOR_AMBIENT);
    material.setNumber(finish.reflectivity, AI_MATKEY_REFLECTIVITY);
    material.setNumber(std::clamp(1 - transparency, 0.0, 1.0), AI_MATKEY_OPACITY);
    material.setNumber(finish.refraction > 0 ? finish.refraction : 1, AI_MATKEY_REFRACTI);
    material.setInteger(1, AI_MATKEY_TWOSIDED); // Hash's programs let patches face either way.
    setHighlight(material, finish);
}

void keepStoredValues(MaterialBuilder &material, const Finish &finish) {
    material.setNumber(finish.ambiance, AI_MATKEY_AVA_AMBIANCE);
    material.setNumber(finish.roughness, AI_MATKEY_AVA_ROUGHNESS);
    material.setNumber(finish.roughnessScale, AI_MATKEY_AVA_ROUGHNESS_SCALE);
    material.setColour(toAiColour(finish.transparency), AI_MATKEY_AVA_TRANSPARENCY);
    material.setNumber(finish.refraction, AI_MATKEY_AVA_REFRACTION);
    material.setColour(toAiColour(finish.specularColour), AI_MATKEY_AVA_SPECULAR_COLOUR);
    material.setNumber(finish.specularSize, AI_MATKEY_AVA_SPECULAR_SIZE);
    material.setNumber(finish.specularIntensity, AI_MATKEY_AVA_SPECULAR_INTENSITY);
}

} // namespace

std::vector<PatchGroup> groupByMaterial(const Document &document, const Textures &textures) {
    std::map<std::tuple<uint32_t, uint32_t, Colour>, size_t> groupOfLook;
    std::vector<PatchGroup> groups;
    for (uint32_t index = 0; index < document.patches.size(); ++index) {
        const Patch &patch = document.patches[index];
        const Colour shown = patch.image == kNone ? patch.colour : Colour{};
        const auto [entry, isNew] =
                groupOfLook.try_emplace({ patch.finish, textures.pageOf(patch.image), shown }, groups.size());
        if (isNew) {
            groups.emplace_back();
        }
        groups[entry->second].push_back(index);
    }
    return groups;
}

unsigned addMaterial(const Document &document, const PatchGroup &group, const Textures &textures,
        const std::string &name, SceneBuilder &scene) {
    constexpr Colour kWhite = { 1, 1, 1 };
    constexpr float kSuspiciouslyBright = 2;
    const Patch &patch = document.patches[group[0]];
    const Finish &finish = document.finishes[patch.finish];
    MaterialBuilder material(name, scene.context().budget);
    setStandardKeys(material, patch.image == kNone ? patch.colour : kWhite, finish);
    keepStoredValues(material, finish);
    material.setNumbers(patchColours(document, group), AI_MATKEY_AVA_COLOUR);
    if (patch.image != kNone) {
        material.addTexture(aiTextureType_DIFFUSE, textures.pathOf(textures.pageOf(patch.image)),
                aiTextureMapMode_Clamp, aiTextureMapMode_Clamp);
        material.setInteger(aiTextureFlags_IgnoreAlpha, AI_MATKEY_TEXFLAGS_DIFFUSE(0));
    }
    if (*std::max_element(patch.colour.begin(), patch.colour.end()) > kSuspiciouslyBright) {
        scene.context().warnings.addFor(
                nameOfPatch(group[0]), "a colour is far above 1 and was kept so; the file may use another scale");
    }
    return scene.addMaterial(std::move(material));
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
