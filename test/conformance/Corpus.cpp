// SPDX-License-Identifier: BSD-3-Clause
#include "Corpus.h"

#include <rapidjson/document.h>

#include <cctype>
#include <cstdlib>

namespace Assimp::Legacy::Testing {

namespace {

using Json = rapidjson::Value;

std::optional<double> numberIn(const Json &object, const char *key) {
    return object.HasMember(key) ? std::optional(object[key].GetDouble()) : std::nullopt;
}

std::optional<std::string> textIn(const Json &object, const char *key) {
    if (!object.HasMember(key) || !object[key].IsString()) {
        return std::nullopt;
    }
    return object[key].GetString();
}

std::optional<Vector> vectorIn(const Json &object, const char *key) {
    if (!object.HasMember(key)) {
        return std::nullopt;
    }
    const Json &list = object[key];
    return Vector(list[0].GetDouble(), list[1].GetDouble(), list.Size() > 2 ? list[2].GetDouble() : 0);
}

ExpectedMoments readMoments(const Json &json) {
    return { textIn(json, "clip"), numberIn(json, "time").value_or(0), numberIn(json, "tolerance"),
        numberIn(json, "area"), numberIn(json, "volume"), vectorIn(json, "centroid"), vectorIn(json, "spread"),
        vectorIn(json, "facing"), vectorIn(json, "uv") };
}

Case readCase(const Json &json) {
    Case entry;
    entry.file = json["file"].GetString();
    entry.animations = textIn(json, "animations");
    entry.refuse = textIn(json, "refuse");
    entry.cameras = numberIn(json, "cameras");
    entry.lights = numberIn(json, "lights");
    entry.triangles = numberIn(json, "triangles");
    entry.morphs = numberIn(json, "morphs");
    entry.tolerance = numberIn(json, "tolerance").value_or(entry.tolerance);
    entry.vertexClips = json.HasMember("vertex_clips") && json["vertex_clips"].GetBool();
    if (json.HasMember("colours")) {
        for (const auto &colour : json["colours"].GetObject()) {
            entry.colours[colour.name.GetString()] = *vectorIn(json["colours"], colour.name.GetString());
        }
    }
    if (json.HasMember("rest")) {
        entry.rest = readMoments(json["rest"]);
    }
    if (json.HasMember("poses")) {
        for (const Json &pose : json["poses"].GetArray()) {
            entry.poses.push_back(readMoments(pose));
        }
    }
    return entry;
}

std::vector<Case> readCases() {
    std::vector<Case> cases;
    if (corpusFolder().empty()) {
        return cases;
    }
    const Bytes text = loadFile(corpusFolder() + "cases.json");
    rapidjson::Document json;
    if (json.Parse(reinterpret_cast<const char *>(text.data()), text.size()).HasParseError()) {
        throw std::runtime_error("cases.json is not valid JSON");
    }
    const auto importer = newImporter();
    for (const Json &each : json.GetArray()) {
        Case entry = readCase(each);
        // Each format's files are in a folder named after its extension.
        if (importer->IsExtensionSupported(entry.file.substr(0, entry.file.find('/')))) {
            cases.push_back(std::move(entry));
        }
    }
    return cases;
}

void expectVector(const char *name, const Vector &actual, const std::optional<Vector> &expected, double allowed) {
    if (expected) {
        EXPECT_THAT(actual, IsWithin(allowed, *expected)) << name;
    }
}

} // namespace

std::string Case::path() const {
    return corpusFolder() + file;
}

Settings Case::settings() const {
    return animations ? Settings{ { "IMPORT_ARP_ANIMATIONS", corpusFolder() + *animations } } : Settings{};
}

std::ostream &operator<<(std::ostream &out, const Case &entry) {
    return out << entry.file;
}

std::string corpusFolder() {
    const char *folder = std::getenv("ASSIMP_LEGACY_CORPUS");
    return folder == nullptr || *folder == '\0' ? "" : std::string(folder) + "/";
}

const std::vector<Case> &corpusCases() {
    static const std::vector<Case> cases = readCases();
    return cases;
}

std::string caseName(const ::testing::TestParamInfo<Case> &info) {
    const std::string &file = info.param.file;
    std::string name = file.substr(0, file.find('/') + 1) + std::to_string(info.index) + file.substr(file.rfind('/'));
    std::replace_if(
            name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
    return name;
}

const aiAnimation &animationOf(const aiScene &scene, const ExpectedMoments &pose) {
    for (unsigned i = 0; i < scene.mNumAnimations; ++i) {
        if (!pose.clip || *pose.clip == scene.mAnimations[i]->mName.C_Str()) {
            return *scene.mAnimations[i];
        }
    }
    throw std::runtime_error("no animation " + pose.clip.value_or("at all"));
}

void expectMoments(const Moments &actual, const ExpectedMoments &expected, double tolerance) {
    const double area = expected.area.value_or(actual.area);
    const double size = expected.spread.value_or(actual.spread).Length();
    EXPECT_NEAR(actual.area, area, tolerance * area);
    EXPECT_NEAR(actual.volume, expected.volume.value_or(actual.volume), tolerance * area * size / 3);
    expectVector("centroid", actual.centroid, expected.centroid, tolerance * size);
    expectVector("spread", actual.spread, expected.spread, tolerance * size);
    expectVector("facing", actual.facing, expected.facing, tolerance);
    expectVector("uv", actual.uv, expected.uv, tolerance);
}

} // namespace Assimp::Legacy::Testing
