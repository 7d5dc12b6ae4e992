// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportError.h"

#include <algorithm>
#include <array>
#include <string_view>

/** @file What the preload library and `convert` both tell the user. */

namespace Assimp::Legacy {

/** Whether a line of Assimp's log starts with the name of one of our formats. */
inline bool isFromOurImporters(std::string_view text) {
    constexpr std::array<std::string_view, 4> kPrefixes = { "AWD: ", "O3D: ", "ARP: ", "AVA: " };
    return std::any_of(
            kPrefixes.begin(), kPrefixes.end(), [&](std::string_view prefix) { return text.rfind(prefix, 0) == 0; });
}

/** Notes go to the log and the report. Only those on images that a model does not name are printed too, as guesses. */
inline bool isShownNote(std::string_view text) {
    return isFromOurImporters(text) && text.find("IMPORT_AWD_IMAGES") != std::string_view::npos;
}

/** A whole line for standard error. */
inline std::string lineAbout(std::string_view file, const char *severity, std::string_view text) {
    std::string line = message(file, ": ", severity, ": ", text);
    // Names come from the model, and must not steer the terminal.
    std::replace_if(
            line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, '?');
    return line + '\n';
}

/** Two of Assimp's releases kept their predecessor's number, in their CMake package as well. */
inline std::string assimpReleaseCalled(const std::string &version) {
    if (version == "5.2.4") {
        return "5.2.4 or 5.2.5";
    }
    return version == "5.3.0" ? "5.3.0 or 5.3.1" : version;
}

/** A parent project can bring an Assimp target that states no version, and then nothing can be told. */
inline bool isOtherAssimp(std::string_view found) {
    constexpr std::string_view kBuiltFor = ASSIMP_LEGACY_BUILT_FOR;
    return !kBuiltFor.empty() && !found.empty() && found != kBuiltFor;
}

inline std::string describeOtherAssimp(const std::string &found) {
    return message("built for Assimp ", assimpReleaseCalled(ASSIMP_LEGACY_BUILT_FOR), ", but the program uses Assimp ",
            assimpReleaseCalled(found), "; build assimp-legacy again, with -Dassimp_DIR set to that one");
}

} // namespace Assimp::Legacy
