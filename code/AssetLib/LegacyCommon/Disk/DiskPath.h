// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <filesystem>

/** @file Paths are UTF-8 on Windows, as Assimp's are, and elsewhere whatever bytes the system has. */

namespace Assimp::Legacy {

inline std::filesystem::path diskPath(std::string_view path) {
#ifndef _WIN32
    return path;
#elif defined(__cpp_lib_char8_t)
    const std::string valid = toUtf8(path);
    return std::u8string(valid.begin(), valid.end());
#else
    return std::filesystem::u8path(toUtf8(path));
#endif
}

/** With forward slashes. */
inline std::string textOfPath(const std::filesystem::path &path) {
    const auto text = path.generic_u8string();
    return { text.begin(), text.end() };
}

} // namespace Assimp::Legacy
