// SPDX-License-Identifier: BSD-3-Clause
#include "ARPWriter.h"

#include <cmath>
#include <locale>
#include <map>
#include <sstream>

namespace Assimp::Legacy::Testing::Arp {

namespace {

/** Six decimals, as in real files, without the zeros at the end. */
std::string casNumber(double value) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text.precision(12);
    text << std::round(value * 1e6) / 1e6 + 0.0;
    return text.str();
}

template <typename Items, typename Write>
std::string jsonList(const Items &items, const Write &write, const char *separator = ",") {
    std::string text;
    for (const auto &item : items) {
        text += (text.empty() ? "" : separator) + write(item);
    }
    return '[' + text + ']';
}

std::string jsonOfBone(const BonePose &pose) {
    const Vector &t = pose.translation;
    const Quaternion &q = pose.rotation;
    return R"({"id4cc":")" + pose.bone + R"(","trans":)" + jsonList(std::array{ t.x, t.y, t.z }, casNumber) +
            R"(,"rot":)" + jsonList(std::array{ q.x, q.y, q.z, q.w }, casNumber) + '}';
}

std::string jsonOfMorph(const std::pair<std::string, double> &morph) {
    return R"({"id4cc":")" + morph.first + R"(","amount":)" + casNumber(morph.second) + '}';
}

std::string jsonOfFrame(const Frame &frame) {
    return R"({"time":)" + casNumber(frame.time) + R"(,"duration":40,"morphs":)" + jsonList(frame.morphs, jsonOfMorph) +
            R"(,"bones":)" + jsonList(frame.bones, jsonOfBone) + '}';
}

std::string xmlAttribute(const char *name, const std::string &value) {
    return std::string(" ") + name + "=\"" + value + '"';
}

std::string xmlAttribute(const char *name, double value) {
    return xmlAttribute(name, casNumber(value));
}

std::string xmlOfFrame(const Frame &frame, std::map<std::string, std::array<std::string, 2>> &written) {
    std::string text = "<frame" + xmlAttribute("time", frame.time) + xmlAttribute("duration", 40) + ">\n";
    for (const auto &[name, amount] : frame.morphs) {
        text += "  <morph" + xmlAttribute("name", name) + xmlAttribute("amount", amount) + "/>\n";
    }
    for (const auto &[bone, q, t] : frame.bones) {
        const std::array<std::string, 2> parts = { "<position" + xmlAttribute("x", t.x) + xmlAttribute("y", t.y) +
                    xmlAttribute("z", t.z) + "/>",
            "<qRotation" + xmlAttribute("x", q.x) + xmlAttribute("y", q.y) + xmlAttribute("z", q.z) +
                    xmlAttribute("w", q.w) + "/>" };
        std::array<std::string, 2> &before = written[bone];
        if (parts != before) {
            text += "  <bone" + xmlAttribute("name", bone) + '>' + (parts[0] != before[0] ? parts[0] : "") +
                    (parts[1] != before[1] ? parts[1] : "") + "</bone>\n";
            before = parts;
        }
    }
    return text + "</frame>\n";
}

} // namespace

Bytes casJsonOf(const std::vector<Sign> &signs) {
    size_t index = 0;
    const auto jsonOfSign = [&](const Sign &sign) {
        return R"({"signIndex":)" + std::to_string(index++) + R"(,"gloss":")" + sign.gloss + R"(","frames":)" +
                jsonList(sign.frames, jsonOfFrame, ",\n") + '}';
    };
    return bytesOf(jsonList(signs, jsonOfSign, ",\n") + '\n');
}

Bytes casXmlOf(const std::vector<Sign> &signs) {
    std::string text = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<CAS version=\"2.1\">\n<frames>\n";
    std::map<std::string, std::array<std::string, 2>> written;
    for (const Sign &sign : signs) {
        text += "<signStart" + xmlAttribute("gloss", sign.gloss) + "/>\n";
        for (const Frame &frame : sign.frames) {
            text += xmlOfFrame(frame, written);
        }
    }
    return bytesOf(text + "</frames>\n</CAS>\n");
}

} // namespace Assimp::Legacy::Testing::Arp
