// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DObjects.h"
#include "O3DParser.h"

namespace Assimp::Legacy::O3D {

namespace {

// Far more than a shader can use. Each one makes an aiMaterial slower to add to, and a state is copied to many.
constexpr size_t kMaxMaterialParams = 100;

void checkParamCount(const Object &object) {
    if (object.params.memberCount() > kMaxMaterialParams) {
        fail("it has ", object.params.memberCount(), " params, but at most ", kMaxMaterialParams, " can be read");
    }
}

std::string uriIn(Objects &objects, const Object &object, const std::string &param) {
    constexpr size_t kMaxUriBytes = 4096;
    const std::string_view uri = objects.valueOf(object.param(param)).text().substr(0, kMaxUriBytes);
    objects.context().budget.charge(uri.size(), 1, "the params");
    return std::string(uri);
}

Texture readTexture(Objects &objects, const Object &object) {
    Texture texture;
    texture.isCube = object.className == "o3d.TextureCUBE";
    if (std::string uri = uriIn(objects, object, "uri"); !uri.empty()) {
        texture.uris.push_back(std::move(uri));
    } else if (texture.isCube) {
        for (const std::string face : kCubeFaces) {
            texture.uris.push_back(uriIn(objects, object, face + "_uri"));
        }
    }
    return texture;
}

Sampler readSampler(Objects &objects, const Object &object) {
    const auto value = [&](const char *param) { return objects.valueOf(object.param(param)); };
    const auto addressMode = [&](const char *param) {
        return static_cast<AddressMode>(value(param).whole(0, static_cast<uint32_t>(AddressMode::Border)));
    };
    const auto readInteger = [&](const char *param, int &setting) {
        setting = static_cast<int>(value(param).whole(static_cast<uint32_t>(setting), INT32_MAX));
    };
    Sampler sampler;
    sampler.texture = objects.indexOf(value("texture"), Kind::Texture);
    sampler.addressU = addressMode("addressModeU");
    sampler.addressV = addressMode("addressModeV");
    readInteger("minFilter", sampler.minFilter);
    readInteger("magFilter", sampler.magFilter);
    readInteger("mipFilter", sampler.mipFilter);
    readInteger("maxAnisotropy", sampler.maxAnisotropy);
    if (const JsonValue border = value("borderColor")) {
        const Matrix4 rgba = border.exactly(4);
        sampler.borderColour = aiColor4D(narrowed(rgba[0]), narrowed(rgba[1]), narrowed(rgba[2]), narrowed(rgba[3]));
    }
    return sampler;
}

std::vector<TextureParam> readTextureParams(
        Objects &objects, const Object &material, const std::vector<Sampler> &samplers) {
    std::vector<TextureParam> sampled;
    std::vector<TextureParam> direct;
    for (size_t i = 0; i < material.params.memberCount(); ++i) {
        const JsonValue entry = material.params.member(i);
        const JsonValue value = objects.sourceOf(entry).value;
        if (!value.isObject() || shortNameOf(entry.name()) != entry.name()) {
            continue;
        }
        const Object &target = objects.follow(value);
        if (target.kind == Kind::Sampler) {
            sampled.push_back({ std::string(entry.name()), samplers[target.index] });
        } else if (target.kind == Kind::Texture) {
            direct.push_back({ std::string(entry.name()), {} });
            direct.back().sampler.texture = target.index;
        } else {
            objects.context().warnings.addFor(
                    material.label(), "a material's reference to " + target.describe() + " was skipped");
        }
    }
    sampled.insert(sampled.end(), direct.begin(), direct.end());
    return sampled;
}

} // namespace

void parseMaterials(Objects &objects, Document &document) {
    std::vector<Sampler> samplers;
    std::vector<std::string> shaderUris;
    objects.forEach(
            Kind::Texture, [&](const Object &each) { document.textures.push_back(readTexture(objects, each)); });
    objects.forEach(Kind::Sampler, [&](const Object &each) { samplers.push_back(readSampler(objects, each)); });
    objects.forEach(Kind::Effect, [&](const Object &each) { shaderUris.push_back(uriIn(objects, each, "uri")); });
    objects.forEach(Kind::State, [&](const Object &each) {
        checkParamCount(each);
        document.states.push_back(objects.settingsOf(each, true));
    });
    objects.forEach(Kind::Material, [&](const Object &each) {
        checkParamCount(each);
        Material &material = document.materials.emplace_back();
        material.name = each.name();
        material.settings = objects.settingsOf(each, false);
        material.textures = readTextureParams(objects, each, samplers);
        material.state = objects.indexOf(objects.valueOf(each.param("state")), Kind::State);
        if (const size_t effect = objects.indexOf(objects.valueOf(each.param("effect")), Kind::Effect);
                effect != kNone) {
            objects.context().budget.charge(shaderUris[effect].size(), 1, "the materials");
            material.shaderUri = shaderUris[effect];
        }
    });
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
