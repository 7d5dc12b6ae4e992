// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <cstdint>
#include <optional>
#include <string>

/** @file What std::filesystem cannot do. */

namespace Assimp::Legacy::Launcher {

/** Times are nanoseconds since 1970. */
struct FileStatus {
    uint64_t size = 0;
    int64_t modified = 0;
    /** When anything about the file last changed. Unlike the other time, `cp -p` cannot set it. */
    int64_t changed = 0;
};

/** Nothing unless @p path is a regular file, or a link to one. */
std::optional<FileStatus> statusOf(const std::string &path);

/** Keeps other runs out of a folder until it goes, or until the process ends in whatever way. */
class FolderLock {
public:
    FolderLock() = default;
    FolderLock(const FolderLock &) = delete;
    FolderLock &operator=(const FolderLock &) = delete;
    ~FolderLock();

    /** False only while another process has the folder: one that cannot be locked at all is used without. */
    bool tryToTake(const std::string &folder);

private:
    intptr_t mHandle = -1;
};

} // namespace Assimp::Legacy::Launcher
