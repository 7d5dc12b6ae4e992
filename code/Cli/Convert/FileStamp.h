// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cli/Disk.h"

namespace Assimp::Legacy::Launcher {

/** A file as it was when it was read or written. */
struct FileStamp {
    std::string path;
    FileStatus status = {};
    uint32_t crc = 0;
};

/** Reads the whole file. Nothing unless it is a regular one, and can be read. */
std::optional<FileStamp> stampOf(const std::string &path);

/** Whether the file at @p path has the content that was stamped. It is read only if its time has changed. */
bool hasContentOf(const FileStamp &stamp, const std::string &path);

/** Whether it has both that content and that time. It is read only if it may have been replaced, as by `cp -p`. */
bool isUnchanged(const FileStamp &stamp, const std::string &path);

/** The checksum of what gave @p crc, followed by @p bytes. */
uint32_t continueCrc(uint32_t crc, std::string_view bytes);

} // namespace Assimp::Legacy::Launcher
