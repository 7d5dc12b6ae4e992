// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

namespace Assimp::Legacy::Export {

/** Removes, with a warning, the vertex colours that the model's own player did not draw. */
void dropUndrawnColours(Job &job);

} // namespace Assimp::Legacy::Export
