// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Imported.h"

namespace Assimp::Legacy::Testing {

/** Judges imports of bad input. Assimp's own importers are taken out, so that only ours see it. */
class ImportJudge {
public:
    ImportJudge();

    /** Empty if the import gives a valid scene or an error of ours; otherwise what went wrong. */
    std::string defect(Files files, const std::string &path, const Settings &settings = {},
            const std::function<void(Importer &)> &useScene = {});

    /** Empty if the last import gave a scene. */
    std::string lastError() const { return mImporter->GetErrorString(); }

private:
    std::unique_ptr<Importer> mImporter;
    MemoryFiles *mFiles;
    Settings mEarlierSettings;
};

/** Puts damaged bytes where they belong: into an archive, say, or beside the model that refers to them. */
using Packer = std::function<Files(const Bytes &)>;

/**
 * Imports every truncation of @p original, then the whole of it with seeded changes throughout. Returns the first
 * defect, or nothing. Without @p pack, the bytes are the file at @p path.
 */
std::string firstDefectUnderDamage(
        const Bytes &original, const std::string &path, const Packer &pack = {}, const Settings &settings = {});

/**
 * The error from a file that is meant to reach a limit, imported under a 3 GiB address-space cap. Throws if that
 * takes over 2 seconds of processor time. Neither cap applies under a sanitizer or in an unoptimised build.
 */
std::string errorAtLimit(const Files &files, const std::string &path, const Settings &settings = {});

} // namespace Assimp::Legacy::Testing
