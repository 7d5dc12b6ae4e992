// SPDX-License-Identifier: BSD-3-Clause
#include "Losses.h"

#include "Export/Prepare/SceneEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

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
    check(kMorphTracks, sumOver(clipsOf(scene), [](auto &clip) { return clip.mNumMorphMeshChannels; }),
            "morph-weight track");
    check(kMorphTargets, inMeshes([](auto &mesh) { return mesh.mNumAnimMeshes; }), "morph target");
    check(kAnimations, scene.mNumAnimations, "animation");
    check(kSkins, inMeshes([](auto &mesh) { return mesh.HasBones() ? 1U : 0U; }), "skin-weight set");
    check(kCameras, scene.mNumCameras, "camera");
    check(kLights, scene.mNumLights, "light");
    check(kFurtherUvSets, inMeshes([](auto &mesh) { return std::max(mesh.GetNumUVChannels(), 1U) - 1; }),
            "further UV set");
    check(kFurtherColourSets, inMeshes([](auto &mesh) { return std::max(mesh.GetNumColorChannels(), 1U) - 1; }),
            "further colour set");
    warnIfEmpty(scene, job);
}

} // namespace Assimp::Legacy::Export
