// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPNames.h"

#include <cstring>

namespace Assimp::Legacy::ARP {

std::string_view unpadded(std::string_view name) {
    name = name.substr(0, name.find('\0'));
    return name.substr(0, name.find_last_not_of(' ') + 1);
}

uint32_t NameList::idOf(std::string_view name, Budget &budget) {
    constexpr uint32_t kGoldenRatio = 0x9E3779B1;
    if (name.size() != kTagSize) {
        return findOrAdd(name, budget);
    }
    uint32_t tag = 0;
    std::memcpy(&tag, name.data(), kTagSize);
    auto &slot = mRecentTags[tag * kGoldenRatio >> (32 - kSlotBits)];
    if (!slot || slot->first != tag) {
        slot.emplace(tag, findOrAdd(name, budget));
    }
    return slot->second;
}

uint32_t NameList::findOrAdd(std::string_view name, Budget &budget) {
    constexpr size_t kEntryCost = 256;
    const auto [entry, isNew] = mIds.try_emplace(std::string(unpadded(name)), static_cast<uint32_t>(mNames.size()));
    if (isNew) {
        budget.charge(1, kEntryCost + 2 * name.size(), "the names of bones and morphs");
        mNames.push_back(entry->first);
    }
    return entry->second;
}

std::optional<uint32_t> NameIndex::find(std::string_view name) const {
    auto entry = mIndices.find(name);
    if (entry == mIndices.end()) {
        entry = mIndices.find(unpadded(name.substr(0, kTagSize)));
    }
    return entry != mIndices.end() ? std::optional(entry->second) : std::nullopt;
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
