// SPDX-License-Identifier: BSD-3-Clause
#include "Drafts.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "Paths.h"

#include <algorithm>
#include <atomic>
#include <fstream>
#include <iterator>
#include <random>

namespace Assimp::Legacy::Launcher {

namespace {

std::string draftPath(const std::string &stem, size_t number) {
    return stem + std::to_string(number) + ".part";
}

std::string readHeadWithoutTime(std::istream &file) {
    constexpr size_t kHeadSize = 4096;
    std::string head(kHeadSize, '\0');
    file.read(head.data(), kHeadSize);
    head.resize(static_cast<size_t>(file.gcount()));
    for (const auto &[before, after] : { std::pair("CreationTimeStamp", "Millisecond"),
                 std::pair("<created>", "</created>"), std::pair("<modified>", "</modified>") }) {
        const size_t start = head.find(before);
        if (const size_t end = head.find(after, start); end != std::string::npos) {
            head.erase(start, end - start);
        }
    }
    return head;
}

/** Stamps a file while it is written from start to end, which spares reading it again. */
class StampingStream : public IOStream {
public:
    StampingStream(IOStream *stream, DraftWriter::File &file) : mStream(stream), mFile(file) {}
    StampingStream(const StampingStream &) = delete;
    StampingStream &operator=(const StampingStream &) = delete;
    ~StampingStream() override {
        mStream.reset();
        mFile.stamp.status = statusOf(mFile.draft).value_or(mFile.stamp.status);
    }

    size_t Write(const void *data, size_t size, size_t count) override {
        mFile.stamp.status.size += size * count;
        mFile.stamp.crc = continueCrc(mFile.stamp.crc, { static_cast<const char *>(data), size * count });
        return mStream->Write(data, size, count);
    }
    size_t Read(void *data, size_t size, size_t count) override { return mStream->Read(data, size, count); }
    aiReturn Seek(size_t offset, aiOrigin origin) override { return mStream->Seek(offset, origin); }
    size_t Tell() const override { return mStream->Tell(); }
    size_t FileSize() const override { return mStream->FileSize(); }
    void Flush() override { mStream->Flush(); }

private:
    std::unique_ptr<IOStream> mStream;
    DraftWriter::File &mFile;
};

} // namespace

Drafts::Drafts(const std::string &file) {
    static const std::string run = message(".assimp-legacy-", std::random_device()(), std::random_device()(), '-');
    static std::atomic<size_t> count = 0;
    mStem = std::string(folderPart(file)) + run + std::to_string(count++) + '-';
}

// They are written from the first on and put in place from the last on, so those that are left have no gap.
Drafts::~Drafts() {
    std::error_code ignored;
    for (size_t number = 0; std::filesystem::remove(diskPath(path(number)), ignored); ++number) {
    }
}

std::string Drafts::path(size_t number) const {
    return draftPath(mStem, number);
}

IOStream *DraftWriter::Open(const char *path, const char *mode) {
    std::error_code ignored;
    const std::string draft = std::filesystem::is_other(diskPath(path), ignored) ? "" : draftPath(mStem, mDraftCount++);
    File &file = mFiles.emplace_back();
    file.stamp.path = path;
    file.draft = draft;
    IOStream *stream = PlainDisk::Open(draft.empty() ? path : draft.c_str(), mode);
    return stream != nullptr ? new StampingStream(stream, file) : nullptr;
}

bool matchesDraft(const std::string &path, const std::string &draft) {
    using Byte = std::istreambuf_iterator<char>;
    std::ifstream earlier(diskPath(path), std::ios::binary);
    std::ifstream later(diskPath(draft), std::ios::binary);
    return earlier && later && readHeadWithoutTime(earlier) == readHeadWithoutTime(later) &&
            std::equal(Byte(earlier), Byte(), Byte(later), Byte());
}

void removeOldDrafts(const std::string &folder) {
    for (const std::string &name : listFolder(folder)) {
        if (std::error_code ignored; isBookkeeping(name) && extensionOf(name) == "part") {
            std::filesystem::remove(diskPath(folder) / diskPath(name), ignored);
        }
    }
}

void makeFolder(const std::filesystem::path &folder) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    // Another worker may have been quicker.
    if (std::error_code ignored; error && !std::filesystem::is_directory(folder, ignored)) {
        fail("cannot make the folder ", textOfPath(folder), ": ", error.message());
    }
}

} // namespace Assimp::Legacy::Launcher
