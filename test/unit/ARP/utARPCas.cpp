// SPDX-License-Identifier: BSD-3-Clause
#include "ARPTesting.h"

#include <assimp/BaseImporter.h>

namespace Assimp::Legacy::Testing::Arp {
namespace {

Imported importCas(const std::string &text) {
    return importWithSign(smallAvatar(), bytesOf(text));
}

/** Without the part that names the file. */
std::string casError(const std::string &text) {
    const std::string start = "ARP: sign file \"sign.cas\": ";
    const std::string error = importCas(text).error();
    return error.rfind(start, 0) == 0 ? error.substr(start.size()) : "unexpected: " + error;
}

std::string jsonFrameError(const std::string &members) {
    return casError(R"([{"frames": [{)" + members + "}]}]");
}

std::string xmlFrameError(const std::string &content) {
    return casError("<CAS><frames>\n<frame>" + content + "</frame></frames></CAS>");
}

// In an Assimp that is built with only one importer for ".xml", that one gets every such file unasked.
bool xmlGoesByContent() {
    const Importer importer;
    int listed = 0;
    for (size_t i = 0; i < importer.GetImporterCount(); ++i) {
        std::set<std::string> extensions;
        importer.GetImporter(i)->GetExtensionList(extensions);
        listed += int(extensions.count("xml"));
    }
    return listed != 1;
}

TEST(ARPCas, AsTheModelSaysHowToPairItWithAnAvatar) {
    for (const Bytes &cas : { casJsonOf(smallSigns()), casXmlOf(smallSigns()) }) {
        for (const char *path : { "sign.txt", xmlGoesByContent() ? "sign.xml" : "sign.cas", "sign.json", "sign" }) {
            EXPECT_THAT(Imported::fromBytes(cas, path).error(),
                    AllOf(StartsWith("ARP: this is a CAS file"), HasSubstr(AI_CONFIG_IMPORT_ARP_ANIMATIONS)));
        }
    }
}

TEST(ARPCas, SigmlAsTheModelSaysHowToGetCas) {
    const auto saysHow = AllOf(
            StartsWith("ARP: this is SiGML"), HasSubstr("animgen.js"), HasSubstr(AI_CONFIG_IMPORT_ARP_ANIMATIONS));
    for (const Bytes &sigml : { bytesOf(kSigml), utf16Encoded(kSigml), bytesOf("<hamgestural_sign/>") }) {
        EXPECT_THAT(Imported::fromBytes(sigml, "one.sigml").error(), saysHow);
    }
    const TemporaryFolder folder;
    folder.save("signs/README", bytesOf("Numbers"));
    folder.save("signs/one.sigml", bytesOf(kSigml));
    // Later versions of Assimp refuse a folder before they ask any importer.
    if (Importer().GetIOHandler()->Exists(folder.path("signs"))) {
        EXPECT_THAT(Imported::fromDisk(folder.path("signs")).error(), saysHow);
    }
}

TEST(ARPCas, ReadsTheSameAsPeopleSaveIt) {
    std::vector<Sign> signs = smallSigns();
    signs[0].gloss = "B\xE4r";
    for (const Bytes &cas : { casJsonOf(signs), casXmlOf(signs) }) {
        const std::string text(cas.begin(), cas.end());
        std::string crlf;
        for (const char c : text) {
            crlf += c == '\n' ? "\r\n" : std::string(1, c);
        }
        for (const Bytes &variant :
                { cas, bytesOf("\xEF\xBB\xBF" + text), utf16Encoded(text), bytesOf("\r\n" + crlf) }) {
            const Imported imported = importWithSign(smallAvatar(), variant);
            EXPECT_EQ(metadataText(imported->mMetaData, "arp.gloss.sign.0"), "Bär");
            EXPECT_LT(errorAt(imported, "sign", smallAvatar(), signs[1].frames[0], true), 1);
            EXPECT_THAT(Imported::fromBytes(variant, "sign").error(), HasSubstr("this is a CAS file"));
        }
    }
}

TEST(ARPCas, MayStartWithAComment) {
    EXPECT_EQ(importCas("// Edited\n"
                        R"({"frames": [{"bones": []}]})")
                      .error(),
            "");
    EXPECT_EQ(importCas("<!-- Edited --><CAS><frames><frame/></frames></CAS>").error(), "");
}

TEST(ARPCas, NeedsNeitherGlossNorTimes) {
    for (const char *text :
            { R"({"gloss": null, "frames": [{"duration": 25, "bones": []}, {"morphs": []}, {"bones": []}]})",
                    R"(<CAS><frames><avatar name="x"/><frame duration="25"/><frame/><frame/></frames></CAS>)" }) {
        const Imported imported = importCas(text);
        EXPECT_EQ(imported.animation("sign").mDuration, 65);
        EXPECT_EQ(metadataText(imported->mMetaData, "arp.gloss.sign.0"), "unknown");
    }
}

TEST(ARPCas, DropsTheGlossOfASignWithoutFrames) {
    const Imported imported = importWithSign(smallAvatar(), casJsonOf({ { "none", {} }, { "some", { { 0 } } } }));
    EXPECT_EQ(metadataValue<int32_t>(imported->mMetaData, "arp.glossCount.sign"), 1);
    EXPECT_EQ(metadataText(imported->mMetaData, "arp.gloss.sign.0"), "some");
}

TEST(ARPCas, SaysWhatElseAFileIs) {
    EXPECT_EQ(casError("\n"), "it is empty");
    EXPECT_EQ(casError("HIERARCHY"), "it is not a CAS file: it is neither JSON nor XML");
    EXPECT_EQ(casError("[]"), "it has no frames");
    EXPECT_EQ(casError("{}"), R"(it is not a CAS sign: "frames" is missing)");
    EXPECT_THAT(casError("<html/>"), HasSubstr("no <CAS> element"));
    EXPECT_THAT(casError("<sigml><hns_sign/></sigml>"), StartsWith("it is SiGML"));
}

TEST(ARPCas, SaysWhereJsonIsWrong) {
    EXPECT_THAT(casError("[\n{"), StartsWith("invalid JSON at line 2"));
    EXPECT_EQ(casError("[1]"), R"(sign 0: an object with "gloss" was expected)");
    EXPECT_EQ(casError(R"([{"gloss": 1}])"), R"(sign 0: "gloss" is not a string)");
    EXPECT_EQ(casError(R"([{"frames": {}}])"), R"(sign 0: "frames" is not a list)");
    EXPECT_THAT(jsonFrameError(""), StartsWith("sign 0: frame 0: it is not a CAS frame"));
    EXPECT_EQ(jsonFrameError(R"("time": "0")"), R"(sign 0: frame 0: "time" is not a number)");
    EXPECT_THAT(jsonFrameError(R"("time": 1e300)"), HasSubstr("its time of 1e+300 ms"));
    EXPECT_EQ(jsonFrameError(R"("morphs": [{"id4cc": "aaa"}])"), R"(sign 0: frame 0: morph 0: "amount" is missing)");
    EXPECT_THAT(jsonFrameError(R"("bones": [{"id4cc": "HEAD", "rot": [0, 0, 1]}])"),
            HasSubstr(R"(bone 0: "rot" is not a list of 4 numbers)"));
    EXPECT_THAT(
            jsonFrameError(R"("bones": [{"id4cc": "HEAD", "trans": [0, 0, 1e99]}])"), HasSubstr("not a finite number"));
}

TEST(ARPCas, SaysWhereXmlIsWrong) {
    EXPECT_THAT(casError("<CAS>\n\n</frames>"), StartsWith("invalid XML at line 3"));
    EXPECT_EQ(xmlFrameError("<bone/>"), R"(the frame at line 2: <bone> has no attribute "name")");
    EXPECT_EQ(xmlFrameError(R"(<morph name="aaa" amount="0,5"/>)"),
            R"(the frame at line 2: "amount" of <morph> is "0,5", which is not a number such as 0.5)");
}

} // namespace
} // namespace Assimp::Legacy::Testing::Arp
