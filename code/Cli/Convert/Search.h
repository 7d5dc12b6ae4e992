// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Cli/Arguments.h"
#include "Model.h"
#include "Recognition.h"
#include "Record.h"

#include <set>

namespace Assimp::Legacy::Launcher {

/** Even for one named file its whole folder is read, so that an output's name does not depend on what was asked for. */
struct InputFolder {
    bool isWanted(const std::string &name) const { return isWalked || named.count(name) != 0; }

    /** As the user wrote it: empty, or with a closing slash. */
    std::string path;
    FileRoles files;
    std::set<std::string> subfolders;
    std::set<std::string> linkedFolders;
    std::error_code error;
    bool isWalked = false;
    /** Whether it is among the arguments, and which of its files are. */
    bool isNamed = false;
    std::set<std::string> named;
};

/** Finds the models in and below the paths of a call. */
class Search {
public:
    /** Fails if a path does not exist, or if the report would replace an input. */
    Search(const ConvertArguments &arguments, Recogniser recognise);

    /** Whether collect() will give anything. */
    bool hasWork() const;

    /** The models in the order of their names, each with its output. A folder that cannot be listed is among them. */
    Collection collect(Record &record) const;

    const std::map<std::filesystem::path, InputFolder> &folders() const { return mFolders; }
    bool isModel(const InputFolder &folder, const std::string &name) const;
    bool isWalked(const std::string &folder) const;

private:
    void addPath(const std::string &text);
    void walk(const std::string &top);
    InputFolder &folderAt(const std::string &path);
    bool hasWantedModel() const;
    void reserveInputsAndReport();
    std::string subfolderFor(const std::filesystem::path &place) const;
    void addModels(
            const InputFolder &folder, const std::string &subfolder, Record &record, Collection &collection) const;

    const ConvertArguments &mArguments;
    const Recogniser mRecognise;
    std::map<std::filesystem::path, InputFolder> mFolders;
    bool mTriesNamedFiles = false;
    std::set<std::string> mReserved;
};

} // namespace Assimp::Legacy::Launcher
