// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Warnings.h"
#include "AssetLib/O3D/O3DDocument.h"

#include <assimp/camera.h>

namespace Assimp::Legacy::O3D {

/** The camera that a transform's params describe, or null if they do not tag it as one. */
std::unique_ptr<aiCamera> convertCamera(const Settings &settings, Warnings &warnings);

/** Whether convertCamera() carries the param of that name over. */
bool isProjectionSetting(std::string_view name);

} // namespace Assimp::Legacy::O3D
