// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"
#include "FbxRecords.h"

namespace Assimp::Legacy::Export::Fbx {

/** Makes the materials and their images what Blender and Maya take them for. */
void prepareMaterials(Job &job);

/** Adds what every version of Assimp leaves out: emission, the strength of the highlight, and clamping. */
void completeMaterials(File &file, const aiScene &scene);

} // namespace Assimp::Legacy::Export::Fbx
