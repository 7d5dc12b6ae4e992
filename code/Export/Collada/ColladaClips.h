// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

namespace Assimp::Legacy::Export {

/** Lays all clips, which are in seconds, end to end in one, and says in a warning where each starts. */
void joinClips(Job &job);

} // namespace Assimp::Legacy::Export
