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
    kAllButStillMeshes = ~0U
};

/** Adds a warning for each of the @p lost features that the scene has. */
void warnOfLosses(Job &job, unsigned lost);

/** Warns that @p count of @p what, a noun in the singular, are left out; nothing if there are none. */
void warnOfLoss(const Request &request, size_t count, std::string_view what);

/** The same for what our glTF exporter can only keep under "extras". */
void warnOfUnshown(const Request &request, size_t count, std::string_view what);

/** "1 camera", "2 cameras". */
std::string counted(size_t count, std::string_view noun);

void warnIfEmpty(const aiScene &scene, const Request &request);

} // namespace Assimp::Legacy::Export
