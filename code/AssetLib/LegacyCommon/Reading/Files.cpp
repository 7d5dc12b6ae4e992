// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/ImportError.h"
#include "Bytes.h"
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

} // namespace Assimp::Legacy
