// SPDX-License-Identifier: BSD-3-Clause
#include "Record.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "Drafts.h"
#include "Paths.h"

#include <algorithm>
#include <cerrno>

namespace Assimp::Legacy::Launcher {

namespace {

namespace fs = std::filesystem;

fs::path realFolder(const fs::path &folder) {
    std::error_code error;
    const fs::path absolute = fs::absolute(folder / ".", error);
    const fs::path real = fs::weakly_canonical(absolute, error);
    return ((error ? absolute : real) / "").lexically_normal().parent_path();
}

bool leadsDownwards(const std::string &name) {
    const fs::path path = diskPath(name);
    return path.has_filename() && !path.has_root_path() &&
            std::none_of(path.begin(), path.end(), [](const fs::path &part) { return part == ".."; });
}

bool isPlausible(const Entry &entry) {
    return !entry.read.empty() && !entry.written.empty() &&
            std::all_of(entry.written.begin(), entry.written.end(), [&](const FileStamp &file) {
                return leadsDownwards(file.path) && folderPart(file.path) == folderPart(entry.output().path);
            });
}

std::vector<const Entry *> entriesAt(
        const std::multimap<std::string_view, const Entry *> &index, std::string_view key) {
    std::vector<const Entry *> entries;
    for (auto [item, end] = index.equal_range(key); item != end; ++item) {
        entries.push_back(item->second);
    }
    return entries;
}

} // namespace

Record::Record(const std::string &folder) :
        mFolder(realFolder(diskPath(folder))), mFile(mFolder / ".assimp-legacy-record") {
    load();
}

void Record::load() {
    mByFile.clear();
    mBySubfolder.clear();
    mEntries.clear();
    mLaterLines.clear();
    std::error_code ignored;
    if (!fs::is_regular_file(mFile, ignored)) {
        return;
    }
    std::ifstream file(mFile, std::ios::binary);
    mWasDamaged = file.peek() == std::ifstream::traits_type::eof();
    for (std::string line; std::getline(file, line);) {
        mWasDamaged = mWasDamaged || file.eof(); // The last line has no end.
        try {
            if (std::optional<Entry> entry = parseEntry(line); !entry) {
                mLaterLines += line + '\n';
            } else if (isPlausible(*entry)) {
                mEntries.push_back(std::move(*entry));
            } else {
                mWasDamaged = true;
            }
        } catch (const ImportError &) {
            mWasDamaged = true;
        }
    }
    for (const Entry &entry : mEntries) {
        mNeedsTidying = mNeedsTidying || mByFile.count(entry.output().path) != 0;
        mBySubfolder.emplace(folderPart(entry.output().path), &entry);
        for (const FileStamp &written : entry.written) {
            mByFile.emplace(written.path, &entry);
        }
    }
}

std::string Record::nameOf(const std::string &path) {
    const std::string_view folder = folderPart(path);
    const auto [known, isNew] = mNamesOfFolders.try_emplace(std::string(folder));
    if (isNew && realFolder(diskPath(folder)) != mFolder) {
        const fs::path real = realFolder(diskPath(folder));
        const fs::path relative = real.lexically_relative(mFolder); // Empty for another drive.
        known->second = textOfPath((relative.empty() ? real : relative) / "");
    }
    return known->second + path.substr(folder.size());
}

std::string Record::pathOf(const std::string &name) const {
    return textOfPath(mFolder / diskPath(name));
}

bool Record::isInside(const std::string &name) {
    std::error_code ignored;
    return leadsDownwards(nameOf(pathOf(name))) && !fs::is_symlink(diskPath(pathOf(name)), ignored);
}

std::vector<const Entry *> Record::entriesWith(const std::string &name) const {
    std::vector<const Entry *> entries = entriesAt(mByFile, name);
    std::reverse(entries.begin(), entries.end());
    return entries;
}

const Entry *Record::writerOf(const std::string &name) const {
    for (const Entry *entry : entriesWith(name)) {
        for (const FileStamp &file : entry->written) {
            if (file.path == name && hasContentOf(file, pathOf(name))) {
                return entry;
            }
        }
    }
    return nullptr;
}

std::vector<const Entry *> Record::entriesIn(const std::string &subfolder) const {
    return entriesAt(mBySubfolder, subfolder);
}

bool Record::isAbout(const Entry &entry, const std::string &input) {
    const FileStamp &source = entry.source();
    if (source.path == nameOf(input)) {
        return true;
    }
    if (namePart(source.path) != namePart(input) || statusOf(pathOf(source.path))) {
        return false;
    }
    const std::optional<FileStamp> now = stampOf(input);
    return now && now->status.size == source.status.size && now->crc == source.crc;
}

void Record::add(const Entry &entry) {
    errno = 0;
    if (!mAppending.is_open()) {
        // A line must not join one that was cut short, nor go through a link into some other file.
        std::error_code ignored;
        const fs::file_status status = fs::symlink_status(mFile, ignored);
        const bool isPlain = fs::is_regular_file(status) && fs::hard_link_count(mFile, ignored) == 1;
        if (!fs::exists(status) || (isPlain && !mWasDamaged) || rewrite()) {
            mAppending.open(mFile, std::ios::binary | std::ios::app);
        }
    }
    mNeedsTidying = mNeedsTidying || mByFile.count(entry.output().path) != 0;
    if (!(mAppending << lineOf(entry) + '\n' << std::flush)) {
        fail("cannot write ", textOfPath(mFile), errno != 0 ? ": " + std::generic_category().message(errno) : "");
    }
}

void Record::tidy() {
    mAppending.close();
    if (mNeedsTidying) {
        load();
        rewrite();
    }
}

// An entry stays while it is the last word on an output that exists, or the proof that a file is ours.
bool Record::rewrite() {
    const auto isNeeded = [&](const Entry &entry) {
        const std::string &output = entry.output().path;
        return (entriesWith(output).front() == &entry && statusOf(pathOf(output))) ||
                std::any_of(entry.written.begin(), entry.written.end(),
                        [&](const FileStamp &file) { return writerOf(file.path) == &entry; });
    };
    const Drafts drafts(textOfPath(mFile));
    const fs::path draft = diskPath(drafts.path(0));
    std::ofstream file(draft, std::ios::binary);
    file << mLaterLines;
    for (const Entry &entry : mEntries) {
        if (isNeeded(entry)) {
            file << lineOf(entry) << '\n';
        }
    }
    file.close();
    std::error_code error;
    if (file) {
        fs::rename(draft, mFile, error);
    }
    return file && !error;
}

} // namespace Assimp::Legacy::Launcher
