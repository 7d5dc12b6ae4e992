// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPConverter.h"

#include "ARPAnimations.h"
#include "AssetLib/ARP/ARPOptions.h"
#include "AssetLib/ARP/Document/ARPRawTexture.h"
#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/KeyTimes.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"

#include <assimp/GltfMaterial.h>
#include <assimp/commonMetaData.h>

#include <iomanip>

namespace Assimp::Legacy::ARP {

namespace {

constexpr double kProgressAfterMeshes = 0.5;

void selectLevel(Avatar &avatar, int level) {
    if (level < 0) {
        return;
    }
    if (static_cast<size_t>(level) >= avatar.meshes.size()) {
        fail(kLodOption.key, " is ", level, ", but the avatar's levels of detail are 0 to ", avatar.meshes.size() - 1);
    }
    Mesh selected = std::move(avatar.meshes[static_cast<size_t>(level)]);
    avatar.meshes.clear();
    avatar.meshes.push_back(std::move(selected));
}

// Units differ from avatar to avatar. The players take the volume's height to be that of a person.
Units unitsOf(const Avatar &avatar, ImportContext &context) {
    constexpr double kVolumeHeightInMetres = 1.8;
    const double height = double(avatar.volumeMax.y) - avatar.volumeMin.y;
    const bool hasHeight = height > 0 && std::isfinite(height);
    if (!hasHeight) {
        context.warnings.add("the avatar's volume has no height, so its units were taken to be metres");
    }
    const double metres = hasHeight ? kVolumeHeightInMetres / height : 1;
    return { metres, context.options.flag(kFileUnitsOption) ? 1 : metres };
}

// Each bone costs a node, and a channel in every animation, of over a kilobyte each.
void expectBones(const Avatar &avatar, size_t signCount, const Budget &budget) {
    const size_t animationCount = signCount + (avatar.ambient.times.empty() ? 1 : 2);
    budget.expect(avatar.skeleton.size(), kNodeCost + sizeof(aiString) + animationCount * sizeof(aiNodeAnim),
            "the bones and their animation channels");
}

void describeAvatar(const Avatar &avatar, const Units &units, Metadata &metadata) {
    metadata.set(AI_METADATA_SOURCE_FORMAT_VERSION, std::string(avatar.version));
    metadata.set(AI_METADATA_ARP_VERSION, std::string(avatar.version));
    metadata.set(AI_METADATA_ARP_LAYOUT, nameOf(avatar.layout));
    metadata.set(AI_METADATA_ARP_SCALE, avatar.morphScale);
    metadata.set(AI_METADATA_ARP_VOLUME_MIN, avatar.volumeMin);
    metadata.set(AI_METADATA_ARP_VOLUME_MAX, avatar.volumeMax);
    metadata.set(AI_METADATA_ARP_ROOT_OFFSET, avatar.rootOffset);
    metadata.set(AI_METADATA_ARP_METRES_PER_UNIT, static_cast<float>(units.metresPerFileUnit));
    std::string flags;
    for (const uint8_t flag : avatar.texture.flags) {
        flags += (flags.empty() ? "" : " ") + std::to_string(flag);
    }
    if (!flags.empty()) {
        metadata.set(AI_METADATA_ARP_TEXTURE_FLAGS, flags);
    }
}

std::string namedImagePath(const Document &document, SceneBuilder &scene) {
    const std::string_view name = document.avatar.texture.name;
    const std::optional<BundledImage> image = document.readImage(name);
    if (!image) {
        return scene.images().refer(name);
    }
    std::string path = embedViewable(scene.images(), image->file.view(), image->name);
    scene.context().budget.release(image->file.size());
    return path;
}

/** Empty if the avatar has no texture. */
std::string texturePathOf(const Document &document, SceneBuilder &scene) {
    const Texture &texture = document.avatar.texture;
    if (texture.storage == Texture::Storage::External) {
        return texture.name.empty() ? "" : namedImagePath(document, scene);
    }
    const std::string_view name = texture.name.empty() ? document.name : fileNameOf(texture.name);
    if (texture.storage == Texture::Storage::ImageFile) {
        return embedViewable(scene.images(), texture.data, name);
    }
    return inPlace([] { return "the texture"; },
            [&] { return embedPixels(scene.images(), decodeRawTexture(texture, scene.context().budget), name); });
}

unsigned addMaterial(const Document &document, SceneBuilder &scene) {
    MaterialBuilder material(document.name, scene.context().budget);
    const std::string path = texturePathOf(document, scene);
    // The web player shows the texture as it is: it neither tints it nor looks at its alpha channel.
    material.setColour(path.empty() ? document.avatar.diffuse : aiColor3D(1), AI_MATKEY_COLOR_DIFFUSE);
    material.setColour(document.avatar.diffuse, AI_MATKEY_ARP_DIFFUSE);
    material.setText("OPAQUE", AI_MATKEY_GLTF_ALPHAMODE);
    if (!path.empty()) {
        material.addTexture(aiTextureType_DIFFUSE, path, aiTextureMapMode_Wrap, aiTextureMapMode_Wrap);
        material.setInteger(aiTextureFlags_IgnoreAlpha, AI_MATKEY_TEXFLAGS_DIFFUSE(0));
    }
    return scene.addMaterial(std::move(material));
}

void reportBindError(const BindError &error, const Units &units, SceneBuilder &scene) {
    constexpr double kMillimetre = 0.001;
    const double metres = error.distance * units.metresPerFileUnit;
    scene.metadata().set(AI_METADATA_ARP_BIND_ERROR, static_cast<float>(metres));
    if (metres > kMillimetre) {
        scene.context().warnings.addFor(error.bone,
                message("no bind pose fits all the links; in motion a vertex may be up to ", std::fixed,
                        std::setprecision(1), metres / kMillimetre,
                        " mm from where UEA's player puts it, at this bone"));
    }
}

// Settled here rather than by the scene, because the metadata keys contain them.
std::vector<std::string> signNamesOf(const std::vector<SignFile> &files, Warnings &warnings) {
    std::vector<std::string> names = { AnimationConverter::kDefaultPoseName, AnimationConverter::kAmbientName };
    const auto reserved = static_cast<std::ptrdiff_t>(names.size());
    for (const SignFile &file : files) {
        names.emplace_back(stemOf(file.path));
    }
    makeUnique(names, "sign", [&](const std::string &name) {
        warnings.noteFor(name, "a sign's animation was renamed because another has its name");
    });
    names.erase(names.begin(), names.begin() + reserved);
    return names;
}

void describeSign(const std::string &name, const Motion &sign, Metadata &metadata) {
    metadata.set(AI_METADATA_ARP_GLOSS_COUNT_PREFIX + name, static_cast<int32_t>(sign.glosses.size()));
    for (size_t i = 0; i < sign.glosses.size(); ++i) {
        const Gloss &gloss = sign.glosses[i];
        const std::string suffix = name + '.' + std::to_string(i);
        metadata.set(AI_METADATA_ARP_GLOSS_PREFIX + suffix, gloss.text);
        metadata.set(
                AI_METADATA_ARP_GLOSS_START_PREFIX + suffix, sign.times[gloss.firstFrame] / kMillisecondsPerSecond);
    }
}

void addSigns(const Document &document, AnimationConverter &animations, SceneBuilder &scene) {
    const std::vector<SignFile> &files = document.signFiles;
    ImportContext &context = scene.context();
    const std::vector<std::string> names = signNamesOf(files, context.warnings);
    size_t glossCount = 0;
    for (size_t i = 0; i < files.size(); ++i) {
        inPlace([&] { return "sign file " + inQuotes(files[i].path); },
                [&] {
                    if (const std::optional<Motion> sign = document.readSign(files[i])) {
                        glossCount += sign->glosses.size();
                        context.budget.expect(glossCount, 3 * sizeof(aiString), "the glosses");
                        describeSign(names[i], *sign, scene.metadata());
                        animations.addSign(names[i], *sign);
                    }
                });
        const double signsDone = static_cast<double>(i) / static_cast<double>(files.size());
        context.reportProgress(kProgressAfterMeshes + (1 - kProgressAfterMeshes) * signsDone);
    }
}

} // namespace

void convert(Document document, SceneBuilder &scene) {
    Avatar &avatar = document.avatar;
    ImportContext &context = scene.context();
    selectLevel(avatar, context.options.integer(kLodOption));
    const std::optional<double> sliding = context.options.unlessAuto(kSkinSlidingOption);
    expectBones(avatar, document.signFiles.size(), context.budget);

    const Units units = unitsOf(avatar, context);
    describeAvatar(avatar, units, scene.metadata());
    const unsigned material = addMaterial(document, scene);
    const Rig rig(scene, avatar, units, sliding ? *sliding != 0 : !document.signFiles.empty());

    MeshConverter meshes(scene, avatar, rig);
    for (const Mesh &mesh : avatar.meshes) {
        meshes.add(mesh, document.name + "_LOD" + std::to_string(mesh.level), material);
    }
    reportBindError(meshes.bindError(), units, scene);
    context.reportProgress(kProgressAfterMeshes);

    // Signs come first, since many viewers play only the first animation.
    AnimationConverter animations(scene, avatar, rig, meshes.morphedNodes());
    addSigns(document, animations, scene);
    animations.addDefaultPose();
    animations.addAmbient();
    animations.reportMissingNames();
    shareKeyTimesIfCheap(scene);
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
