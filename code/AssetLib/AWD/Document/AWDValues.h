// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Readers.h"

#include <optional>

namespace Assimp::Legacy::AWD {

/** Numbers in the file that come in two widths. */
template <typename Narrow, typename Wide>
class EitherArray {
public:
    EitherArray() = default;
    EitherArray(ByteView bytes, ByteOrder order, bool wide) : mBytes(bytes), mOrder(order), mWide(wide) {}

    static constexpr size_t widthOf(bool wide) { return wide ? sizeof(Wide) : sizeof(Narrow); }

    size_t size() const { return mBytes.size() / widthOf(mWide); }
    bool empty() const { return size() == 0; }

    /** Calls @p use with the PackedArray of the stored width, so that a loop over it need not ask each time. */
    template <typename Use>
    auto visit(const Use &use) const {
        return mWide ? use(PackedArray<Wide>(mBytes, mOrder)) : use(PackedArray<Narrow>(mBytes, mOrder));
    }

    Wide operator[](size_t index) const {
        return visit([index](const auto &values) { return static_cast<Wide>(values[index]); });
    }

private:
    ByteView mBytes;
    ByteOrder mOrder = ByteOrder::Little;
    bool mWide = false;
};

using Reals = EitherArray<float, double>;
using Indices = EitherArray<uint16_t, uint32_t>;

/** A view of @p values, which must outlive it. */
template <typename T>
ByteView viewOf(const std::vector<T> &values) {
    return { reinterpret_cast<const uint8_t *>(values.data()), values.size() * sizeof(T) };
}

/** One entry of a property list. Its type is not stored: the key implies the kind, and the length the width. */
class Property {
public:
    Property(uint16_t key, ByteView value, ByteOrder order) : mValue(value), mKey(key), mOrder(order) {}

    uint16_t key() const { return mKey; }
    bool isNumber() const { return mValue.size() == sizeof(float) || mValue.size() == sizeof(double); }
    bool isInteger() const { return mValue.size() == 1 || mValue.size() == 2 || mValue.size() == 4; }

    /** These two fail at a length that the kind cannot have. */
    double number() const;
    uint32_t integer() const;

    ByteView bytes() const { return mValue; }
    Reals numbers(bool wide) const { return { mValue, mOrder, wide }; }
    PackedArray<uint32_t> integers() const { return PackedArray<uint32_t>(mValue, mOrder); }

private:
    ByteView mValue;
    uint16_t mKey;
    ByteOrder mOrder;
};

/** A property list. Of a repeated key, the last counts. */
class Properties {
public:
    Properties() = default;
    explicit Properties(std::vector<Property> entries);

    const std::vector<Property> &all() const { return mEntries; }
    const Property *find(uint16_t key) const;

    std::optional<double> number(uint16_t key) const;
    std::optional<uint32_t> integer(uint16_t key) const;
    std::optional<bool> flag(uint16_t key) const;

private:
    std::vector<Property> mEntries;
};

/** Two hexadecimal digits a byte, for data of no known type. */
std::string hexadecimal(ByteView bytes);

/** Of a user attribute or a geometry stream. The specification numbers the floats differently from real files. */
enum FieldType : uint8_t {
    kInt8 = 1,
    kInt16 = 2,
    kInt32 = 3,
    kUint8 = 4,
    kUint16 = 5,
    kUint32 = 6,
    kFloat32 = 7,
    kFloat64 = 8,
    kSpecifiedFloat32 = 11,
    kSpecifiedFloat64 = 12,
    kBool = 21,
    kColour = 22,
    kAddress = 23,
    kString = 31
};

/**
 * The value of a user attribute. One number, a flag, a string or a 3D vector keeps its type; other lists of numbers
 * become text with spaces between them, and anything else hexadecimal.
 */
MetadataValue decodeAttribute(uint8_t type, ByteView value, ByteOrder order);

/** Shortens text that is too long for an aiString, and says whether it did. */
bool cutToFit(MetadataValue &value);

} // namespace Assimp::Legacy::AWD
