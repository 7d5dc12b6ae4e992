// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "FileStamp.h"
#include "PlainDisk.h"

#include <deque>
#include <filesystem>

/** @file Files are written under hidden names, and get their own only when all are whole and may be put in place. */

namespace Assimp::Legacy::Launcher {

/** Numbered names beside a file. What is still under them when this goes is removed. */
class Drafts {
public:
    explicit Drafts(const std::string &file);
    Drafts(const Drafts &) = delete;
    Drafts &operator=(const Drafts &) = delete;
    ~Drafts();

    const std::string &stem() const { return mStem; }
    std::string path(size_t number) const;

private:
    std::string mStem;
};

/** Takes what an export writes. A pipe or a device gets it at once, since that replaces nothing; all else is a draft.
 */
class DraftWriter : public PlainDisk {
public:
    struct File {
        FileStamp stamp;
        /** Empty if there is none. */
        std::string draft;
    };

    /** @param stem That of a Drafts, which may be in another process. */
    explicit DraftWriter(std::string stem) : mStem(std::move(stem)) {}

    IOStream *Open(const char *path, const char *mode) override;

    /** A stamp is complete once its stream is closed. */
    const std::deque<File> &files() const { return mFiles; }

private:
    std::string mStem;
    std::deque<File> mFiles;
    size_t mDraftCount = 0;
};

/** Whether a file has the bytes of a draft, but for the time of writing that FBX and COLLADA state. */
bool matchesDraft(const std::string &path, const std::string &draft);

/** Removes the drafts that a killed run left in one folder. */
void removeOldDrafts(const std::string &folder);

/** Makes the folders above it too, or fails. */
void makeFolder(const std::filesystem::path &folder);

} // namespace Assimp::Legacy::Launcher
