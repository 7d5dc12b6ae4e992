// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Losses.h"
#include "Export/Prepare/Mirrors.h"
#include "Export/Prepare/SceneEdit.h"
#include "GltfExtras.h"
#include "GltfLook.h"

namespace Assimp::Legacy::Export::Gltf {

namespace {

// The numbers are OpenGL's.
constexpr int kRepeat = 10497;
constexpr int kMirroredRepeat = 33648;
constexpr int kClampToEdge = 33071;
constexpr int kLinear = 9729;
constexpr int kLinearMipmapLinear = 9987;

int wrapNumberOf(aiTextureMapMode mode) {
    return mode == aiTextureMapMode_Wrap ? kRepeat : (mode == aiTextureMapMode_Mirror ? kMirroredRepeat : kClampToEdge);
}

class MaterialWriter {
public:
    explicit MaterialWriter(Document &document) : mDocument(document) {}

    void add(const aiMaterial &material, const Look &look) {
        mMaterials.append([&] {
            mMaterials.set("name", material.GetName());
            mMaterials.set("pbrMetallicRoughness", [&] { setSurface(look); });
            mMaterials.setUnless(Rgb{}, "emissiveFactor", look.emission);
            setMap("emissiveTexture", look.emissionMap);
            setMap("normalTexture", look.normalMap, look.bumpScale);
            setMap("occlusionTexture", look.occlusionMap);
            mMaterials.setUnless<std::string>("OPAQUE", "alphaMode", look.alphaMode);
            if (look.alphaMode == "MASK") {
                mMaterials.set("alphaCutoff", look.alphaCutoff);
            }
            mMaterials.setUnless(false, "doubleSided", look.isTwoSided);
            setExtensions(look);
            setExtras(mDocument, mMaterials, material, look.unshown);
        });
        mAdditive += look.isAdditive ? 1U : 0U;
        for (const TextureSlot &slot : look.unshown) {
            // A missing image has had its own warning.
            mUnshown[nameOf(slot.type)] +=
                    mDocument.images.find(slot.path, slot.type == aiTextureType_NORMALS) ? 1U : 0U;
        }
    }

    void finish() {
        mMaterials.moveTo(mDocument.root, "materials");
        mTextures.moveTo(mDocument.root, "textures");
        mSamplers.moveTo(mDocument.root, "samplers");
        for (const auto &[type, count] : mUnshown) {
            warnOfUnshown(mDocument.request, count, type + " texture");
        }
        warnOfUnshown(mDocument.request, mAdditive, "additive blend mode");
    }

private:
    void setSurface(const Look &look) {
        mMaterials.setUnless<std::array<float, 4>>(
                { 1, 1, 1, 1 }, "baseColorFactor", { look.base[0], look.base[1], look.base[2], look.opacity });
        setMap("baseColorTexture", look.baseMap);
        mMaterials.set("metallicFactor", look.metal);
        mMaterials.set("roughnessFactor", look.roughness);
    }

    void setExtensions(const Look &look) {
        if (look.isUnlit) {
            mMaterials.set("extensions", [&] { mDocument.setExtension(mMaterials, "KHR_materials_unlit", [] {}); });
        } else {
            mMaterials.set("extensions",
                    [&] { mDocument.setExtension(mMaterials, "KHR_materials_specular", [&] { setSpecular(look); }); });
        }
    }

    void setSpecular(const Look &look) {
        if (look.specular == Rgb{}) {
            mMaterials.set("specularFactor", 0); // A black colour alone would leave the sheen at the rim.
        }
        mMaterials.set("specularColorFactor", look.specularFactor());
        setMap("specularColorTexture", look.specularMap);
    }

    void setMap(const char *key, const std::optional<Map> &map, float scale = 1) {
        if (map) {
            mMaterials.set(key, [&] {
                mMaterials.set("index", textureOf(*map));
                mMaterials.setUnless(0U, "texCoord", map->uvSet);
                mMaterials.setUnless(1.0F, "scale", scale);
            });
        }
    }

    unsigned textureOf(const Map &map) {
        const unsigned sampler = samplerOf(map);
        const auto [entry, isNew] = mKnownTextures.try_emplace({ map.picture, sampler });
        if (isNew) {
            entry->second = mTextures.append([&] {
                mTextures.set("source", map.picture);
                mTextures.set("sampler", sampler);
            });
        }
        return entry->second;
    }

    unsigned samplerOf(const Map &map) {
        const std::array numbers = { map.magFilter != 0 ? map.magFilter : kLinear,
            map.minFilter != 0 ? map.minFilter : kLinearMipmapLinear, wrapNumberOf(map.wrapU),
            wrapNumberOf(map.wrapV) };
        const auto [entry, isNew] = mKnownSamplers.try_emplace(numbers);
        if (isNew) {
            entry->second = mSamplers.append([&] {
                mSamplers.set("magFilter", numbers[0]);
                mSamplers.set("minFilter", numbers[1]);
                mSamplers.set("wrapS", numbers[2]);
                mSamplers.set("wrapT", numbers[3]);
            });
        }
        return entry->second;
    }

    Document &mDocument;
    JsonList mMaterials;
    JsonList mTextures;
    JsonList mSamplers;
    std::map<std::pair<size_t, unsigned>, unsigned> mKnownTextures;
    std::map<std::array<int, 4>, unsigned> mKnownSamplers;
    std::map<std::string, size_t> mUnshown;
    size_t mAdditive = 0;
};

} // namespace

std::vector<unsigned> writeMaterials(Document &document) {
    MaterialWriter writer(document);
    const std::vector<std::optional<Rgb>> mirrors = mirrorColoursOf(document.scene, document.request);
    std::vector<unsigned> uvSets;
    for (const aiMaterial *material : materialsOf(document.scene)) {
        const Look look(*material, document.images, mirrors[uvSets.size()]);
        writer.add(*material, look);
        uvSets.push_back(look.uvSetsNeeded());
    }
    writer.finish();
    return uvSets;
}

} // namespace Assimp::Legacy::Export::Gltf
