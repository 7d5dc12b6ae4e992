// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"

#include <assimp/IOSystem.hpp>

#include <string>
#include <vector>

namespace Assimp::Legacy::Export {

struct OutputFile {
    std::string path;
    std::string bytes;
    /** More of the file, in pieces that would take too long to join. */
    std::vector<Buffer> rest = {};
};

/**
 * Fails at a file that cannot be written in full. On disk, no file is replaced until all are whole; another IOSystem
 * has no way to rename one.
 *
 * @param input A file on disk that none of them may replace.
 */
void saveFiles(const std::vector<OutputFile> &files, IOSystem &io, const std::string &input = "");

} // namespace Assimp::Legacy::Export
