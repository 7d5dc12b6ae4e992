// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Files.h"

#include <map>
#include <unordered_map>

namespace Assimp::Legacy {

/** The folder that holds a model. Every path that a model names goes through here, and none leads out of it. */
class ModelFolder {
public:
    ModelFolder(IOSystem &io, std::string_view modelPath) : mIo(io), mFolder(folderOf(modelPath)) {}

    /**
     * Finds a file by the name a model has for it, and returns its path below the folder. Letter case and the kind of
     * slash need not match. Of a path that is absolute or leads out, only the file name is looked for.
     */
    std::optional<std::string> find(std::string_view storedName);

    /** The path to open for a result of find(). */
    std::string pathOf(const std::string &found) const { return mFolder + found; }

private:
    std::optional<std::string> findRelative(const std::string &path);
    std::optional<std::string> matchCase(const std::vector<std::string> &parts);

    IOSystem &mIo;
    std::string mFolder;
    /** For each subfolder listed so far, its names by their lower case. */
    std::map<std::string, std::unordered_map<std::string, std::string>> mListings;
};

} // namespace Assimp::Legacy
