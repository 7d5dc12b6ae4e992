// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPRecognition.h"

#include "ARPFields.h"
#include "ARPZip.h"
#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp_legacy/ARPKeys.h>

namespace Assimp::Legacy::ARP {

namespace {

constexpr const char *kSigmlAdvice = "SiGML, which describes signs but has no frames. Turn it into CAS with htog.js "
                                     "and animgen.js of UEA's CWASA, as assimp-legacy's docs/arp.md shows";

enum class Signs { None, Cas, Sigml };

std::optional<CasForm> formByFirstCharacter(std::string_view text) {
    const std::string_view first = trim(text).substr(0, 1);
    if (first == "<") {
        return CasForm::Xml;
    }
    const bool isComment = first == "/";
    return first == "[" || first == "{" || isComment ? std::optional(CasForm::Json) : std::nullopt;
}

Signs signsInFile(ByteView head) {
    std::string storage;
    const std::string_view text = decodeText(head, storage);
    if (looksLikeCas(text)) {
        return Signs::Cas;
    }
    return looksLikeSigml(text) ? Signs::Sigml : Signs::None;
}

Signs signsAt(IOSystem &io, const std::string &path, ByteView head) {
    constexpr size_t kEntriesTried = 16;
    if (!head.empty() || !isFolder(io, path)) {
        return signsInFile(head);
    }
    const std::string folder = path + '/';
    const std::vector<std::string> names = listFolder(path);
    Signs signs = Signs::None;
    for (size_t i = 0; signs == Signs::None && i < std::min(names.size(), kEntriesTried); ++i) {
        signs = signsInFile(readHead(io, folder + names[i], kHeadSize).view());
    }
    return signs;
}

bool looksLikeZip(ByteView head) {
    return head.startsWith("PK\3\4") || head.startsWith("PK\5\6");
}

bool holdsDefinition(IOSystem &io, const std::string &zipPath) {
    try {
        return ZipArchive(io, zipPath).findBest(rateAsDefinition).has_value();
    } catch (const ImportError &) {
        return false;
    }
}

bool looksLikeDefinition(ByteView head) {
    const std::string_view version = versionAtStart(head).value_or("");
    const auto isDigitAt = [&](size_t at) { return at < version.size() && version[at] >= '0' && version[at] <= '9'; };
    const size_t dot = version.find('.');
    if (dot == std::string_view::npos || !isDigitAt(dot - 1) || !isDigitAt(dot + 1)) {
        return false;
    }
    // Other formats start with a counted version too, but not with a sensible scale after it.
    constexpr float kLargestScale = 1e6;
    ByteReader in(head);
    readString(in);
    const float scale = in.remaining() >= sizeof(float) ? in.read<float>() : 0;
    return scale >= 1 / kLargestScale && scale <= kLargestScale;
}

} // namespace

bool isSigningFile(IOSystem &io, const std::string &path) {
    const Buffer head = readHead(io, path, kHeadSize);
    if (looksLikeZip(head.view())) {
        return holdsDefinition(io, path);
    }
    return looksLikeDefinition(head.view()) || signsAt(io, path, head.view()) != Signs::None;
}

void refuseSigns(IOSystem &io, const std::string &path) {
    constexpr const char *kPairing = "an avatar, such as marc.jar, with " AI_CONFIG_IMPORT_ARP_ANIMATIONS " set to ";
    const Signs signs = signsAt(io, path, readHead(io, path, kHeadSize).view());
    if (signs == Signs::Cas) {
        fail("this is a CAS file, or a folder of them: it holds signs, but no avatar to perform them. Import ",
                kPairing, "this path");
    }
    if (signs == Signs::Sigml) {
        fail("this is ", kSigmlAdvice, ". Then import ", kPairing, "the CAS file");
    }
}

bool isZip(IOSystem &io, const std::string &path) {
    return looksLikeZip(readHead(io, path, kHeadSize).view());
}

bool isFolder(IOSystem &io, const std::string &path) {
    std::error_code ignored;
    return std::filesystem::is_directory(diskPath(path), ignored) && readHead(io, path, 1).size() == 0;
}

int rateAsDefinition(const std::string &path) {
    const std::string extension = extensionOf(path);
    if (stemOf(path) == kDefinitionStem && (extension == "jarp" || extension == "arp")) {
        return extension == "jarp" ? 3 : 2;
    }
    // The stem is empty for the "._name" files that macOS adds to an archive.
    return extension == "jarp" && !stemOf(path).empty() ? 1 : 0;
}

std::optional<std::string_view> versionAtStart(ByteView head) {
    constexpr size_t kMaxVersionLength = 64;
    ByteReader in(head);
    if (in.remaining() < sizeof(uint32_t) ||
            in.peek<uint32_t>() > std::min(kMaxVersionLength, in.remaining() - sizeof(uint32_t))) {
        return std::nullopt;
    }
    const std::string_view version = unpadded(readString(in));
    const bool printable = std::all_of(version.begin(), version.end(), [](char c) { return c >= ' ' && c <= '~'; });
    return printable && !version.empty() ? std::optional(version) : std::nullopt;
}

CasForm casFormOf(std::string_view text) {
    if (looksLikeSigml(text)) {
        fail("it is ", kSigmlAdvice);
    }
    const std::optional<CasForm> form = formByFirstCharacter(text);
    if (!form) {
        fail(trim(text).empty() ? "it is empty" : "it is not a CAS file: it is neither JSON nor XML");
    }
    return *form;
}

bool looksLikeCas(std::string_view text) {
    const std::optional<CasForm> form = formByFirstCharacter(text);
    if (form == CasForm::Json) {
        return contains(text, "\"frames\"") && (contains(text, "\"id4cc\"") || contains(text, "\"signIndex\""));
    }
    // Apache UIMA's files start with <CAS too.
    return form == CasForm::Xml && contains(text, "<CAS") && contains(text, "<frames");
}

// A sign may have been cut out of its <sigml>.
bool looksLikeSigml(std::string_view text) {
    const std::string_view head = text.substr(0, kHeadSize);
    return formByFirstCharacter(head) == CasForm::Xml && !contains(head, "<CAS") &&
            (contains(head, "<sigml") || contains(head, "<hns_sign") || contains(head, "<hamgestural_sign"));
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
