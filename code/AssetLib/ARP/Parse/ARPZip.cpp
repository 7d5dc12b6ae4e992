// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_ARP_IMPORTER

#include "ARPZip.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <array>

namespace Assimp::Legacy::ARP {

namespace {

IOStream &streamOf(voidpf handle) {
    return *static_cast<IOStream *>(handle);
}

// Streams disagree on what an offset from the end means, so every seek is made from the start.
long seekStream(voidpf /*opaque*/, voidpf handle, ZPOS64_T offset, int origin) {
    IOStream &stream = streamOf(handle);
    if (origin != ZLIB_FILEFUNC_SEEK_SET) {
        offset += origin == ZLIB_FILEFUNC_SEEK_END ? stream.FileSize() : stream.Tell();
    }
    return offset <= stream.FileSize() && stream.Seek(static_cast<size_t>(offset), aiOrigin_SET) == AI_SUCCESS ? 0 : -1;
}

unzFile openZip(IOStream &stream) {
    zlib_filefunc64_def functions{};
    functions.opaque = &stream;
    functions.zopen64_file = [](voidpf opaque, const void *, int) { return opaque; };
    functions.zread_file = [](voidpf, voidpf handle, void *out, uLong size) {
        return static_cast<uLong>(readFully(streamOf(handle), static_cast<uint8_t *>(out), size));
    };
    functions.ztell64_file = [](voidpf, voidpf handle) { return static_cast<ZPOS64_T>(streamOf(handle).Tell()); };
    functions.zseek64_file = seekStream;
    functions.zclose_file = [](voidpf, voidpf) { return 0; };
    functions.zerror_file = [](voidpf, voidpf) { return 0; };
    return unzOpen2_64("", &functions);
}

void checkDirectory(bool isSound) {
    if (!isSound) {
        fail("the bundle's ZIP directory is missing or damaged; the file may have been cut short");
    }
}

} // namespace

ZipArchive::ZipArchive(IOSystem &io, const std::string &path) : mStream(openStream(io, path)) {
    mZip = mStream ? openZip(*mStream) : nullptr;
    checkDirectory(mZip != nullptr);
}

ZipArchive::~ZipArchive() {
    unzClose(mZip);
}

std::optional<ZipArchive::Entry> ZipArchive::findBest(const std::function<int(const std::string &)> &rate) {
    unz_global_info64 archive{};
    unzGetGlobalInfo64(mZip, &archive);
    std::optional<Entry> best;
    int bestRating = 0;
    for (ZPOS64_T i = 0; i < archive.number_entry; ++i) {
        std::array<char, sizeof(aiString::data)> name{};
        checkDirectory((i == 0 ? unzGoToFirstFile(mZip) : unzGoToNextFile(mZip)) == UNZ_OK &&
                unzGetCurrentFileInfo64(mZip, nullptr, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) == UNZ_OK);
        Entry entry = { withForwardSlashes(toUtf8(name.data())), {} };
        if (const int rating = rate(lowerCase(entry.path)); rating > bestRating) {
            unzGetFilePos64(mZip, &entry.position);
            best = std::move(entry);
            bestRating = rating;
        }
    }
    return best;
}

Buffer ZipArchive::read(const Entry &entry, Budget &budget) {
    checkDirectory(unzGoToFilePos64(mZip, &entry.position) == UNZ_OK);
    return inPlace([&] { return "entry " + inQuotes(entry.path); }, [&] { return readCurrentEntry(budget); });
}

Buffer ZipArchive::readCurrentEntry(Budget &budget) {
    constexpr uLong kEncryptedBit = 1;
    constexpr uLong kStoredMethod = 0;
    unz_file_info64 info{};
    checkDirectory(unzGetCurrentFileInfo64(mZip, &info, nullptr, 0, nullptr, 0, nullptr, 0) == UNZ_OK);
    if ((info.flag & kEncryptedBit) != 0) {
        fail("it is encrypted; unpack the bundle and import the avatar's definition");
    }
    if (info.compression_method != kStoredMethod && info.compression_method != Z_DEFLATED) {
        fail("ZIP method ", info.compression_method,
                " is not supported; unpack the bundle and import the avatar's definition");
    }
    Buffer content = readStoredBytes(info.compressed_size, budget);
    if (info.compression_method == Z_DEFLATED) {
        const size_t compressedSize = content.size();
        content = inflateAll(content.view(), Wrapper::None, budget, static_cast<size_t>(info.uncompressed_size));
        budget.release(compressedSize);
    }
    if (crc32Of(content.view()) != info.crc) {
        fail("it is damaged: its checksum does not match");
    }
    return content;
}

// minizip only finds the data: its own reading is slow, and knows nothing of the budget.
Buffer ZipArchive::readStoredBytes(uint64_t size, Budget &budget) {
    constexpr int kRaw = 1;
    if (unzOpenCurrentFile2(mZip, nullptr, nullptr, kRaw) != UNZ_OK) {
        fail("its header is damaged");
    }
    const ZPOS64_T start = unzGetCurrentFileZStreamPos64(mZip);
    unzCloseCurrentFile(mZip);
    if (seekStream(nullptr, mStream.get(), start, ZLIB_FILEFUNC_SEEK_SET) == 0 && size <= mStream->FileSize() - start) {
        budget.charge(size, 1, "the file");
        Buffer bytes(static_cast<size_t>(size));
        if (readFully(*mStream, bytes.data(), bytes.size()) == size) {
            return bytes;
        }
    }
    fail("its ", size, " bytes at offset ", start, " reach past the end of the bundle");
}

} // namespace Assimp::Legacy::ARP

#endif // ASSIMP_BUILD_NO_ARP_IMPORTER
