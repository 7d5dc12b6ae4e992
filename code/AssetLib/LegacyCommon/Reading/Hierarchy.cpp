// SPDX-License-Identifier: BSD-3-Clause
#include "Hierarchy.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <algorithm>

namespace Assimp::Legacy {

std::vector<size_t> orderParentsFirst(
        const std::vector<size_t> &parents, const std::function<std::string(size_t)> &describe) {
    std::vector<size_t> order;
    order.reserve(parents.size());
    std::vector<size_t> reachedFrom(parents.size(), kNoParent);
    for (size_t start = 0; start < parents.size(); ++start) {
        const auto chainBegin = static_cast<std::ptrdiff_t>(order.size());
        size_t item = start;
        for (; item != kNoParent && reachedFrom[item] == kNoParent; item = parents[item]) {
            reachedFrom[item] = start;
            order.push_back(item);
        }
        if (item != kNoParent && reachedFrom[item] == start) {
            fail(describe(item), " is its own ancestor: the parents form a cycle");
        }
        std::reverse(order.begin() + chainBegin, order.end());
    }
    return order;
}

} // namespace Assimp::Legacy
