// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDValues.h"

#include <iomanip>

namespace Assimp::Legacy::AWD {

namespace {

constexpr size_t kMaxValueText = sizeof(aiString::data) - 1;

// How many numbers a vector or matrix type holds; 0 for other types.
size_t componentsOf(uint8_t type) {
    constexpr std::array<size_t, 4> kMatrixSizes = { 6, 9, 12, 16 };
    if (type >= 41 && type <= 43) {
        return type - 39U;
    }
    if ((type >= 44 && type <= 47) || (type >= 51 && type <= 54)) {
        return kMatrixSizes[type - (type < 51 ? 44U : 51U)];
    }
    return 0;
}

class AttributeDecoder {
public:
    AttributeDecoder(ByteView value, ByteOrder order) : mValue(value), mOrder(order) {}

    MetadataValue decode(uint8_t type) const {
        switch (type) {
        case kInt8: return numbers<int8_t, int32_t>();
        case kInt16: return numbers<int16_t, int32_t>();
        case kInt32: return numbers<int32_t, int32_t>();
        case kUint8: return numbers<uint8_t, int32_t>();
        case kUint16: return numbers<uint16_t, int32_t>();
        case kUint32:
        case kColour:
        case kAddress: return numbers<uint32_t, uint64_t>();
        case kFloat32:
        case kSpecifiedFloat32: return numbers<float, float>();
        case kFloat64:
        case kSpecifiedFloat64: return numbers<double, double>();
        case kBool: return numbers<uint8_t, bool>();
        case kString: return toUtf8(mValue.text());
        default: return componentsOf(type) != 0 ? vectors(componentsOf(type)) : rawBytes();
        }
    }

private:
    template <typename Stored, typename Kept>
    MetadataValue numbers() const {
        const PackedArray<Stored> values(mValue, mOrder);
        if (mValue.size() % sizeof(Stored) != 0) {
            return rawBytes();
        }
        if (values.size() == 1) {
            return static_cast<Kept>(values[0]);
        }
        std::string text;
        for (size_t i = 0; i < values.size() && text.size() <= kMaxValueText; ++i) {
            text += message(std::setprecision(std::numeric_limits<Kept>::max_digits10), i == 0 ? "" : " ",
                    static_cast<Kept>(values[i]));
        }
        return text;
    }

    MetadataValue vectors(size_t components) const {
        const bool wide = mValue.size() == components * sizeof(double);
        const Reals values(mValue, mOrder, wide);
        if (components == 3 && values.size() == 3) {
            return aiVector3D(ai_real(values[0]), ai_real(values[1]), ai_real(values[2]));
        }
        return wide ? numbers<double, double>() : numbers<float, float>();
    }

    MetadataValue rawBytes() const { return hexadecimal({ mValue.data(), std::min(mValue.size(), kMaxValueText) }); }

    ByteView mValue;
    ByteOrder mOrder;
};

} // namespace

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

MetadataValue decodeAttribute(uint8_t type, ByteView value, ByteOrder order) {
    return AttributeDecoder(value, order).decode(type);
}

bool cutToFit(MetadataValue &value) {
    auto *text = std::get_if<std::string>(&value);
    if (text == nullptr || text->size() <= kMaxValueText) {
        return false;
    }
    *text = toUtf8(*text, kMaxValueText);
    text->shrink_to_fit();
    return true;
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
