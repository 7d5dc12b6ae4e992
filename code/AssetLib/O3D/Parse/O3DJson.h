// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Json.h"
#include "AssetLib/O3D/Maths/O3DMatrices.h"

namespace Assimp::Legacy::O3D {

/** A JSON value that may be absent or null, with the name that errors call it by. Reading it checks its type. */
class JsonValue {
public:
    JsonValue() = default;
    JsonValue(const rapidjson::Value &value, std::string_view name) :
            mValue(value.IsNull() ? nullptr : &value), mName(name) {}

    explicit operator bool() const { return mValue != nullptr; }
    std::string_view name() const { return mName; }
    JsonValue renamed(std::string_view name) const {
        JsonValue copy = *this;
        copy.mName = name;
        return copy;
    }

    bool isFlag() const { return mValue != nullptr && mValue->IsBool(); }
    bool isText() const { return mValue != nullptr && mValue->IsString(); }
    bool isList() const { return mValue != nullptr && mValue->IsArray(); }
    bool isObject() const { return mValue != nullptr && mValue->IsObject(); }

    // An absent object or list counts as empty.
    JsonValue operator[](std::string_view key) const {
        for (size_t i = 0, count = memberCount(); i < count; ++i) {
            if (const JsonValue each = member(i); each.mName == key) {
                return each;
            }
        }
        return JsonValue().renamed(key);
    }

    size_t memberCount() const {
        if (mValue != nullptr && !mValue->IsObject()) {
            failType("a JSON object");
        }
        return mValue == nullptr ? 0 : mValue->MemberCount();
    }

    JsonValue member(size_t index) const {
        const auto found = mValue->MemberBegin() + static_cast<std::ptrdiff_t>(index);
        return JsonValue(found->value, viewOf(found->name));
    }

    size_t size() const {
        if (mValue != nullptr && !mValue->IsArray()) {
            failType("a list");
        }
        return mValue == nullptr ? 0 : mValue->Size();
    }

    JsonValue item(size_t index) const { return JsonValue(mValue->Begin()[index], mName); }

    bool flag() const;
    double number() const;
    uint32_t whole() const;
    uint32_t whole(uint32_t fallback, uint32_t highest = UINT32_MAX) const;
    /** Empty if absent. */
    std::string_view text() const;
    /** The id in `{"ref": id}`, or a bare one. */
    uint32_t id() const;

    /** Flattens a number, a vector or a matrix into @p out. Returns how many numbers it has, or 0 if it is none. */
    size_t numbers(Matrix4 &out) const;
    /** Fails unless it has @p count numbers. */
    Matrix4 exactly(size_t count) const;

private:
    static std::string_view viewOf(const rapidjson::Value &text) {
        return { text.GetString(), text.GetStringLength() };
    }
    [[noreturn]] void failType(std::string_view expected) const;

    const rapidjson::Value *mValue = nullptr;
    std::string_view mName;
};

/** "a number", "a list of 3 numbers" or "a matrix". */
std::string describeWidth(size_t count);

} // namespace Assimp::Legacy::O3D
