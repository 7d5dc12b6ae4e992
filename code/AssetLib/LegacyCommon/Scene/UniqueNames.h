// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace Assimp::Legacy {

/**
 * Makes every name valid UTF-8, short enough for an aiString, and different from the others. The first bearer of a
 * name keeps it; a later one gets "_2", "_3" and so on, never taking a name that another already has. An empty name
 * becomes @p fallback. Tells @p onClash of each name that clashed.
 */
void makeUnique(std::vector<std::string> &names, const std::string &fallback,
        const std::function<void(const std::string &)> &onClash = {});

} // namespace Assimp::Legacy
