// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAParser.h"
#include "AssetLib/AVA/AVADocument.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::AVA {

namespace {

constexpr std::string_view kAvatar2Signature("AV2\2\0\0\0", 7);

// The ID is only inferred. Without it, the counts must fit the file and lead to a patch that joins its vertices.
bool hasPlausiblePatch(IOStream &stream, uint64_t vertexListStart, uint32_t vertexCount) {
    std::array<uint8_t, (1 + kSides) * sizeof(uint32_t)> bytes{};
    const uint64_t start = vertexListStart + uint64_t(vertexCount) * kPointSize;
    if (start + kPatchSize > stream.FileSize() || stream.Seek(size_t(start), aiOrigin_SET) != aiReturn_SUCCESS ||
            stream.Read(bytes.data(), 1, bytes.size()) != bytes.size()) {
        return false;
    }
    ByteReader in(ByteView(bytes.data(), bytes.size()));
    const auto patchCount = in.read<uint32_t>();
    std::array<uint32_t, kSides> corners{};
    in.readArray<uint32_t>(kSides).copyTo(corners.data());
    const auto [lowest, highest] = std::minmax_element(corners.begin(), corners.end());
    return patchCount != 0 && patchCount <= (stream.FileSize() - start) / kPatchSize && *lowest != *highest &&
            *highest < vertexCount;
}

bool isText(std::string_view head) {
    return std::all_of(head.begin(), head.end(),
            [](char c) { return static_cast<uint8_t>(c) >= ' ' || c == '\t' || c == '\n' || c == '\r'; });
}

// Null if the file is none of them.
const char *nameOfLookAlike(ByteView file) {
    constexpr size_t kHeadSize = 1024;
    constexpr size_t kJetSignatureOffset = 4;
    const ByteView head(file.data(), std::min(file.size(), kHeadSize));
    if (head.startsWith("AVAABOOK")) {
        return "an AvaaBook e-book";
    }
    if (head.text().find("Standard Jet DB") == kJetSignatureOffset) {
        return "an Access database, such as an ORCA AVA construction project";
    }
    // A model's counts have bytes of zero, but what starts as one may be cut short before them.
    constexpr size_t kShortestText = 13;
    const bool startsAsModel = !head.empty() && *head.begin() == kFirstByte;
    std::string storage;
    const std::string_view text = startsAsModel ? head.text() : decodeText(head, storage);
    if (text.size() < (startsAsModel ? kShortestText : 1) || !isText(text)) {
        return nullptr;
    }
    if (text.find("<mcadata") != std::string_view::npos) {
        return "Mirion (Canberra) Prospect list-mode data";
    }
    if (text.find("\"ava-1.0\"") != std::string_view::npos) {
        return "an intent file of the AVA voice assistant";
    }
    return "text, such as an AvaLang script";
}

} // namespace

bool isHashModel(IOStream &stream) {
    std::array<uint8_t, 1 + 3 * sizeof(int32_t)> bytes{};
    if (stream.Read(bytes.data(), 1, bytes.size()) != bytes.size()) {
        return false;
    }
    ByteReader in(ByteView(bytes.data(), bytes.size()));
    if (in.rest().startsWith(kAvatar2Signature)) {
        return true; // So that it is refused by name, whatever its extension.
    }
    if (in.read<uint8_t>() != kFirstByte) {
        return false;
    }
    const auto id = in.read<int32_t>();
    in.skip<int32_t>(); // The version.
    return id == kExpectedId || hasPlausiblePatch(stream, bytes.size(), in.read<uint32_t>());
}

void refuseLookAlikes(ByteView file) {
    if (file.startsWith(kAvatar2Signature)) {
        fail("this is a Hash Avatar 2 (.av2) model, a later format that is not supported; export it from "
             "Animation:Master as OBJ or 3DS instead");
    }
    if (const char *name = nameOfLookAlike(file)) {
        fail("this is ", name, ", not a Hash patch model");
    }
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
