// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <optional>
#include <type_traits>

namespace Assimp::Legacy::Export::Gltf {

/** Text that is JSON already. */
struct RawJson {
    std::string_view text;
};

/**
 * Writes JSON as it goes. A value is a number, a flag, text, RawJson, a container of values, or a function that sets
 * the members of an object.
 */
class Json {
public:
    template <typename T>
    void add(const T &value) {
        if constexpr (std::is_same_v<T, bool>) {
            mWriter.Bool(value);
        } else if constexpr (std::is_unsigned_v<T>) {
            mWriter.Uint64(value);
        } else if constexpr (std::is_integral_v<T> || std::is_enum_v<T>) {
            mWriter.Int64(static_cast<int64_t>(value));
        } else if constexpr (std::is_floating_point_v<T>) {
            if (!mWriter.Double(value)) {
                fail("the scene holds a number that is not finite");
            }
        } else if constexpr (std::is_same_v<T, aiString>) {
            addText(value.C_Str());
        } else if constexpr (std::is_convertible_v<T, std::string_view>) {
            addText(value);
        } else if constexpr (std::is_same_v<T, RawJson>) {
            mWriter.RawValue(value.text.data(), value.text.size(), rapidjson::kObjectType);
        } else if constexpr (std::is_invocable_v<T>) {
            mWriter.StartObject();
            value();
            mWriter.EndObject();
        } else {
            mWriter.StartArray();
            for (const auto &each : value) {
                add(each);
            }
            mWriter.EndArray();
        }
    }

    template <typename T>
    void set(std::string_view key, const T &value) {
        addText(key);
        add(value);
    }

    template <typename T>
    void set(std::string_view key, const std::optional<T> &value) {
        if (value) {
            set(key, *value);
        }
    }

    template <typename T>
    void setUnlessEmpty(std::string_view key, const T &values) {
        if (!values.empty()) {
            set(key, values);
        }
    }

    /** glTF leaves out what has its default value. */
    template <typename T>
    void setUnless(const T &usual, std::string_view key, const T &value) {
        if (value != usual) {
            set(key, value);
        }
    }

    /** An array with an object for each of @p items, whose members @p setMembers sets. */
    template <typename Items, typename SetMembers>
    void setObjects(std::string_view key, const Items &items, const SetMembers &setMembers) {
        addText(key);
        mWriter.StartArray();
        for (const auto &item : items) {
            add([&] { setMembers(item); });
        }
        mWriter.EndArray();
    }

    std::string_view text() const { return { mText.GetString(), mText.GetSize() }; }

protected:
    void addText(std::string_view text) {
        if (std::any_of(text.begin(), text.end(), [](unsigned char c) { return c > INT8_MAX; })) {
            const std::string valid = toUtf8(text);
            mWriter.String(valid.data(), static_cast<rapidjson::SizeType>(valid.size()));
        } else {
            mWriter.String(text.data(), static_cast<rapidjson::SizeType>(text.size()));
        }
    }

    rapidjson::StringBuffer mText;
    rapidjson::Writer<rapidjson::StringBuffer> mWriter{ mText };
};

/** One of the arrays whose objects glTF refers to by index. */
class JsonList : public Json {
public:
    JsonList() { mWriter.StartArray(); }

    template <typename SetMembers>
    unsigned append(const SetMembers &setMembers) {
        add(setMembers);
        return mCount++;
    }

    bool empty() const { return mCount == 0; }

    /** Ends the list, and makes it a member of @p parent unless it is empty. */
    void moveTo(Json &parent, std::string_view key) {
        mWriter.EndArray();
        if (!empty()) {
            parent.set(key, RawJson{ text() });
        }
    }

private:
    unsigned mCount = 0;
};

} // namespace Assimp::Legacy::Export::Gltf
