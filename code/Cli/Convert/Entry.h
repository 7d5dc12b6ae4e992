// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "FileStamp.h"

#include <utility>
#include <vector>

namespace Assimp::Legacy::Launcher {

/** What a conversion has to tell of a model. */
struct Findings {
    std::vector<std::pair<std::string, uint64_t>> counts = {};
    std::vector<std::string> warnings = {};
    std::vector<std::string> notes = {};
};

/** One conversion: all that it depended on, and all that came of it. docs/record.md describes the stored form. */
struct Entry {
    const FileStamp &source() const { return read.front(); }
    const FileStamp &output() const { return written.front(); }

    std::string version;
    std::vector<std::string> options;
    /** The model, and then the further files. */
    std::vector<FileStamp> read;
    /** The output, and then its side files. */
    std::vector<FileStamp> written;
    /** The files, other than images, that were looked for in vain. */
    std::vector<std::string> absent;
    /** The images that were searched for, by their names in lower case and without extension. */
    std::vector<std::string> sought;
    /** A checksum of the names of the images and signs that were there to be found. */
    uint32_t surroundings = 0;
    Findings findings;
};

/** One line of JSON, without its end. */
std::string lineOf(const Entry &entry);

/** Nothing for a line in a later version of the format. Fails at a damaged one. */
std::optional<Entry> parseEntry(std::string_view line);

} // namespace Assimp::Legacy::Launcher
