// SPDX-License-Identifier: BSD-3-Clause
#include "Files.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Text.h"

#include <algorithm>

namespace Assimp::Legacy {

// A stream over a socket or an archive may deliver less than it is asked for.
size_t readFully(IOStream &stream, uint8_t *out, size_t size) {
    size_t done = 0;
    while (done < size) {
        const size_t got = stream.Read(out + done, 1, size - done);
        if (got == 0) {
            break;
        }
        done += got;
    }
    return done;
}

Stream openStream(IOSystem &io, const std::string &path) {
    return Stream(io.Open(path.c_str(), "rb"), StreamCloser{ &io });
}

Buffer readHead(IOSystem &io, const std::string &path, size_t size) {
    const Stream stream = openStream(io, path);
    if (!stream) {
        return {};
    }
    Buffer head(std::min(size, stream->FileSize()));
    head.resize(readFully(*stream, head.data(), head.size()));
    return head;
}

Buffer readFile(IOSystem &io, const std::string &path, Budget &budget) {
    const Stream stream = openStream(io, path);
    if (!stream) {
        fail("cannot open ", inQuotes(path));
    }
    const size_t size = stream->FileSize();
    budget.charge(size, 1, "the file");
    Buffer content(size);
    if (const size_t got = readFully(*stream, content.data(), size); got != size) {
        fail("could read only ", got, " of the ", size, " bytes of ", inQuotes(path));
    }
    return content;
}

std::string_view fileNameOf(std::string_view path) {
    return path.substr(folderOf(path).size());
}

std::string_view folderOf(std::string_view path) {
    return path.substr(0, path.find_last_of("/\\") + 1);
}

std::string_view stemOf(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    return name.substr(0, name.find('.'));
}

std::string extensionOf(std::string_view path) {
    const std::string_view name = fileNameOf(path);
    const size_t dot = name.rfind('.');
    return dot == std::string_view::npos ? "" : lowerCase(name.substr(dot + 1));
}

std::string withForwardSlashes(std::string_view path) {
    std::string result(path);
    std::replace(result.begin(), result.end(), '\\', '/');
    return result;
}

} // namespace Assimp::Legacy
