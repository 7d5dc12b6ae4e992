// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace Assimp::Legacy::ARP {

/** The players know bones and morphs by this many characters, and much of the format stores no more. */
inline constexpr size_t kTagSize = 4;

/** A name without the NULs or spaces that pad it. */
std::string_view unpadded(std::string_view name);

/** Numbers the distinct names that links or frames use, so that each has to be looked up in the avatar only once. */
class NameList {
public:
    uint32_t idOf(std::string_view name, Budget &budget);

    const std::vector<std::string> &names() const { return mNames; }

private:
    static constexpr unsigned kSlotBits = 7;

    uint32_t findOrAdd(std::string_view name, Budget &budget);

    /** Tags with their numbers, by hash. Files repeat a few thousands of times, and this spares them the map. */
    std::array<std::optional<std::pair<uint32_t, uint32_t>>, 1U << kSlotBits> mRecentTags;
    std::vector<std::string> mNames;
    std::unordered_map<std::string, uint32_t> mIds;
};

/** Finds a bone or morph by its whole name, or failing that by its tag. The first bearer of either wins. */
class NameIndex {
public:
    NameIndex() = default;

    /** @p items have a `name`, whose characters must outlive the index. */
    template <typename Item>
    explicit NameIndex(const std::vector<Item> &items) {
        mIndices.reserve(items.size());
        for (const size_t length : { std::string_view::npos, kTagSize }) {
            for (uint32_t i = 0; i < items.size(); ++i) {
                mIndices.try_emplace(unpadded(items[i].name.substr(0, length)), i);
            }
        }
    }

    std::optional<uint32_t> find(std::string_view name) const;

private:
    std::unordered_map<std::string_view, uint32_t> mIndices;
};

} // namespace Assimp::Legacy::ARP
