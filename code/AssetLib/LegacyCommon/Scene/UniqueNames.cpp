// SPDX-License-Identifier: BSD-3-Clause
#include "UniqueNames.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <unordered_map>

namespace Assimp::Legacy {

void makeUnique(std::vector<std::string> &names, const std::string &fallback,
        const std::function<void(const std::string &)> &onClash) {
    constexpr size_t kMaxNameBytes = sizeof(aiString::data) - 1;
    constexpr size_t kMaxSuffixBytes = 12;

    // Every name in use, with the last suffix given to its namesakes. The keys are views of the names that stay.
    std::unordered_map<std::string_view, size_t> lastSuffix;
    lastSuffix.reserve(names.size());
    std::vector<size_t> toRename;
    for (size_t i = 0; i < names.size(); ++i) {
        names[i] = toUtf8(names[i], kMaxNameBytes);
        if (names[i].empty() || !lastSuffix.try_emplace(names[i], 1).second) {
            toRename.push_back(i);
        }
    }
    for (const size_t i : toRename) {
        if (names[i].empty()) {
            names[i] = fallback;
            if (lastSuffix.try_emplace(names[i], 1).second) {
                continue;
            }
        } else if (onClash) {
            onClash(names[i]);
        }
        size_t &suffix = lastSuffix.at(names[i]);
        const std::string stem = toUtf8(names[i], kMaxNameBytes - kMaxSuffixBytes) + '_';
        do {
            names[i] = stem + std::to_string(++suffix);
        } while (!lastSuffix.try_emplace(names[i], 1).second);
    }
}

} // namespace Assimp::Legacy
