// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

namespace Assimp::Legacy::Export {

/**
 * Replaces each material by a metallic-roughness one with its images embedded. Given a specular colour, Assimp's
 * exporter would write the specular-glossiness extension, which current viewers have dropped.
 */
void convertMaterialsForGltf(Job &job);

} // namespace Assimp::Legacy::Export
