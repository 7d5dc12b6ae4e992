// SPDX-License-Identifier: BSD-3-Clause
#include "FileStamp.h"

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"

#include <assimp/DefaultIOSystem.h>

#include <zlib.h>

#include <algorithm>

namespace Assimp::Legacy::Launcher {

namespace {

constexpr size_t kPieceBytes = 1 << 18;

bool hasCrc(const std::string &path, uint32_t crc) {
    const std::optional<FileStamp> now = stampOf(path);
    return now && now->crc == crc;
}

} // namespace

std::optional<FileStamp> stampOf(const std::string &path) {
    // The status comes first, so that a change during the reading shows next time.
    const std::optional<FileStatus> status = statusOf(path);
    DefaultIOSystem disk;
    const Stream stream = status ? openStream(disk, path) : Stream(nullptr, { &disk });
    if (!status || !stream) {
        return std::nullopt;
    }
    FileStamp stamp = { path, *status };
    Buffer piece(static_cast<size_t>(std::min<uint64_t>(status->size + 1, kPieceBytes)));
    for (size_t got = piece.size(); got == piece.size();) {
        got = stream->Read(piece.data(), 1, piece.size());
        stamp.crc = continueCrc(stamp.crc, piece.view().text().substr(0, got));
    }
    return stamp;
}

bool hasContentOf(const FileStamp &stamp, const std::string &path) {
    const std::optional<FileStatus> now = statusOf(path);
    return now && now->size == stamp.status.size && (now->modified == stamp.status.modified || hasCrc(path, stamp.crc));
}

bool isUnchanged(const FileStamp &stamp, const std::string &path) {
    const std::optional<FileStatus> now = statusOf(path);
    return now && now->size == stamp.status.size && now->modified == stamp.status.modified &&
            (now->changed == stamp.status.changed || hasCrc(path, stamp.crc));
}

// zlib could do it all, but crc32Of() is several times as fast.
uint32_t continueCrc(uint32_t crc, std::string_view bytes) {
    while (!bytes.empty()) {
        const std::string_view piece = bytes.substr(0, kPieceBytes);
        crc = static_cast<uint32_t>(crc32_combine(crc, crc32Of(ByteView(piece)), static_cast<z_off_t>(piece.size())));
        bytes.remove_prefix(piece.size());
    }
    return crc;
}

} // namespace Assimp::Legacy::Launcher
