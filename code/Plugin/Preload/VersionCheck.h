// SPDX-License-Identifier: BSD-3-Clause
#pragma once

namespace Assimp::Legacy::Preload {

/**
 * Ends the process, with a message, if it holds another Assimp than this library was built for. Assimp changes the
 * layout of its structs even between patch releases, so going on would write corrupt files.
 */
void stopInAnotherAssimp();

} // namespace Assimp::Legacy::Preload
