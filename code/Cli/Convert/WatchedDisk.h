// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Entry.h"
#include "PlainDisk.h"

#include <map>
#include <set>

namespace Assimp::Legacy::Launcher {

/** The disk, which notes what a conversion reads from it and what it looks for in vain. */
class WatchedDisk : public PlainDisk {
public:
    bool Exists(const char *path) const override;
    IOStream *Open(const char *path, const char *mode) override;

    /** Moves the notes into @p entry, with @p model as the first of the files that were read. */
    void moveNotesTo(Entry &entry, const std::string &model);

private:
    std::map<std::string, std::optional<FileStamp>> mOpened;
    mutable std::set<std::string> mMissed;
};

} // namespace Assimp::Legacy::Launcher
