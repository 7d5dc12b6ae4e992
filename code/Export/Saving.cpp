// SPDX-License-Identifier: BSD-3-Clause
#include "Saving.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <cerrno>
#include <random>
#include <typeinfo>

namespace Assimp::Legacy::Export {

namespace {

namespace fs = std::filesystem;

// AI_BLOBIO_MAGIC, whose header can be included only once in a program.
constexpr const char *kBlobPath = "$blobfile";

[[noreturn]] void failToWrite(const OutputFile &file, std::error_code cause) {
    fail("cannot write ", file.path, cause ? ": " + cause.message() : "");
}

bool writeWhole(const OutputFile &file, const std::string &path, IOSystem &io) {
    errno = 0;
    const Stream stream(io.Open(path.c_str(), "wb"), { &io });
    if (!stream) {
        return false;
    }
    const auto write = [&](ByteView bytes) {
        return bytes.empty() || stream->Write(bytes.data(), bytes.size(), 1) == 1;
    };
    // Flush() reports nothing, but a seek flushes too, and fails if that does.
    const bool canSeek = stream->Seek(0, aiOrigin_SET) == aiReturn_SUCCESS;
    return write(ByteView(file.bytes)) &&
            std::all_of(file.rest.begin(), file.rest.end(), [&](const Buffer &piece) { return write(piece.view()); }) &&
            (!canSeek || stream->Seek(0, aiOrigin_CUR) == aiReturn_SUCCESS);
}

void writeInPlace(const OutputFile &file, const std::string &path, IOSystem &io) {
    if (!writeWhole(file, path, io)) {
        failToWrite(file, { errno, std::generic_category() });
    }
}

// Leaves the file as it is. A pipe is not tried, since its reader would take that for the end.
void checkWritable(const OutputFile &file, IOSystem &io) {
    std::error_code ignored;
    if (!fs::is_other(diskPath(file.path), ignored) && !Stream(io.Open(file.path.c_str(), "ab"), { &io })) {
        failToWrite(file, { errno, std::generic_category() });
    }
}

/** Files under temporary names, which are removed unless they are given their own. */
class Drafts {
public:
    Drafts() = default;
    Drafts(const Drafts &) = delete;
    Drafts &operator=(const Drafts &) = delete;

    ~Drafts() {
        std::error_code ignored;
        for (const Draft &draft : mDrafts) {
            fs::remove(draft.temporary, ignored);
        }
    }

    /** False for what cannot be replaced: a device, a pipe, or a file that is read-only or in a read-only folder. */
    bool add(const OutputFile &file, IOSystem &io) {
        std::error_code error;
        fs::path target = diskPath(file.path);
        const fs::file_status earlier = fs::status(target, error);
        if (fs::exists(fs::symlink_status(target, error))) {
            target = fs::canonical(target, error);
            if (error || !fs::is_regular_file(earlier) ||
                    (earlier.permissions() & fs::perms::owner_write) == fs::perms::none) {
                return false;
            }
        }
        std::random_device random;
        const fs::path temporary = target.parent_path() / message(".assimp-legacy-", random(), random(), ".part");
        mDrafts.push_back({ &file, temporary, target });
        if (!writeWhole(file, textOfPath(temporary), io)) {
            if (errno != EACCES) {
                failToWrite(file, { errno, std::generic_category() });
            }
            mDrafts.pop_back();
            return false;
        }
        if (fs::exists(earlier)) {
            fs::permissions(temporary, earlier.permissions(), error);
        }
        return true;
    }

    /** The first file comes last, so that it is never there without the others. */
    void publish() {
        for (; !mDrafts.empty(); mDrafts.pop_back()) {
            std::error_code error;
            fs::rename(mDrafts.back().temporary, mDrafts.back().target, error);
            if (error) {
                failToWrite(*mDrafts.back().file, error);
            }
        }
    }

private:
    struct Draft {
        const OutputFile *file;
        fs::path temporary;
        fs::path target;
    };
    std::vector<Draft> mDrafts;
};

// ExportToBlob names a blob by what follows the first dot of its path, which for all images would be "png".
std::string pathAmongBlobs(const std::string &path) {
    const std::string prefix = message(kBlobPath, '.');
    return path == kBlobPath || path.rfind(prefix, 0) == 0 ? path : prefix + path;
}

} // namespace

void saveFiles(const std::vector<OutputFile> &files, IOSystem &io, const std::string &input) {
    const bool isDisk = typeid(io) == typeid(DefaultIOSystem);
    const bool isBlob = files.front().path == kBlobPath;
    Drafts drafts;
    std::vector<const OutputFile *> inPlace;
    for (const OutputFile &file : files) {
        if (std::error_code ignored; isDisk && fs::equivalent(diskPath(file.path), diskPath(input), ignored)) {
            fail(file.path, " would replace the input; give the output another name");
        }
        if (!isDisk) {
            writeInPlace(file, isBlob ? pathAmongBlobs(file.path) : file.path, io);
        } else if (!drafts.add(file, io)) {
            checkWritable(file, io);
            inPlace.push_back(&file);
        }
    }
    for (const OutputFile *file : inPlace) {
        writeInPlace(*file, file->path, io);
    }
    drafts.publish();
}

} // namespace Assimp::Legacy::Export
