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

    /**
     * Gives the drafts of a finished conversion their names, and @p model its status. If a name is taken, all files
     * stay as they were, and it fails unless the output is one to keep.
     */
    void publish(Model &model, Outcome &outcome);

private:
    bool isCurrent(const Entry &entry, const Model &model);
    bool mayHaveLostEntry(const Model &model) const;
    bool keepIfNewer(Model &model) const;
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
