// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <map>
#include <unordered_map>

namespace Assimp::Legacy {

/** With each %20 or the like as its byte. */
std::string percentDecoded(std::string_view path);

/**
 * The names in a folder on disk, sorted, without pipes and devices, whose opening may never end. IOSystem cannot list a
 * folder, so these are only candidates, to be opened through it.
 */
std::vector<std::string> listFolder(const std::string &folder);

/** A folder whose files go with a model. No path leads out of it, as far as its text shows. */
class ModelFolder {
public:
    ModelFolder(IOSystem &io, std::string_view modelPath) : mIo(io), mFolder(folderOf(modelPath)) {}

    /** Finds the file at a relative path with forward slashes, in any letter case, and returns the path that it has. */
    std::optional<std::string> find(std::string_view path);

    /** The path to open for a result of find(). */
    std::string pathOf(const std::string &found) const { return mFolder + found; }

private:
    bool hasFile(const std::string &path) const;
    std::optional<std::string> matchCase(const std::vector<std::string> &parts);

    IOSystem &mIo;
    std::string mFolder;
    /** For each subfolder listed so far, its names by their lower case. */
    std::map<std::string, std::unordered_map<std::string, std::string>> mListings;
};

} // namespace Assimp::Legacy
