// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPCasParser.h"

#include "ARPFields.h"
#include "AssetLib/LegacyCommon/Reading/Json.h"

namespace Assimp::Legacy::ARP {

namespace {

using JsonValue = rapidjson::Value;

/** Null if the member is absent or null. */
const JsonValue *findMember(const JsonValue &object, std::string_view key) {
    if (!object.IsObject()) {
        fail("an object with \"", key, "\" was expected");
    }
    const auto member = object.FindMember(JsonValue(rapidjson::StringRef(key.data(), key.size())));
    return member == object.MemberEnd() || member->value.IsNull() ? nullptr : &member->value;
}

std::optional<double> numberMember(const JsonValue &object, std::string_view key) {
    const JsonValue *value = findMember(object, key);
    if (value != nullptr && !value->IsNumber()) {
        fail("\"", key, "\" is not a number");
    }
    return value != nullptr ? std::optional(value->GetDouble()) : std::nullopt;
}

std::optional<std::string_view> textMember(const JsonValue &object, std::string_view key) {
    const JsonValue *value = findMember(object, key);
    if (value == nullptr) {
        return std::nullopt;
    }
    if (!value->IsString()) {
        fail("\"", key, "\" is not a string");
    }
    return std::string_view(value->GetString(), value->GetStringLength());
}

template <size_t Count>
std::optional<std::array<float, Count>> numbersMember(const JsonValue &object, std::string_view key) {
    const JsonValue *list = findMember(object, key);
    if (list == nullptr) {
        return std::nullopt;
    }
    if (!list->IsArray() || list->Size() != Count ||
            !std::all_of(list->Begin(), list->End(), [](const JsonValue &each) { return each.IsNumber(); })) {
        fail("\"", key, "\" is not a list of ", Count, " numbers");
    }
    std::array<float, Count> numbers{};
    std::transform(list->Begin(), list->End(), numbers.begin(),
            [](const JsonValue &each) { return narrowed(each.GetDouble()); });
    return numbers;
}

template <typename T>
T requiredMember(const std::optional<T> &value, const char *key) {
    if (!value) {
        fail("\"", key, "\" is missing");
    }
    return *value;
}

using JsonItemReader = void (*)(const JsonValue &, MotionBuilder &);

void readJsonItems(const JsonValue &list, const char *item, JsonItemReader read, MotionBuilder &motion) {
    readEach(item, list.Size(), [&](size_t i) { read(list.Begin()[i], motion); });
}

/** False if @p object has no such list. */
bool readJsonList(
        const JsonValue &object, const char *key, const char *item, JsonItemReader read, MotionBuilder &motion) {
    const JsonValue *list = findMember(object, key);
    if (list == nullptr) {
        return false;
    }
    if (!list->IsArray()) {
        fail("\"", key, "\" is not a list");
    }
    readJsonItems(*list, item, read, motion);
    return true;
}

void readJsonMorph(const JsonValue &morph, MotionBuilder &motion) {
    const std::string_view name = requiredMember(textMember(morph, "id4cc"), "id4cc");
    motion.addMorph(name, narrowed(requiredMember(numberMember(morph, "amount"), "amount")));
}

void readJsonBone(const JsonValue &bone, MotionBuilder &motion) {
    const std::string_view name = requiredMember(textMember(bone, "id4cc"), "id4cc");
    std::optional<aiVector3D> translation;
    if (const auto xyz = numbersMember<3>(bone, "trans")) {
        translation.emplace((*xyz)[0], (*xyz)[1], (*xyz)[2]);
    }
    std::optional<aiQuaternion> rotation;
    if (const auto xyzw = numbersMember<4>(bone, "rot")) {
        rotation.emplace((*xyzw)[3], (*xyzw)[0], (*xyzw)[1], (*xyzw)[2]);
    }
    motion.addBone(name, translation, rotation);
}

void readJsonFrame(const JsonValue &frame, MotionBuilder &motion) {
    const std::optional<double> time = numberMember(frame, "time");
    motion.beginFrame(time, numberMember(frame, "duration"));
    const bool hasMorphs = readJsonList(frame, "morphs", "morph", readJsonMorph, motion);
    if (!readJsonList(frame, "bones", "bone", readJsonBone, motion) && !hasMorphs) {
        fail(R"(it is not a CAS frame: it has neither "bones" nor "morphs")");
    }
}

void readJsonSign(const JsonValue &sign, MotionBuilder &motion) {
    motion.beginSign(textMember(sign, "gloss").value_or(kUnknownGloss));
    if (!readJsonList(sign, "frames", "frame", readJsonFrame, motion)) {
        fail("it is not a CAS sign: \"frames\" is missing");
    }
}

} // namespace

void readCasJson(std::string_view text, MotionBuilder &motion, Budget &budget) {
    rapidjson::Document document;
    parseJson(ByteView(text), budget, document);
    if (document.IsArray()) {
        readJsonItems(document, "sign", readJsonSign, motion);
    } else {
        readJsonSign(document, motion);
    }
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
