// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DJson.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <cfloat>
#include <cmath>

namespace Assimp::Legacy::O3D {

namespace {

// Returns how many there were, or 0 if anything else is in the list.
size_t copyNumbers(const rapidjson::Value &list, double *out, size_t room) {
    if (!list.IsArray() || list.Size() > room) {
        return 0;
    }
    for (const rapidjson::Value &item : list.GetArray()) {
        if (!item.IsNumber()) {
            return 0;
        }
        *out++ = item.GetDouble();
    }
    return list.Size();
}

} // namespace

bool JsonValue::flag() const {
    if (!isFlag()) {
        failType("true or false");
    }
    return mValue->GetBool();
}

double JsonValue::number() const {
    if (mValue == nullptr || !mValue->IsNumber()) {
        failType("a number");
    }
    return mValue->GetDouble();
}

uint32_t JsonValue::whole() const {
    if (mValue != nullptr && mValue->IsUint()) {
        return mValue->GetUint();
    }
    // Some programs write every number with a decimal point.
    const double value = mValue != nullptr && mValue->IsNumber() ? mValue->GetDouble() : -1;
    if (!(value >= 0 && value <= UINT32_MAX) || value != std::floor(value)) {
        failType("a whole number from 0 to 4294967295");
    }
    return static_cast<uint32_t>(value);
}

uint32_t JsonValue::whole(uint32_t fallback, uint32_t highest) const {
    const uint32_t value = mValue == nullptr ? fallback : whole();
    if (value > highest) {
        failType(message("at most ", highest, ", not ", value));
    }
    return value;
}

std::string_view JsonValue::text() const {
    if (mValue != nullptr && !mValue->IsString()) {
        failType("a string");
    }
    return mValue == nullptr ? "" : viewOf(*mValue);
}

uint32_t JsonValue::id() const {
    // Any number of params can be bound to one reference, and each searches it.
    constexpr size_t kMaxReferenceMembers = 16;
    if (isObject() && memberCount() > kMaxReferenceMembers) {
        failType(R"(a reference, such as {"ref": 2})");
    }
    return isObject() ? (*this)["ref"].renamed(mName).whole() : whole();
}

size_t JsonValue::numbers(Matrix4 &out) const {
    if (mValue != nullptr && mValue->IsNumber()) {
        out[0] = mValue->GetDouble();
        return 1;
    }
    if (!isList()) {
        return 0;
    }
    if (mValue->Size() != 4 || !mValue->Begin()->IsArray()) {
        return copyNumbers(*mValue, out.data(), out.size());
    }
    for (size_t column = 0; column < 4; ++column) {
        if (copyNumbers(mValue->Begin()[column], &out[4 * column], 4) != 4) {
            return 0;
        }
    }
    return out.size();
}

Matrix4 JsonValue::exactly(size_t count) const {
    Matrix4 out{};
    if (numbers(out) != count) {
        failType(describeWidth(count));
    }
    return out;
}

void JsonValue::failType(std::string_view expected) const {
    fail(inQuotes(mName), mValue == nullptr ? " is missing; it must be " : " must be ", expected);
}

std::string describeWidth(size_t count) {
    return count == 1 ? "a number" : (count == 16 ? "a matrix" : message("a list of ", count, " numbers"));
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
