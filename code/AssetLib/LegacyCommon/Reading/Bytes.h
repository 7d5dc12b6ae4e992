// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/IOStream.hpp>
#include <assimp/IOSystem.hpp>

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <new>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy {

class Budget;

/** Bytes that something else owns. */
class ByteView {
public:
    ByteView() = default;
    ByteView(const uint8_t *data, size_t size) : mData(data), mSize(size) {}
    ByteView(const std::vector<uint8_t> &bytes) : mData(bytes.data()), mSize(bytes.size()) {}
    explicit ByteView(std::string_view text) :
            mData(reinterpret_cast<const uint8_t *>(text.data())), mSize(text.size()) {}

    const uint8_t *data() const { return mData; }
    size_t size() const { return mSize; }
    bool empty() const { return mSize == 0; }
    const uint8_t *begin() const { return mData; }
    const uint8_t *end() const { return mData + mSize; }
    std::string_view text() const { return { reinterpret_cast<const char *>(mData), mSize }; }
    bool startsWith(std::string_view prefix) const { return text().substr(0, prefix.size()) == prefix; }

private:
    const uint8_t *mData = nullptr;
    size_t mSize = 0;
};

/** Owned bytes that start uninitialised, so that pages never written cost nothing. Views survive a move. */
class Buffer {
public:
    Buffer() = default;
    explicit Buffer(size_t size) { resize(size); }

    /** Keeps the content, but may move it. */
    void resize(size_t size) {
        uint8_t *before = mData.release();
        void *after = std::realloc(before, size == 0 ? 1 : size);
        if (after == nullptr) {
            mData.reset(before);
            throw std::bad_alloc();
        }
        mData.reset(static_cast<uint8_t *>(after));
        mSize = size;
    }

    uint8_t *data() { return mData.get(); }
    size_t size() const { return mSize; }
    ByteView view() const { return { mData.get(), mSize }; }

private:
    struct Free {
        void operator()(uint8_t *data) const { std::free(data); }
    };
    std::unique_ptr<uint8_t, Free> mData;
    size_t mSize = 0;
};

struct StreamCloser {
    IOSystem *io;
    void operator()(IOStream *stream) const { io->Close(stream); }
};
using Stream = std::unique_ptr<IOStream, StreamCloser>;

/** Null if the file cannot be opened. */
Stream openStream(IOSystem &io, const std::string &path);

/** Reads until it has @p size bytes or the stream ends, and returns how many it has. */
size_t readFully(IOStream &stream, uint8_t *out, size_t size);

/** Up to @p size bytes from the start of a file, for recognising it; empty if it cannot be opened. */
Buffer readHead(IOSystem &io, const std::string &path, size_t size);

Buffer readFile(IOSystem &io, const std::string &path, Budget &budget);

} // namespace Assimp::Legacy
