// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Job.h"

namespace Assimp::Legacy::Export {

/** What an exporter may be unable to write. */
enum Feature : unsigned {
    kMorphTracks = 1U << 0U,
    kMorphTargets = 1U << 1U,
    kAnimations = 1U << 2U,
    kSkins = 1U << 3U,
    kCameras = 1U << 4U,
    kLights = 1U << 5U,
    kFurtherUvSets = 1U << 6U,
    kFurtherColourSets = 1U << 7U,
    kUvs = 1U << 8U,
    kVertexColours = 1U << 9U,
    kVertexAlpha = 1U << 10U,
    kLines = 1U << 11U,
    kPoints = 1U << 12U,
    kMaterials = 1U << 13U,
    kTextures = 1U << 14U,
    kTwoSidedness = 1U << 15U,
    kUnlitShading = 1U << 16U,
    kReflectivity = 1U << 17U,
    kImageAlpha = 1U << 18U,
    kAlphaCutoff = 1U << 19U,
    kAdditiveBlending = 1U << 20U,
    kTint = 1U << 21U,
    kClampedWrap = 1U << 22U,
    kMirroredWrap = 1U << 23U,
    kNearestFilter = 1U << 24U,
    kChoiceOfUvSet = 1U << 25U,
    kAmbientTerms = 1U << 26U,

    kAllButStillMeshes = kMorphTracks | kMorphTargets | kAnimations | kSkins | kCameras | kLights,
    kFinerPointsOfMaterials = kTwoSidedness | kUnlitShading | kReflectivity | kImageAlpha | kAlphaCutoff |
            kAdditiveBlending | kClampedWrap | kMirroredWrap | kNearestFilter | kChoiceOfUvSet
};

/** Adds a warning for each of the @p lost features that the scene has. */
void warnOfLosses(Job &job, unsigned lost);

/** Warns that @p count of @p what, a noun in the singular, are left out; nothing if there are none. */
void warnOfLoss(const Request &request, size_t count, std::string_view what);

/** The same for what our glTF exporter can only keep under "extras". */
void warnOfUnshown(const Request &request, size_t count, std::string_view what);

/** "1 camera", "2 cameras". */
std::string counted(size_t count, std::string_view noun);

size_t countSkyboxes(const aiScene &scene);

void warnIfEmpty(const aiScene &scene, const Request &request);

} // namespace Assimp::Legacy::Export
