// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Warnings.h"
#include "AssetLib/O3D/O3DDocument.h"

#include <assimp/camera.h>

namespace Assimp::Legacy::O3D {

/** The camera that a transform's params describe, or null if they do not tag it as one. */
std::unique_ptr<aiCamera> convertCamera(const Transform &transform, Warnings &warnings);

/** Whether convertCamera() carries the param of that name over. */
bool isProjectionSetting(std::string_view name);

/**
 * "y" or "z" if the cameras agree that it is up, or else nothing.
 * @param worlds The world matrix of each transform.
 */
std::string upAxisOfCameras(const Document &document, const std::vector<aiMatrix4x4> &worlds);

} // namespace Assimp::Legacy::O3D
