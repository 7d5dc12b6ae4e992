// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace Assimp::Legacy::Launcher {

/**
 * The outputs' names for the models of one folder. bear.awd gives bear.glb; failing that bear.awd.glb, and then
 * bear.awd-2.glb. No two clash, in any letter case, nor do the buffers, material files and images beside them.
 *
 * @param isReserved Tells of a file name that must not be written.
 */
std::vector<std::string> nameOutputs(const std::vector<std::string> &models, const std::string &extension,
        const std::function<bool(const std::string &)> &isReserved);

} // namespace Assimp::Legacy::Launcher
