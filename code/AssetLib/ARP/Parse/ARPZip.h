// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#ifdef ASSIMP_USE_HUNTER
#include <minizip/unzip.h>
#else
#include <unzip.h>
#endif

#include <functional>

namespace Assimp::Legacy::ARP {

/** A ZIP archive, read through an IOSystem. Only its directory and the entries asked for are read. */
class ZipArchive {
public:
    struct Entry {
        /** In UTF-8, with forward slashes. */
        std::string path;
        unz64_file_pos position;
    };

    ZipArchive(IOSystem &io, const std::string &path);
    ZipArchive(const ZipArchive &) = delete;
    ZipArchive &operator=(const ZipArchive &) = delete;
    ~ZipArchive();

    /** The first of the entries that @p rate values most, if any is above 0. It is given their paths in lower case. */
    std::optional<Entry> findBest(const std::function<int(const std::string &)> &rate);

    /** The entry's content, with its checksum verified. */
    Buffer read(const Entry &entry, Budget &budget);

private:
    Buffer readCurrentEntry(Budget &budget);
    Buffer readStoredBytes(uint64_t size, Budget &budget);

    Stream mStream;
    unzFile mZip = nullptr;
};

} // namespace Assimp::Legacy::ARP
