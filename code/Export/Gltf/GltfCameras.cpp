// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Prepare/SceneEdit.h"
#include "GltfDocument.h"

#include <cmath>

namespace Assimp::Legacy::Export::Gltf {

namespace {

void setLens(Json &json, const aiCamera &camera) {
    const bool isOrthographic = camera.mOrthographicWidth != 0;
    const double aspect = camera.mAspect > 0 ? camera.mAspect : 1;
    const double farPlane = std::max(camera.mClipPlaneFar, std::numeric_limits<float>::epsilon());
    // glTF has no near plane behind the camera, and for a perspective none at it.
    constexpr double kDepthRange = 1e6;
    const double nearest = isOrthographic ? 0 : farPlane / kDepthRange;
    const double nearPlane =
            camera.mClipPlaneNear > 0 && camera.mClipPlaneNear < farPlane ? camera.mClipPlaneNear : nearest;
    const char *type = isOrthographic ? "orthographic" : "perspective";
    json.set("type", type);
    json.set(type, [&] {
        if (isOrthographic) {
            json.set("xmag", std::abs(camera.mOrthographicWidth));
            json.set("ymag", std::abs(camera.mOrthographicWidth) / aspect);
        } else {
            constexpr double kNarrowest = 1e-6;
            json.set("yfov",
                    std::max(2 * std::atan(std::abs(std::tan(camera.mHorizontalFOV / 2)) / aspect), kNarrowest));
            json.set("aspectRatio", camera.mAspect > 0 ? std::optional(aspect) : std::nullopt);
        }
        json.set("znear", nearPlane);
        json.set("zfar", farPlane);
    });
}

} // namespace

void writeCameras(Document &document) {
    JsonList cameras;
    for (const aiCamera *camera : Items(document.scene.mCameras, document.scene.mNumCameras)) {
        const unsigned node = document.tree.holderOf(
                camera->mName, frameLooking(camera->mPosition, camera->mLookAt, camera->mUp), &Node::camera, "_camera");
        document.tree[node].camera = cameras.append([&] {
            cameras.set("name", camera->mName);
            setLens(cameras, *camera);
        });
    }
    cameras.moveTo(document.root, "cameras");
}

} // namespace Assimp::Legacy::Export::Gltf
