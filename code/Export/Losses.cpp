// SPDX-License-Identifier: BSD-3-Clause
#include "Losses.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Export/Prepare/MaterialEdit.h"
#include "Export/Prepare/SceneEdit.h"

#include <assimp_legacy/AWDKeys.h>

#include <map>

namespace Assimp::Legacy::Export {

namespace {

template <typename Items, typename Count>
size_t sumOver(const Items &items, const Count &count) {
    size_t sum = 0;
    for (const auto *item : items) {
        sum += count(*item);
    }
    return sum;
}

unsigned featuresOf(const aiMaterial &material, const std::vector<const aiMesh *> &meshes) {
    unsigned features = 0;
    const auto note = [&](Feature feature, bool isThere) { features |= isThere ? feature : 0U; };
    const bool hasImage = material.GetTextureCount(aiTextureType_DIFFUSE) != 0;
    const std::vector<TextureSlot> slots = textureSlotsOf(material);
    aiColor3D colour(1);
    const bool hasColour = material.Get(AI_MATKEY_COLOR_DIFFUSE, colour) == aiReturn_SUCCESS;
    note(kMaterials, hasColour || !slots.empty());
    note(kTextures, !slots.empty());
    note(kTwoSidedness, valueOr(material, AI_MATKEY_TWOSIDED, 0) != 0);
    note(kUnlitShading, isUnlit(material));
    note(kReflectivity, valueOr(material, AI_MATKEY_REFLECTIVITY, ai_real(0)) > 0);
    note(kImageAlpha, takesAlphaFromImage(material));
    note(kAlphaCutoff, alphaModeOf(material) == "MASK");
    note(kAdditiveBlending, isAdditive(material));
    note(kTint, hasImage && hasColour && colour != aiColor3D(1));
    for (const TextureSlot &slot : slots) {
        const Sampling sampling(material, slot.type);
        const bool wraps = std::any_of(
                meshes.begin(), meshes.end(), [&](const aiMesh *mesh) { return leavesImage(*mesh, sampling.uvSet); });
        for (const aiTextureMapMode mode : { sampling.wrapU, sampling.wrapV }) {
            note(kClampedWrap, wraps && mode == aiTextureMapMode_Clamp);
            note(kMirroredWrap, wraps && mode == aiTextureMapMode_Mirror);
        }
        note(kNearestFilter, sampling.isNearest());
        note(kChoiceOfUvSet, sampling.uvSet != 0);
    }
    return features;
}

void warnOfMaterialLosses(Job &job, unsigned lost) {
    constexpr std::pair<Feature, const char *> kWords[] = { { kMaterials, "colours and images" },
        { kTextures, "images" }, { kTwoSidedness, "two-sidedness" }, { kUnlitShading, "unlit shading" },
        { kReflectivity, "reflectivity" }, { kImageAlpha, "transparency by image" }, { kAlphaCutoff, "alpha cut-off" },
        { kAdditiveBlending, "additive blending" }, { kTint, "tint over the image" }, { kClampedWrap, "clamping" },
        { kMirroredWrap, "mirrored wrapping" }, { kNearestFilter, "unsmoothed texels" },
        { kChoiceOfUvSet, "choice of UV set" } };
    std::map<unsigned, std::vector<const aiMesh *>> users;
    for (const aiMesh *mesh : meshesOf(job.scene)) {
        users[mesh->mMaterialIndex].push_back(mesh);
    }
    std::vector<unsigned> losses;
    losses.reserve(users.size());
    for (const auto &[material, meshes] : users) {
        losses.push_back(featuresOf(*job.scene.mMaterials[material], meshes) & lost);
    }
    for (const auto &words : kWords) {
        const auto count =
                std::count_if(losses.begin(), losses.end(), [&](unsigned each) { return (each & words.first) != 0; });
        if (count != 0) {
            job.warnings.push_back(message("Assimp's ", job.format, " exporter leaves out the ", words.second, " of ",
                    counted(size_t(count), "material")));
        }
    }
}

bool hasAmbientTerm(const aiLight &light) {
    return light.mType != aiLightSource_AMBIENT && !light.mColorAmbient.IsBlack();
}

bool hasVertexAlpha(const aiMesh &mesh) {
    return mesh.HasVertexColors(0) &&
            std::any_of(
                    mesh.mColors[0], mesh.mColors[0] + mesh.mNumVertices, [](auto &colour) { return colour.a < 1; });
}

} // namespace

std::string counted(size_t count, std::string_view noun) {
    return message(count, ' ', noun, count == 1 ? "" : "s");
}

void warnOfLoss(const Request &request, size_t count, std::string_view what) {
    if (count != 0) {
        request.warnings.push_back(message("Assimp's ", request.format, " exporter leaves out ", counted(count, what)));
    }
}

void warnOfUnshown(const Request &request, size_t count, std::string_view what) {
    if (count != 0) {
        request.warnings.push_back(
                message("viewers will not show ", counted(count, what), ", which glTF can only name in its extras"));
    }
}

size_t countSkyboxes(const aiScene &scene) {
    return sumOver(nodesOf(scene), [](const aiNode &node) {
        aiString type;
        return node.mMetaData != nullptr && node.mMetaData->Get(AI_METADATA_AWD_TYPE, type) &&
                        type == aiString("skybox") ?
                1U :
                0U;
    });
}

void warnIfEmpty(const aiScene &scene, const Request &request) {
    if (scene.mNumMeshes == 0) {
        request.warnings.emplace_back("the model has no meshes, so a viewer will show nothing");
    }
}

void warnOfLosses(Job &job, unsigned lost) {
    const aiScene &scene = job.scene;
    const auto check = [&](Feature feature, size_t count, const char *what) {
        warnOfLoss(job, (lost & feature) != 0 ? count : 0, what);
    };
    const auto inMeshes = [&](const auto &count) { return sumOver(meshesOf(scene), count); };
    const auto meshesWith = [&](const auto &has) { return inMeshes([&](auto &mesh) { return has(mesh) ? 1U : 0U; }); };
    check(kMorphTracks, sumOver(clipsOf(scene), [](auto &clip) { return clip.mNumMorphMeshChannels; }),
            "morph-weight track");
    check(kMorphTargets, inMeshes([](auto &mesh) { return mesh.mNumAnimMeshes; }), "morph target");
    check(kAnimations, scene.mNumAnimations, "animation");
    check(kSkins, meshesWith([](auto &mesh) { return mesh.HasBones(); }), "skin-weight set");
    check(kCameras, scene.mNumCameras, "camera");
    check(kLights, scene.mNumLights, "light");
    check(kAmbientTerms,
            sumOver(Items(scene.mLights, scene.mNumLights),
                    [](auto &light) { return hasAmbientTerm(light) ? 1U : 0U; }),
            "ambient light term");
    check(kFurtherUvSets, inMeshes([](auto &mesh) { return std::max(mesh.GetNumUVChannels(), 1U) - 1; }),
            "further UV set");
    check(kFurtherColourSets, inMeshes([](auto &mesh) { return std::max(mesh.GetNumColorChannels(), 1U) - 1; }),
            "further colour set");
    check(kUvs, meshesWith([](auto &mesh) { return mesh.HasTextureCoords(0); }), "UV set");
    check(kVertexColours, meshesWith([](auto &mesh) { return mesh.HasVertexColors(0); }), "vertex-colour set");
    check(kVertexAlpha, meshesWith(hasVertexAlpha), "vertex-alpha set");
    check(kLines, meshesWith([](auto &mesh) { return mesh.mPrimitiveTypes == aiPrimitiveType_LINE; }), "line set");
    check(kPoints, meshesWith([](auto &mesh) { return mesh.mPrimitiveTypes == aiPrimitiveType_POINT; }), "point cloud");
    warnOfLoss(job, countSkyboxes(scene), "skybox node");
    warnOfMaterialLosses(job, lost);
    warnIfEmpty(scene, job);
}

} // namespace Assimp::Legacy::Export
