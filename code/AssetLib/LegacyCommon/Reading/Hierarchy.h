// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace Assimp::Legacy {

inline constexpr size_t kNoParent = SIZE_MAX;

/**
 * The indices of @p parents, as near to their own order as is possible with every parent before its children. Each
 * entry is an index or kNoParent. Fails at a cycle, naming a member of it by @p describe.
 */
std::vector<size_t> orderParentsFirst(
        const std::vector<size_t> &parents, const std::function<std::string(size_t)> &describe);

} // namespace Assimp::Legacy
