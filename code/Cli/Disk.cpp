// SPDX-License-Identifier: BSD-3-Clause
#include "Disk.h"

#ifdef _WIN32
#include "AssetLib/LegacyCommon/Disk/DiskPath.h"

#include <windows.h>
#else
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#endif

namespace Assimp::Legacy::Launcher {

#ifdef _WIN32

std::optional<FileStatus> statusOf(const std::string &path) {
    const auto nanosecondsOf = [](LARGE_INTEGER ticks) {
        constexpr uint64_t kTicksBefore1970 = 116444736000000000;
        return static_cast<int64_t>((static_cast<uint64_t>(ticks.QuadPart) - kTicksBefore1970) * 100);
    };
    const HANDLE file = CreateFileW(diskPath(path).c_str(), FILE_READ_ATTRIBUTES,
            FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, OPEN_EXISTING, 0, nullptr);
    if (file == INVALID_HANDLE_VALUE) {
        return std::nullopt;
    }
    std::optional<FileStatus> status;
    FILE_BASIC_INFO times = {};
    LARGE_INTEGER size = {};
    if (GetFileType(file) == FILE_TYPE_DISK && GetFileSizeEx(file, &size) != 0 &&
            GetFileInformationByHandleEx(file, FileBasicInfo, &times, sizeof(times)) != 0) {
        status = { static_cast<uint64_t>(size.QuadPart), nanosecondsOf(times.LastWriteTime),
            nanosecondsOf(times.ChangeTime) };
    }
    CloseHandle(file);
    return status;
}

// Windows cannot lock a folder, so a file that nobody else may open stands for it.
bool FolderLock::tryToTake(const std::string &folder) {
    const HANDLE file = CreateFileW((diskPath(folder) / ".assimp-legacy-lock").c_str(), GENERIC_READ, 0, nullptr,
            OPEN_ALWAYS, FILE_FLAG_DELETE_ON_CLOSE | FILE_FLAG_OPEN_REPARSE_POINT, nullptr);
    mHandle = reinterpret_cast<intptr_t>(file);
    return file != INVALID_HANDLE_VALUE || GetLastError() != ERROR_SHARING_VIOLATION;
}

FolderLock::~FolderLock() {
    if (mHandle != -1) {
        CloseHandle(reinterpret_cast<HANDLE>(mHandle));
    }
}

#else

std::optional<FileStatus> statusOf(const std::string &path) {
    // Unsigned, so that a date after 2262 wraps round.
    const auto nanosecondsOf = [](const timespec &time) {
        constexpr uint64_t kInASecond = 1000000000;
        return static_cast<int64_t>(
                static_cast<uint64_t>(time.tv_sec) * kInASecond + static_cast<uint64_t>(time.tv_nsec));
    };
    struct stat file = {};
    if (stat(path.c_str(), &file) != 0 || !S_ISREG(file.st_mode)) {
        return std::nullopt;
    }
    const auto size = static_cast<uint64_t>(file.st_size);
#ifdef __APPLE__
    return FileStatus{ size, nanosecondsOf(file.st_mtimespec), nanosecondsOf(file.st_ctimespec) };
#else
    return FileStatus{ size, nanosecondsOf(file.st_mtim), nanosecondsOf(file.st_ctim) };
#endif
}

bool FolderLock::tryToTake(const std::string &folder) {
    if (mHandle == -1) {
        mHandle = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    }
    return mHandle == -1 || flock(static_cast<int>(mHandle), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

FolderLock::~FolderLock() {
    if (mHandle != -1) {
        close(static_cast<int>(mHandle));
    }
}

#endif

} // namespace Assimp::Legacy::Launcher
