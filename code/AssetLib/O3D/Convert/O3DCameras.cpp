// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DConverter.h"

namespace Assimp::Legacy::O3D {

namespace {

bool hasCameraTag(const Settings &settings) {
    const auto *list = findSetting<std::string>(settings, "collada.tags");
    const std::vector<std::string> tags = splitList(list != nullptr ? lowerCase(*list) : "", ',');
    return std::find(tags.begin(), tags.end(), "camera") != tags.end();
}

} // namespace

std::unique_ptr<aiCamera> convertCamera(const Transform &transform, Warnings &warnings) {
    const Settings &settings = transform.settings;
    if (!hasCameraTag(settings)) {
        return nullptr;
    }
    const auto positive = [&](const char *name, float fallback) {
        const float value = numberSetting(settings, name, fallback);
        return value > 0 ? value : fallback;
    };
    auto camera = std::make_unique<aiCamera>();
    camera->mLookAt = aiVector3D(0, 0, -1);
    const float nearPlane = numberSetting(settings, "collada.projectionNearZ", camera->mClipPlaneNear);
    const float farPlane = numberSetting(settings, "collada.projectionFarZ", camera->mClipPlaneFar);
    if (nearPlane < farPlane) {
        camera->mClipPlaneNear = nearPlane;
        camera->mClipPlaneFar = farPlane;
    } else {
        warnings.addFor(transform.name,
                "a camera whose far plane is not beyond its near plane was given Assimp's default planes");
    }
    camera->mAspect = positive("collada.projectionAspectRatio", 1);
    const auto *type = findSetting<std::string>(settings, "collada.projectionType");
    if (type != nullptr && *type == "orthographic") {
        // The stored aspect is upside down in some files, so it serves only where a magnification is missing.
        const float halfWidth =
                positive("collada.projectionMagX", positive("collada.projectionMagY", 1) * camera->mAspect);
        camera->mAspect = halfWidth / positive("collada.projectionMagY", halfWidth / camera->mAspect);
        camera->mOrthographicWidth = halfWidth;
        camera->mHorizontalFOV = 0;
    } else {
        camera->mHorizontalFOV = horizontalFov(positive("collada.perspectiveFovY", 45), camera->mAspect);
    }
    return camera;
}

// A camera is held level and upright: its own X has no part along the up axis, and its own Y has some.
std::string upAxisOfCameras(const Document &document, const std::vector<aiMatrix4x4> &worlds) {
    constexpr auto kLevel = ai_real(0.005);
    bool saysY = false;
    bool saysZ = false;
    for (size_t i = 0; i < worlds.size(); ++i) {
        aiVector3D right(worlds[i].a1, worlds[i].b1, worlds[i].c1);
        aiVector3D up(worlds[i].a2, worlds[i].b2, worlds[i].c2);
        if (hasCameraTag(document.transforms[i].settings) && normalise(right) && normalise(up)) {
            const bool levelInY = std::abs(right.y) < kLevel;
            const bool levelInZ = std::abs(right.z) < kLevel;
            saysY |= levelInY && !levelInZ && up.y > kLevel;
            saysZ |= levelInZ && !levelInY && up.z > kLevel;
        }
    }
    return saysY == saysZ ? "" : (saysY ? "y" : "z");
}

bool isProjectionSetting(std::string_view name) {
    return name.rfind("collada.projection", 0) == 0 || name == "collada.perspectiveFovY";
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
