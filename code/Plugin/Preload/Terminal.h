// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <string>
#include <string_view>

namespace Assimp::Legacy::Preload {

/** Writes a line to standard error in one piece, so that conversions running side by side do not mix theirs. */
void printMessage(std::string_view file, const char *severity, std::string_view text);

/** While one lives, the warnings that our importers log on this thread are also printed, under the file's name. */
class WarningEcho {
public:
    explicit WarningEcho(const char *file);
    WarningEcho(const WarningEcho &) = delete;
    WarningEcho &operator=(const WarningEcho &) = delete;
    ~WarningEcho();

    /** Some of Assimp's importers read further models, and go on without those that fail. */
    bool isNested() const { return mOuterFile != nullptr; }

private:
    const char *mOuterFile;
};

} // namespace Assimp::Legacy::Preload
