// SPDX-License-Identifier: BSD-3-Clause
#pragma once

namespace Assimp::Legacy::Launcher {

/** Adds the preload library to LD_PRELOAD, after what is there already. Fails if the library cannot be found. */
void enablePreloading();

} // namespace Assimp::Legacy::Launcher
