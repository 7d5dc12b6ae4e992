// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "writers/ByteWriter.h"

#include <assimp/IOSystem.hpp>

#include <map>

namespace Assimp::Legacy::Testing {

using Files = std::map<std::string, Bytes>;

/** An IOSystem that is not the disk, and that records how it is used. */
class MemoryFiles : public IOSystem {
public:
    explicit MemoryFiles(Files content) : files(std::move(content)) {}

    bool Exists(const char *path) const override;
    char getOsSeparator() const override { return '/'; }
    IOStream *Open(const char *path, const char *mode) override;
    void Close(IOStream *stream) override;

    Files files;
    /** Every path that was opened or tested for. */
    mutable std::vector<std::string> pathsAsked;
    size_t bytesRead = 0;
};

/** Takes whatever is written, and keeps only its size. */
class DiscardedFiles : public MemoryFiles {
public:
    DiscardedFiles() : MemoryFiles({}) {}

    IOStream *Open(const char *path, const char *mode) override;

    size_t written = 0;
};

} // namespace Assimp::Legacy::Testing
