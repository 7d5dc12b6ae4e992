// SPDX-License-Identifier: BSD-3-Clause
#include "Report.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/DefaultIOSystem.h>

#include <rapidjson/prettywriter.h>
#include <rapidjson/stringbuffer.h>

#include <map>

namespace Assimp::Legacy::Launcher {

namespace {

using JsonWriter = rapidjson::PrettyWriter<rapidjson::StringBuffer>;
using Status = Model::Status;

const std::map<Status, const char *> kStatusNames = { { Status::Converted, "converted" },
    { Status::UpToDate, "upToDate" }, { Status::Failed, "failed" }, { Status::Waiting, "interrupted" } };

void writeText(JsonWriter &json, const char *key, const std::string &text) {
    if (!text.empty()) {
        json.Key(key);
        json.String(toUtf8(text).c_str());
    }
}

void writeTexts(JsonWriter &json, const char *key, const std::vector<std::string> &texts) {
    json.Key(key);
    json.StartArray();
    for (const std::string &text : texts) {
        json.String(toUtf8(text).c_str());
    }
    json.EndArray();
}

void writeModel(JsonWriter &json, const Model &model) {
    json.StartObject();
    writeText(json, "input", model.input);
    writeText(json, "format", model.format);
    writeText(json, "status", kStatusNames.at(model.status));
    if (model.status == Status::Converted || model.status == Status::UpToDate) {
        writeText(json, "output", model.output);
    }
    if (!model.findings.counts.empty()) {
        json.Key("counts");
        json.StartObject();
        for (const auto &[name, count] : model.findings.counts) {
            json.Key(toUtf8(name).c_str());
            json.Uint64(count);
        }
        json.EndObject();
    }
    writeTexts(json, "warnings", model.findings.warnings);
    writeTexts(json, "notes", model.findings.notes);
    writeText(json, "error", model.error);
    json.EndObject();
}

} // namespace

std::string summaryOf(const Collection &collection, const std::string &outputFolder) {
    const auto ifAny = [](size_t count, const char *what) { return count != 0 ? message(", ", count, what) : ""; };
    return message(collection.count(Status::Converted), " converted into ", outputFolder,
            ifAny(collection.count(Status::UpToDate), " up to date"), ", ", collection.count(Status::Failed), " failed",
            ifAny(collection.count(Status::Waiting), " left for the next run"),
            ifAny(collection.otherFiles,
                    collection.otherFiles == 1 ? " other file passed over" : " other files passed over"),
            '\n');
}

std::string jsonReportOf(const Collection &collection) {
    rapidjson::StringBuffer text;
    JsonWriter json(text);
    json.StartObject();
    for (const auto &[status, name] : kStatusNames) {
        json.Key(name);
        json.Uint64(collection.count(status));
    }
    json.Key("otherFiles");
    json.Uint64(collection.otherFiles);
    std::vector<std::string> warnings;
    for (const Warning &warning : collection.warnings) {
        warnings.push_back(message(warning.path, ": ", warning.text));
    }
    writeTexts(json, "warnings", warnings);
    json.Key("models");
    json.StartArray();
    for (const Model &model : collection.models) {
        writeModel(json, model);
    }
    json.EndArray();
    json.EndObject();
    return std::string(text.GetString()) + '\n';
}

bool isReport(const std::string &path) {
    constexpr size_t kHeadSize = 256;
    DefaultIOSystem disk;
    return contains(readHead(disk, path, kHeadSize).view().text(), R"("upToDate":)");
}

} // namespace Assimp::Legacy::Launcher
