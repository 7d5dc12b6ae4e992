// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>

namespace Assimp::Legacy::Export {

/**
 * Assimp 5.2.5 writes binary FBX that not even Assimp reads: it leaves out the empty record that ends each list of
 * children. It also gives morph shapes the wrong class, and connects scaling curves to a property that does not exist.
 * This mends all three, and returns a sound file, or one in text, as it is.
 */
std::string repairFbx(const std::string &file);

} // namespace Assimp::Legacy::Export
