// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDValues.h"

#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::AWD {

double Property::number() const {
    if (!isNumber()) {
        fail("property ", mKey, " should be a number of 4 or 8 bytes, but has ", mValue.size());
    }
    return numbers(mValue.size() == sizeof(double))[0];
}

uint32_t Property::integer() const {
    if (!isInteger()) {
        fail("property ", mKey, " should be an integer of 1, 2 or 4 bytes, but has ", mValue.size());
    }
    return mValue.size() == 1 ? *mValue.data() : Indices(mValue, mOrder, mValue.size() == sizeof(uint32_t))[0];
}

Properties::Properties(std::vector<Property> entries) : mEntries(std::move(entries)) {
    std::reverse(mEntries.begin(), mEntries.end());
    std::stable_sort(mEntries.begin(), mEntries.end(), [](const auto &a, const auto &b) { return a.key() < b.key(); });
    const auto sameKey = [](const Property &a, const Property &b) { return a.key() == b.key(); };
    mEntries.erase(std::unique(mEntries.begin(), mEntries.end(), sameKey), mEntries.end());
}

const Property *Properties::find(uint16_t key) const {
    const auto found = std::partition_point(
            mEntries.begin(), mEntries.end(), [key](const Property &entry) { return entry.key() < key; });
    return found != mEntries.end() && found->key() == key ? &*found : nullptr;
}

std::optional<double> Properties::number(uint16_t key) const {
    const Property *property = find(key);
    return property != nullptr ? std::optional(property->number()) : std::nullopt;
}

std::optional<uint32_t> Properties::integer(uint16_t key) const {
    const Property *property = find(key);
    return property != nullptr ? std::optional(property->integer()) : std::nullopt;
}

std::optional<bool> Properties::flag(uint16_t key) const {
    const std::optional<uint32_t> value = integer(key);
    return value ? std::optional(*value != 0) : std::nullopt;
}

std::string hexadecimal(ByteView bytes) {
    constexpr std::string_view kDigits = "0123456789abcdef";
    std::string text;
    for (const uint8_t byte : bytes) {
        text += kDigits[byte >> 4U];
        text += kDigits[byte & 15U];
    }
    return text;
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
