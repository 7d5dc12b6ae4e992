// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy {

/** What to do with a file that is no model, but of a kind in which games carry theirs. Empty for any other. */
inline std::string adviceOnPackage(const std::string &path) {
    constexpr size_t kSignatureBytes = 4;
    // Opening a pipe could wait for ever.
    if (std::error_code ignored; !std::filesystem::is_regular_file(diskPath(path), ignored)) {
        return "";
    }
    DefaultIOSystem disk;
    const Buffer bytes = readHead(disk, path, kSignatureBytes);
    const ByteView head = bytes.view();
    if (head.startsWith("FWS") || head.startsWith("CWS") || head.startsWith("ZWS")) {
        return "this is a Flash movie, not a model; unpack it first, with a program that saves a SWF's binary data and "
               "images, and convert that folder";
    }
    // A JAR is taken for an avatar, and its importer says what it lacks.
    const bool isZip = head.startsWith("PK\3\4") && extensionOf(path) != "jar";
    if (isZip || head.startsWith("Rar!") || head.startsWith("7z\xBC\xAF")) {
        return "this is an archive, not a model; unpack it first, and convert that folder";
    }
    return "";
}

} // namespace Assimp::Legacy
