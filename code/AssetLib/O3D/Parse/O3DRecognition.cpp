// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DRecognition.h"

#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DRecords.h"
#include "O3DTar.h"

#include <assimp/MemoryIOWrapper.h>

namespace Assimp::Legacy::O3D {

namespace {

// No model looks like this, and Assimp's glTF importer overflows its stack on it. Taken here, it meets the depth limit.
bool isEndlesslyNested(std::string_view text) {
    constexpr std::ptrdiff_t kAbsurdDepth = 256;
    const auto count = [text](char bracket) { return std::count(text.begin(), text.end(), bracket); };
    return !text.empty() && (text.front() == '[' || text.front() == '{') &&
            count('[') + count('{') - count(']') - count('}') > kAbsurdDepth;
}

// The keys may be in any order, but whichever comes first, the root's key or a class name is near the start.
bool looksLikeScene(ByteView head) {
    std::string storage;
    const std::string_view text = trim(decodeText(head, storage));
    if (isEndlesslyNested(text)) {
        return true;
    }
    if (text.empty() || (text.front() != '{' && text.front() != '/')) {
        return false;
    }
    const size_t objects = text.find("\"objects\"");
    const size_t firstClass = objects == std::string_view::npos ? objects : text.find('"', objects + 9);
    const std::string_view className = text.substr(std::min(firstClass, text.size()), 7);
    return contains(text, "\"o3d_rootObject_root\"") || contains(className, "\"o3d.") || className == "\"o3djs.";
}

bool isTypicalMember(const TarMember &member) {
    const std::string name = lowerCase(fileNameOf(member.name));
    if (name == kSceneFile) {
        return looksLikeScene(member.content);
    }
    return name == "aaaaaaaa.o3d" || name == kVertexFile || name == kIndexFile || name == kCurveFile ||
            name == kSkinFile || contains(member.name, "images/image") || contains(member.name, "shaders/shader");
}

FileKind identifyTar(ByteView head) {
    const std::vector<TarMember> members = readTarHead(head);
    return std::any_of(members.begin(), members.end(), isTypicalMember) ? FileKind::Archive : FileKind::OtherArchive;
}

// A Flyff model starts with its own file name, counted and scrambled.
bool looksLikeFlyff(ByteView head) {
    constexpr uint8_t kScramble = 0xCD;
    constexpr size_t kNameLimit = 64;
    const size_t length = head.data()[0];
    if (length >= kNameLimit || length >= head.size()) {
        return false;
    }
    std::string name(head.text().substr(1, length));
    for (char &letter : name) {
        letter = static_cast<char>(static_cast<uint8_t>(letter) ^ kScramble);
    }
    return extensionOf(name) == "o3d";
}

} // namespace

FileKind identify(ByteView head) {
    if (isGzip(head)) {
        return identifyTar(inflateHead(head, Wrapper::Gzip, 2 * kHeadSize).view());
    }
    if (startsWithRecord(head)) {
        return FileKind::Records;
    }
    if (trim(head.text()) == "o3d") {
        return FileKind::Marker;
    }
    if (looksLikeScene(head)) {
        return FileKind::Scene;
    }
    return isTar(head) ? identifyTar(head) : FileKind::Unknown;
}

std::string describeForeignFile(ByteView head) {
    const auto unrelated = [](const std::string &what) {
        return "this is " + what + ", which shares only its extension with Google's O3D and cannot be read";
    };
    if (head.empty()) {
        return "the file is empty";
    }
    if (head.startsWith("\x84\x19")) {
        return unrelated("a mesh of the OMSI bus simulator");
    }
    if (looksLikeFlyff(head)) {
        return unrelated("a model of the game Flyff");
    }
    if (head.startsWith("PK\x03\x04")) {
        return "this is a ZIP file, not an O3D archive; unpack it and open the .o3dtgz or scene.json inside";
    }
    return "this is not a Google O3D file: it is no gzipped tar archive, no O3D scene.json, and no BUFF, CURV or SKIN "
           "record of version 1";
}

bool hasFolder(const ImportContext &context) {
    return context.path.rfind(AI_MEMORYIO_MAGIC_FILENAME, 0) != 0;
}

std::optional<std::string> findSceneBeside(ImportContext &context) {
    ModelFolder folder(context.io, context.path);
    if (const auto found = hasFolder(context) ? folder.find(kSceneFile) : std::nullopt) {
        std::string path = folder.pathOf(*found);
        if (looksLikeScene(readHead(context.io, path, kHeadSize).view())) {
            return path;
        }
    }
    return std::nullopt;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
