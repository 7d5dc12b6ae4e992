// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Budget.h"
#include "Options.h"
#include "Services.h"
#include "Warnings.h"

namespace Assimp {
class ProgressHandler;
} // namespace Assimp

namespace Assimp::Legacy {

/** Everything that belongs to one import, so that nothing is global. */
class ImportContext {
public:
    ImportContext(const Importer &importer, const std::string &file, IOSystem &system);

    Buffer readModel() { return readFile(io, path, budget); }

    /** Tells the ProgressHandler how much is done, from 0 to 1. Cheap enough to call for every object. */
    void reportProgress(double fraction);

    const std::string path;
    IOSystem &io;
    const OptionReader options;
    Budget budget;
    Warnings warnings;
    const std::unique_ptr<Services> services;
    /** Keeps a file that CanRead() leaves to others, but which starts like ours, from being handed over. */
    bool startsLikeOwnFormat = false;

private:
    ProgressHandler *mProgress;
    int mPercentReported = 0;
};

} // namespace Assimp::Legacy
