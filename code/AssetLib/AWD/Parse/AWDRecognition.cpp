// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDParser.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <algorithm>

namespace Assimp::Legacy::AWD {

namespace {

FileKind identifyContent(ByteView head) {
    if (head.startsWith("AWD")) {
        return FileKind::Binary;
    }
    std::string storage;
    const std::string_view text = trim(decodeText(head, storage));
    const bool hasVersion = contains(text, "\n#v:") || contains(text, "\r#v:");
    return text.substr(0, 2) == "//" && hasVersion ? FileKind::Text : FileKind::Unknown;
}

} // namespace

FileKind identify(ByteView head) {
    head = { head.data(), std::min(head.size(), kHeadSize) };
    if (!isGzip(head)) {
        return identifyContent(head);
    }
    const Buffer content = inflateHead(head, Wrapper::Gzip, kHeadSize);
    return identifyContent(content.view()) != FileKind::Unknown ? FileKind::Gzipped : FileKind::Unknown;
}

const char *describeForeignFile(ByteView head) {
    if (head.empty()) {
        return "the file is empty";
    }
    return isGzip(head) ? "this is a gzip file, and what it holds is damaged or not an Away3D file" :
                          "this is not an Away3D file: it starts with neither \"AWD\" nor AWD1's comment";
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
