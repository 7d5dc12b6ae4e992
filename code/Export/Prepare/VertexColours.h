// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

namespace Assimp::Legacy::Export {

/** Removes, with a warning, the vertex colours that the model's own player did not draw. */
void dropUndrawnColours(Job &job);

/** For a format with one list of vertices: every mesh gets @p sets colour sets, white if new, within 0 to 1. */
void evenOutColours(aiScene &scene, unsigned sets);

} // namespace Assimp::Legacy::Export
