// SPDX-License-Identifier: BSD-3-Clause
#include "ColladaEffects.h"

#include "Export/Prepare/MaterialEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <pugixml.hpp>

#include <sstream>
#include <utility>

namespace Assimp::Legacy::Export {

namespace {

constexpr std::pair<const char *, aiTextureType> kColladaTerms[] = { { "emission", aiTextureType_EMISSIVE },
    { "ambient", aiTextureType_AMBIENT }, { "diffuse", aiTextureType_DIFFUSE }, { "specular", aiTextureType_SPECULAR },
    { "transparent", aiTextureType_OPACITY }, { "bump", aiTextureType_NORMALS } };

pugi::xml_node addExtra(pugi::xml_node parent, const char *profile) {
    pugi::xml_node technique = parent.append_child("extra").append_child("technique");
    technique.append_attribute("profile") = profile;
    return technique;
}

const char *colladaWrap(aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Clamp ? "CLAMP" : (mode == aiTextureMapMode_Mirror ? "MIRROR" : "WRAP");
}

void addSampling(pugi::xml_node profile, pugi::xml_node texture, const Sampling &sampling) {
    pugi::xml_node sampler =
            profile.find_child_by_attribute("newparam", "sid", texture.attribute("texture").value()).child("sampler2D");
    if (sampling.wrapU != aiTextureMapMode_Wrap || sampling.wrapV != aiTextureMapMode_Wrap) {
        sampler.append_child("wrap_s").text() = colladaWrap(sampling.wrapU);
        sampler.append_child("wrap_t").text() = colladaWrap(sampling.wrapV);
        // Assimp and three.js read only Maya's words for it.
        pugi::xml_node maya = addExtra(texture, "MAYA");
        maya.append_child("wrapU").text() = int(sampling.wrapU != aiTextureMapMode_Clamp);
        maya.append_child("wrapV").text() = int(sampling.wrapV != aiTextureMapMode_Clamp);
        maya.append_child("mirrorU").text() = int(sampling.wrapU == aiTextureMapMode_Mirror);
        maya.append_child("mirrorV").text() = int(sampling.wrapV == aiTextureMapMode_Mirror);
    }
    if (sampling.isNearest()) {
        sampler.append_child("magfilter").text() = "NEAREST";
    }
}

void removeEmptyLibraries(pugi::xml_node root) {
    for (pugi::xml_node next = root.first_child(); !next.empty();) {
        if (const pugi::xml_node each = std::exchange(next, next.next_sibling()); !each.first_child()) {
            root.remove_child(each);
        }
    }
}

void completeEffect(pugi::xml_node effect, const aiMaterial &material) {
    const pugi::xml_node profile = effect.child("profile_COMMON");
    const pugi::xml_node technique = profile.child("technique");
    for (const auto &[term, type] : kColladaTerms) {
        if (const pugi::xml_node texture = technique.first_child().child(term).child("texture")) {
            addSampling(profile, texture, Sampling(material, type));
        }
    }
    const auto addSides = [&](pugi::xml_node extra) { extra.append_child("double_sided").text() = 1; };
    const bool isTwoSided = valueOr(material, AI_MATKEY_TWOSIDED, 0) != 0;
    if (isTwoSided) {
        addSides(addExtra(technique, "GOOGLEEARTH"));
    }
    // No shading model of the schema has a normal map.
    if (const pugi::xml_node bump = technique.first_child().child("bump")) {
        pugi::xml_node extra = addExtra(technique, "FCOLLADA");
        extra.append_move(bump);
        if (isTwoSided) {
            addSides(extra); // three.js reads only the last extra.
        }
    }
}

} // namespace

// The schema gives unlit shading no diffuse term, and three.js shows no other. So it becomes a black surface that
// glows.
void replaceUnlitShading(aiMaterial &material) {
    if (isUnlit(material)) {
        const int matt = aiShadingMode_Gouraud;
        if (!takesAlphaFromImage(material)) { // three.js takes alpha from the diffuse image alone.
            material.RemoveProperty(AI_MATKEY_TEXTURE_DIFFUSE(0));
        }
        setColour(material, AI_MATKEY_COLOR_DIFFUSE, aiColor3D(0));
        material.RemoveProperty(AI_MATKEY_COLOR_AMBIENT);
        material.AddProperty(&matt, 1, AI_MATKEY_SHADING_MODEL);
    }
}

std::string completeCollada(const std::string &xml, const aiScene &scene) {
    pugi::xml_document document;
    // A line break in a name is kept, and written as a reference.
    constexpr unsigned kParsing = (pugi::parse_default | pugi::parse_declaration) & ~pugi::parse_wconv_attribute;
    if (const auto result = document.load_buffer(xml.data(), xml.size(), kParsing); !result) {
        fail("Assimp's collada exporter wrote faulty XML: ", result.description());
    }
    const pugi::xml_node root = document.child("COLLADA");
    pugi::xml_node effect = root.child("library_effects").child("effect");
    for (unsigned i = 0; i < scene.mNumMaterials; ++i, effect = effect.next_sibling("effect")) {
        completeEffect(effect, *scene.mMaterials[i]);
    }
    for (const pugi::xml_node geometry : root.child("library_geometries").children("geometry")) {
        for (pugi::xml_node input : geometry.child("mesh").child("lines").children("input")) {
            if (!input.attribute("offset")) {
                input.prepend_attribute("offset") = 0;
            }
        }
    }
    removeEmptyLibraries(root);
    std::ostringstream out;
    document.save(out, "  ");
    return out.str();
}

} // namespace Assimp::Legacy::Export
