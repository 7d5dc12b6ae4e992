// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Imported.h"

namespace Assimp::Legacy::Testing {

/** One import to measure, from memory. */
struct Workload {
    Files files;
    std::string path;
    Settings settings = {};
    /** Decompresses the input with the importer's library and returns its size. Unset for uncompressed input. */
    std::function<size_t()> decompress = {};
    /** Whether the importer made the scene's PNG images, so that the time to encode them is to be reported apart. */
    bool encodesImages = false;
};

/** A file of the corpus, under its own name. Throws without a corpus, and the benchmark is then skipped. */
Workload corpusWorkload(const std::string &relativePath);

/** Reports import time over the floor, peak memory, and the time to write the scene as a GLB. */
void addSpeedCase(const std::string &name, const std::function<Workload()> &make);

/**
 * Reports time and memory per item at 10 and 100 times @p usualCount, over those at @p usualCount: of the import, and
 * of writing GLB, FBX, COLLADA and OBJ.
 */
void addScalingCase(const std::string &name, size_t usualCount, const std::function<Workload(size_t count)> &make);

} // namespace Assimp::Legacy::Testing
