// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Entry.h"

#include <deque>
#include <filesystem>
#include <fstream>
#include <map>

namespace Assimp::Legacy::Launcher {

/**
 * The file in which an output folder remembers what was written into it. Its entries give each file a name: its path
 * from that folder. The questions are answered from the entries of earlier runs alone. Hold the folder's lock
 * meanwhile.
 */
class Record {
public:
    /** Reads what is sound. A folder that does not exist has an empty record. */
    explicit Record(const std::string &folder);

    bool wasDamaged() const { return mWasDamaged; }

    /** Links among the folders of @p path are resolved, so the name starts with ".." if they lead outside. */
    std::string nameOf(const std::string &path);
    std::string pathOf(const std::string &name) const;

    /** Whether a file is really in the folder or below it, and is no link. */
    bool isInside(const std::string &name);

    /** The entries that wrote a file of this name, the latest first. */
    std::vector<const Entry *> entriesWith(const std::string &name) const;

    /** The latest of them whose file is still there as it wrote it, or null. */
    const Entry *writerOf(const std::string &name) const;

    /** The entries with an output in one subfolder, whose name is empty or ends with a slash. The latest come last. */
    std::vector<const Entry *> entriesIn(const std::string &subfolder) const;

    /** Whether @p entry came of the model at @p input, be it that the model has been moved since. */
    bool isAbout(const Entry &entry, const std::string &input);

    /** Call it before the files are put in place, so that none is ever there without its entry. */
    void add(const Entry &entry);

    /** Drops the entries that later ones have outdated, if there are any. It is the last call. */
    void tidy();

private:
    void load();
    bool rewrite();

    std::filesystem::path mFolder;
    std::filesystem::path mFile;
    std::map<std::string, std::string> mNamesOfFolders;
    std::deque<Entry> mEntries;
    std::multimap<std::string_view, const Entry *> mByFile;
    std::multimap<std::string_view, const Entry *> mBySubfolder;
    /** What a later release wrote, and may want to find again. */
    std::string mLaterLines;
    std::ofstream mAppending;
    bool mWasDamaged = false;
    bool mNeedsTidying = false;
};

} // namespace Assimp::Legacy::Launcher
