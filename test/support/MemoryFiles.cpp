// SPDX-License-Identifier: BSD-3-Clause
#include "MemoryFiles.h"

#include <assimp/MemoryIOWrapper.h>

namespace Assimp::Legacy::Testing {

namespace {

class CountingStream : public MemoryIOStream {
public:
    CountingStream(const Bytes &bytes, size_t &bytesRead) :
            MemoryIOStream(bytes.data(), bytes.size()), mBytesRead(bytesRead) {}

    size_t Read(void *out, size_t size, size_t count) override {
        const size_t got = size == 0 || count == 0 || FileSize() == 0 ? 0 : MemoryIOStream::Read(out, size, count);
        mBytesRead += got * size;
        return got;
    }

private:
    size_t &mBytesRead;
};

class DiscardingStream : public MemoryIOStream {
public:
    explicit DiscardingStream(size_t &written) : MemoryIOStream(nullptr, 0), mWritten(written) {}

    size_t Write(const void * /*bytes*/, size_t size, size_t count) override {
        mWritten += size * count;
        return count;
    }

private:
    size_t &mWritten;
};

} // namespace

bool MemoryFiles::Exists(const char *path) const {
    pathsAsked.emplace_back(path);
    return files.count(path) != 0;
}

IOStream *MemoryFiles::Open(const char *path, const char * /*mode*/) {
    return Exists(path) ? new CountingStream(files.at(path), bytesRead) : nullptr;
}

void MemoryFiles::Close(IOStream *stream) {
    delete stream;
}

IOStream *DiscardedFiles::Open(const char * /*path*/, const char * /*mode*/) {
    return new DiscardingStream(written);
}

} // namespace Assimp::Legacy::Testing
