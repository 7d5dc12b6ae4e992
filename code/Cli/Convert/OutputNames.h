// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace Assimp::Legacy::Launcher {

/** A file that an earlier run wrote into the same folder. */
struct EarlierOutput {
    std::string name;
    /** The number of its model, if that is one of those to be named. */
    std::optional<size_t> model;
};

/**
 * The outputs' names for the models of one folder. bear.awd gives bear.glb; failing that bear.awd.glb, and then
 * bear.awd-2.glb. No two clash, in any letter case, nor do the buffers, material files and images beside them.
 * A model keeps the name that it had, and gets none that another has.
 *
 * @param isReserved Tells of a file name that must not be written.
 */
std::vector<std::string> nameOutputs(const std::vector<std::string> &models, const std::string &extension,
        const std::vector<EarlierOutput> &earlier, const std::function<bool(const std::string &)> &isReserved);

} // namespace Assimp::Legacy::Launcher
