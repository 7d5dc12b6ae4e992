// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPCasParser.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <pugixml.hpp>

#include <algorithm>

namespace Assimp::Legacy::ARP {

namespace {

class DepthCheck : public pugi::xml_tree_walker {
public:
    explicit DepthCheck(const Budget &budget) : mBudget(budget) {}

    bool for_each(pugi::xml_node & /*node*/) override {
        mBudget.checkDepth(static_cast<size_t>(depth()) + 1, "the XML");
        return true;
    }

private:
    const Budget &mBudget;
};

size_t lineAt(std::string_view text, std::ptrdiff_t offset) {
    const std::string_view before = text.substr(0, static_cast<size_t>(offset));
    return static_cast<size_t>(std::count(before.begin(), before.end(), '\n')) + 1;
}

void parseXml(std::string_view text, Budget &budget, pugi::xml_document &document) {
    // pugixml copies the text. A tag may cost it a node for the element and one for the text after it.
    constexpr size_t kTagCost = 16 * sizeof(void *);
    constexpr size_t kAttributeCost = 5 * sizeof(void *);
    const auto countOf = [&](char c) { return static_cast<uint64_t>(std::count(text.begin(), text.end(), c)); };
    budget.charge(1, text.size() + countOf('<') * kTagCost + countOf('=') * kAttributeCost, "the XML elements");

    const pugi::xml_parse_result result =
            document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
    DepthCheck depthCheck(budget);
    document.traverse(depthCheck);
    if (!result) {
        fail("invalid XML at line ", lineAt(text, result.offset), ": ", result.description());
    }
}

const char *textAttribute(const pugi::xml_node &element, const char *name) {
    const pugi::xml_attribute attribute = element.attribute(name);
    if (!attribute) {
        fail("<", element.name(), "> has no attribute \"", name, "\"");
    }
    return attribute.value();
}

double numberAttribute(const pugi::xml_node &element, const char *name) {
    const char *text = textAttribute(element, name);
    const std::optional<double> number = parseNumber(text);
    if (!number) {
        fail("\"", name, "\" of <", element.name(), "> is ", inQuotes(text), ", which is not a number such as 0.5");
    }
    return *number;
}

std::optional<double> optionalAttribute(const pugi::xml_node &element, const char *name) {
    return element.attribute(name) ? std::optional(numberAttribute(element, name)) : std::nullopt;
}

aiVector3D readXmlVector(const pugi::xml_node &element) {
    return { narrowed(numberAttribute(element, "x")), narrowed(numberAttribute(element, "y")),
        narrowed(numberAttribute(element, "z")) };
}

void readXmlBone(const pugi::xml_node &bone, MotionBuilder &motion) {
    std::optional<aiVector3D> translation;
    if (const pugi::xml_node element = bone.child("position")) {
        translation = readXmlVector(element);
    }
    std::optional<aiQuaternion> rotation;
    if (const pugi::xml_node element = bone.child("qRotation")) {
        const aiVector3D xyz = readXmlVector(element);
        rotation.emplace(narrowed(numberAttribute(element, "w")), xyz.x, xyz.y, xyz.z);
    }
    motion.addBone(textAttribute(bone, "name"), translation, rotation);
}

void readXmlFrame(const pugi::xml_node &frame, MotionBuilder &motion) {
    const std::optional<double> time = optionalAttribute(frame, "time");
    motion.beginFrame(time, optionalAttribute(frame, "duration"));
    for (const pugi::xml_node &morph : frame.children("morph")) {
        const char *name = textAttribute(morph, "name");
        motion.addMorph(name, narrowed(numberAttribute(morph, "amount")));
    }
    for (const pugi::xml_node &bone : frame.children("bone")) {
        readXmlBone(bone, motion);
    }
}

pugi::xml_node findFrames(const pugi::xml_document &document) {
    const pugi::xml_node frames = document.child("CAS").child("frames");
    if (!frames) {
        fail("it is not a CAS file: it has no <CAS> element with <frames> in it");
    }
    return frames;
}

} // namespace

void readCasXml(std::string_view text, MotionBuilder &motion, Budget &budget) {
    pugi::xml_document document;
    parseXml(text, budget, document);
    motion.beginSign(kUnknownGloss);
    for (const pugi::xml_node &element : findFrames(document)) {
        const std::string_view kind = element.name();
        if (kind == "signStart") {
            motion.beginSign(element.attribute("gloss").as_string(kUnknownGloss));
        } else if (kind == "frame") {
            inPlace([&] { return message("the frame at line ", lineAt(text, element.offset_debug())); },
                    [&] { readXmlFrame(element, motion); });
        }
    }
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
