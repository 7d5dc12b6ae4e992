// SPDX-License-Identifier: BSD-3-Clause
#pragma once

namespace Assimp::Legacy::Launcher {

/**
 * Adds the preload library to LD_PRELOAD, after what is there already. Fails if the library cannot be found.
 * @param withAssimp Adds our Assimp too, for its own tool, which outside the system's folders may not find it.
 */
void enablePreloading(bool withAssimp);

} // namespace Assimp::Legacy::Launcher
