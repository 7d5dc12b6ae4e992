// SPDX-License-Identifier: BSD-3-Clause
#include "Entry.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Json.h"

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

namespace Assimp::Legacy::Launcher {

namespace {

constexpr unsigned kRecordFormat = 1;

using LineWriter = rapidjson::Writer<rapidjson::StringBuffer>;

// A path keeps its bytes, whether or not they are UTF-8.
void writeItem(LineWriter &json, const std::string &text) {
    json.String(text.data(), static_cast<rapidjson::SizeType>(text.size()));
}

void writeItem(LineWriter &json, const FileStamp &stamp) {
    json.StartObject();
    json.Key("path");
    writeItem(json, stamp.path);
    json.Key("size");
    json.Uint64(stamp.status.size);
    json.Key("modified");
    json.Int64(stamp.status.modified);
    json.Key("changed");
    json.Int64(stamp.status.changed);
    json.Key("crc");
    json.Uint(stamp.crc);
    json.EndObject();
}

template <typename Item>
void writeList(LineWriter &json, const char *key, const std::vector<Item> &items) {
    json.Key(key);
    json.StartArray();
    for (const Item &item : items) {
        writeItem(json, item);
    }
    json.EndArray();
}

void expectSound(bool isSound) {
    if (!isSound) {
        fail("an entry of the record is damaged");
    }
}

const rapidjson::Value &memberOf(const rapidjson::Value &object, const char *key) {
    expectSound(object.IsObject());
    const auto member = object.FindMember(key);
    expectSound(member != object.MemberEnd());
    return member->value;
}

template <typename Number>
Number numberOf(const rapidjson::Value &value) {
    expectSound(value.Is<Number>());
    return value.Get<Number>();
}

std::string textOf(const rapidjson::Value &value) {
    expectSound(value.IsString());
    return value.GetString();
}

FileStamp parseStamp(const rapidjson::Value &stamp) {
    return { textOf(memberOf(stamp, "path")),
        { numberOf<uint64_t>(memberOf(stamp, "size")), numberOf<int64_t>(memberOf(stamp, "modified")),
                numberOf<int64_t>(memberOf(stamp, "changed")) },
        numberOf<unsigned>(memberOf(stamp, "crc")) };
}

template <typename Item>
std::vector<Item> listOf(const rapidjson::Value &list, Item (&parseItem)(const rapidjson::Value &)) {
    expectSound(list.IsArray());
    std::vector<Item> items;
    items.reserve(list.Size());
    for (const rapidjson::Value &item : list.GetArray()) {
        items.push_back(parseItem(item));
    }
    return items;
}

Findings parseFindings(const rapidjson::Value &entry) {
    Findings findings = { {}, listOf(memberOf(entry, "warnings"), textOf), listOf(memberOf(entry, "notes"), textOf) };
    const rapidjson::Value &counts = memberOf(entry, "counts");
    expectSound(counts.IsObject());
    for (auto count = counts.MemberBegin(); count != counts.MemberEnd(); ++count) {
        findings.counts.emplace_back(textOf(count->name), numberOf<uint64_t>(count->value));
    }
    return findings;
}

} // namespace

std::string lineOf(const Entry &entry) {
    rapidjson::StringBuffer text;
    LineWriter json(text);
    json.StartObject();
    json.Key("format");
    json.Uint(kRecordFormat);
    json.Key("version");
    writeItem(json, entry.version);
    writeList(json, "options", entry.options);
    writeList(json, "read", entry.read);
    writeList(json, "written", entry.written);
    writeList(json, "absent", entry.absent);
    writeList(json, "sought", entry.sought);
    json.Key("surroundings");
    json.Uint(entry.surroundings);
    json.Key("counts");
    json.StartObject();
    for (const auto &[name, count] : entry.findings.counts) {
        writeItem(json, name);
        json.Uint64(count);
    }
    json.EndObject();
    writeList(json, "warnings", entry.findings.warnings);
    writeList(json, "notes", entry.findings.notes);
    json.EndObject();
    return { text.GetString(), text.GetSize() };
}

std::optional<Entry> parseEntry(std::string_view line) {
    constexpr uint64_t kMemoryMiB = 256;
    constexpr size_t kDepth = 64;
    Budget budget(kMemoryMiB, kDepth);
    rapidjson::Document json;
    parseJson(ByteView(line), budget, json);
    const auto format = numberOf<unsigned>(memberOf(json, "format"));
    if (format > kRecordFormat) {
        return std::nullopt;
    }
    expectSound(format == kRecordFormat);
    return Entry{ textOf(memberOf(json, "version")), listOf(memberOf(json, "options"), textOf),
        listOf(memberOf(json, "read"), parseStamp), listOf(memberOf(json, "written"), parseStamp),
        listOf(memberOf(json, "absent"), textOf), listOf(memberOf(json, "sought"), textOf),
        numberOf<unsigned>(memberOf(json, "surroundings")), parseFindings(json) };
}

} // namespace Assimp::Legacy::Launcher
