// SPDX-License-Identifier: BSD-3-Clause
#include "Witness.h"

#include "Process.h"
#include "Readers.h"
#include "support/Imported.h"

#include <rapidjson/document.h>
#include <rapidjson/writer.h>

#include <filesystem>
#include <stdexcept>

namespace Assimp::Legacy::Testing {

namespace {

Moments momentsIn(const rapidjson::Value &json) {
    const auto vector = [&](const char *key) {
        return Vector(json[key][0].GetDouble(), json[key][1].GetDouble(), json[key][2].GetDouble());
    };
    return { json["triangles"].GetUint(), json["area"].GetDouble(), vector("centroid"), vector("spread"),
        json["volume"].GetDouble(), vector("facing"), vector("uv") };
}

Testimony testimonyIn(const rapidjson::Value &json) {
    Testimony found;
    if (json.HasMember("error")) {
        found.error = json["error"].GetString();
        return found;
    }
    found.cameras = json["cameras"].GetDouble();
    found.lights = json["lights"].GetDouble();
    for (const auto &[key, strengths] : { std::pair{ "suns", &found.suns }, { "lamps", &found.lamps } }) {
        for (unsigned i = 0; json.HasMember(key) && i < json[key].Size(); ++i) {
            strengths->push_back(json[key][i].GetDouble());
        }
    }
    found.armatures = json["armatures"].GetDouble();
    found.morphs = json["morphs"].GetDouble();
    for (const auto &feature : json["features"].GetArray()) {
        found.features.insert(feature.GetString());
    }
    found.rest = momentsIn(json["rest"]);
    for (const auto &pose : json["poses"].GetArray()) {
        found.poses.push_back(momentsIn(pose));
    }
    return found;
}

// [[PATH, [CLIP, SECONDS]...]...]
Bytes jsonOf(const std::vector<Question> &questions) {
    rapidjson::StringBuffer text;
    rapidjson::Writer json(text);
    json.StartArray();
    for (const Question &question : questions) {
        json.StartArray();
        json.String(question.path.c_str());
        for (const Moment &moment : question.moments) {
            json.StartArray();
            json.String(moment.clip.c_str());
            json.Double(moment.seconds);
            json.EndArray();
        }
        json.EndArray();
    }
    json.EndArray();
    return bytesOf(text.GetString());
}

Words commandOf(Witness witness) {
    const std::string tests = ASSIMP_TEST_SOURCE_DIR "/test/";
    if (witness != Witness::Blender) {
        return { "node", tests + (witness == Witness::ThreeJs ? "three" : "babylon") + "/measure.js" };
    }
    return { "blender", "--background", "--factory-startup", "--threads", "1", "--python-exit-code", "1", "--python",
        tests + "blender/measure.py", "--" };
}

} // namespace

bool isInstalled(Witness witness) {
    switch (witness) {
    case Witness::ThreeJs: return hasNodeModules();
    case Witness::Babylon:
        return hasNodeModules() && std::filesystem::exists(ASSIMP_TEST_SOURCE_DIR "/test/node_modules/babylonjs");
    default: return runProgram({ "sh", "-c", "command -v blender" }).status == 0;
    }
}

std::vector<Testimony> ask(Witness witness, const std::vector<Question> &questions) {
    const TemporaryFolder folder;
    Words command = commandOf(witness);
    command.insert(command.end(), { folder.save("questions.json", jsonOf(questions)), folder.path("report.json") });
    if (const Outcome outcome = runProgram(command); outcome.status != 0) {
        throw std::runtime_error(command[0] + " failed:\n" + outcome.out + outcome.err);
    }
    const Bytes report = loadFile(folder.path("report.json"));
    rapidjson::Document json;
    if (json.Parse<rapidjson::kParseNanAndInfFlag>(std::string(report.begin(), report.end()).c_str()).HasParseError()) {
        throw std::runtime_error("the report of " + command[0] + " is not JSON");
    }
    std::vector<Testimony> answers;
    for (const auto &answer : json.GetArray()) {
        answers.push_back(testimonyIn(answer));
    }
    return answers;
}

} // namespace Assimp::Legacy::Testing
