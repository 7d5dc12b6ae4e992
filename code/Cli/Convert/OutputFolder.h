// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Converter.h"
#include "Surroundings.h"

namespace Assimp::Legacy::Launcher {

/** Decides, from the record, what is out of date and what may be replaced. Only this puts a file in place. */
class OutputFolder {
public:
    OutputFolder(Record &record, Surroundings &surroundings, const Recipe &recipe, bool force);

    /** Leaves @p model waiting if it is to be converted, and with an error if it must not be. */
    void judge(Model &model);

    /** Gives the drafts of a finished conversion their names. Fails, with all files as they were, if one is taken. */
    void publish(const Model &model, Outcome &outcome);

private:
    bool isCurrent(const Entry &entry, const Model &model);
    bool isUnrecordedGltf(const Model &model) const;
    void checkOurs(const Model &model, const std::string &name);
    void prepareToReplace(const Model &model, const FileStamp &file, const std::string &draft);
    void removeOldSideFiles(const Model &model, const Entry &entry);

    Record &mRecord;
    Surroundings &mSurroundings;
    const std::string mVersion;
    const std::vector<std::string> mOptions;
    const bool mHasCustomOptions;
    const bool mForce;
};

} // namespace Assimp::Legacy::Launcher
