// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string_view>

namespace Assimp::Legacy::Launcher {

/** As folderOf(), for a path of this system, in which a backslash may be part of a name. */
inline std::string_view folderPart(std::string_view path) {
#ifdef _WIN32
    return path.substr(0, path.find_last_of("/\\:") + 1);
#else
    return path.substr(0, path.rfind('/') + 1);
#endif
}

inline std::string_view namePart(std::string_view path) {
    return path.substr(folderPart(path).size());
}

/** Whether a file is a record, a draft or a lock of ours. */
inline bool isBookkeeping(std::string_view name) {
    return name.rfind(".assimp-legacy-", 0) == 0;
}

} // namespace Assimp::Legacy::Launcher
