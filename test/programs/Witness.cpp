// SPDX-License-Identifier: BSD-3-Clause
#include "Witness.h"

#include "Process.h"

#include <rapidjson/document.h>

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
    Testimony found = { json["cameras"].GetDouble(), json["lights"].GetDouble(), json["morphs"].GetDouble(),
        momentsIn(json["rest"]), {} };
    for (const auto &pose : json["poses"].GetArray()) {
        found.poses.push_back(momentsIn(pose));
    }
    return found;
}

} // namespace

Testimony measureInThreeJs(const std::string &path, const std::vector<Moment> &moments) {
    Words command = { "node", ASSIMP_TEST_SOURCE_DIR "/test/three/measure.js", path };
    for (const Moment &moment : moments) {
        command.insert(command.end(), { moment.clip, std::to_string(moment.seconds) });
    }
    const Outcome outcome = runProgram(command);
    rapidjson::Document json;
    if (outcome.status != 0 || json.Parse(outcome.out.c_str()).HasParseError()) {
        throw std::runtime_error("three.js cannot measure " + path + ":\n" + outcome.out + outcome.err);
    }
    return testimonyIn(json);
}

} // namespace Assimp::Legacy::Testing
