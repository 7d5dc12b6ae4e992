// SPDX-License-Identifier: BSD-3-Clause
#include "OutputFolder.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "Cli/Help.h"
#include "Cli/Usage.h"
#include "Drafts.h"
#include "Export/Job.h"
#include "Paths.h"

#include <assimp/DefaultIOSystem.h>

namespace Assimp::Legacy::Launcher {

namespace {

namespace fs = std::filesystem;

// What the names of an output's side files start with.
std::string sideFileStem(const Model &model) {
    const std::string_view name = namePart(model.outputName);
    return std::string(folderPart(model.outputName)) + Export::plainName(name.substr(0, name.rfind('.')));
}

// As the user would write it.
std::string pathBeside(const Model &model, const std::string &name) {
    return message(folderPart(model.output), namePart(name));
}

bool hasFile(const std::vector<FileStamp> &files, const std::string &name) {
    return std::any_of(files.begin(), files.end(), [&](const FileStamp &file) { return file.path == name; });
}

} // namespace

OutputFolder::OutputFolder(Record &record, Surroundings &surroundings, const Recipe &recipe, bool force) :
        mRecord(record), mSurroundings(surroundings), mVersion(versionText()), mOptions(recipe.options()),
        mHasCustomOptions(recipe.isCustom), mForce(force) {}

void OutputFolder::judge(Model &model) {
    if (mForce || !model.error.empty() || !statusOf(model.output) || mayHaveLostEntry(model)) {
        return;
    }
    const Entry *entry = mRecord.writerOf(model.outputName);
    if (entry != nullptr && isCurrent(*entry, model)) {
        model.status = Model::Status::UpToDate;
        model.findings = entry->findings;
        return;
    }
    // An earlier release left no record, so its folders resume by their times, unless there is a reason to doubt them.
    if (entry == nullptr && !(mHasCustomOptions && isUnrecordedGltf(model)) && keepIfNewer(model)) {
        return;
    }
    try {
        checkOurs(model, model.outputName);
    } catch (const ImportError &error) {
        model.error = error.what();
    }
}

// Then only a conversion can show whether the files that are there are ours.
bool OutputFolder::mayHaveLostEntry(const Model &model) const {
    return mRecord.wasDamaged() && mRecord.entriesWith(model.outputName).empty();
}

bool OutputFolder::keepIfNewer(Model &model) const {
    const std::optional<FileStatus> output = statusOf(model.output);
    if (!output || output->modified <= model.modified) {
        return false;
    }
    const std::vector<const Entry *> earlier = mRecord.entriesWith(model.outputName);
    model.findings = earlier.empty() ? Findings() : earlier.front()->findings;
    model.status = Model::Status::UpToDate;
    model.isKeptByTime = true;
    return true;
}

bool OutputFolder::isCurrent(const Entry &entry, const Model &model) {
    const auto isAsRead = [&](const FileStamp &file) { return isUnchanged(file, mRecord.pathOf(file.path)); };
    const auto hasAppeared = [&](const std::string &name) { return statusOf(mRecord.pathOf(name)).has_value(); };
    // The user may have edited a side file. But one that another conversion wrote is wrong for this output.
    const auto isInPlace = [&](const FileStamp &file) {
        const std::string path = mRecord.pathOf(file.path);
        return hasContentOf(file, path) || (statusOf(path) && mRecord.writerOf(file.path) == nullptr);
    };
    return entry.version == mVersion && entry.options == mOptions &&
            entry.source().path == mRecord.nameOf(model.input) &&
            std::all_of(entry.read.begin(), entry.read.end(), isAsRead) &&
            std::all_of(entry.written.begin() + 1, entry.written.end(), isInPlace) &&
            std::none_of(entry.absent.begin(), entry.absent.end(), hasAppeared) &&
            entry.surroundings == mSurroundings.checksumFor(model, entry.sought);
}

// Whether the output is a glTF file that names us as its generator, and of which the record knows nothing.
bool OutputFolder::isUnrecordedGltf(const Model &model) const {
    constexpr size_t kHeadSize = 256;
    if (extensionOf(model.output).rfind("gl", 0) != 0 || !statusOf(model.output) ||
            !mRecord.entriesWith(model.outputName).empty()) {
        return false;
    }
    DefaultIOSystem disk;
    std::string head(readHead(disk, model.output, kHeadSize).view().text());
    head.erase(std::remove_if(head.begin(), head.end(), [](unsigned char c) { return c <= ' '; }), head.end());
    return contains(head, R"("generator":"assimp-legacy")");
}

void OutputFolder::checkOurs(const Model &model, const std::string &name) {
    const Entry *writer = mRecord.writerOf(name);
    const bool isOurs = writer != nullptr ?
            mRecord.isAbout(*writer, model.input) :
            (name == model.outputName ||
                    (name == sideFileStem(model) + ".bin" && extensionOf(model.output) == "gltf")) &&
                    isUnrecordedGltf(model);
    if (isOurs && mRecord.isInside(name)) {
        return;
    }
    const char *reason = "is in the way, and is not in the record of what convert wrote";
    if (isOurs) {
        reason = "is a link, or lies in a linked folder";
    } else if (writer != nullptr) {
        reason = "belongs to another model";
    } else if (!mRecord.entriesWith(name).empty()) {
        reason = "was changed after convert wrote it";
    }
    fail(pathBeside(model, name), ' ', reason, "; move it, choose another folder with ", kOutputFlag.shortName,
            ", or replace it with ", kForceFlag.name);
}

void OutputFolder::prepareToReplace(const Model &model, const FileStamp &file, const std::string &draft) {
    const std::string path = pathBeside(model, file.path);
    std::error_code ignored;
    const fs::file_status earlier = fs::symlink_status(diskPath(path), ignored);
    if (!fs::exists(earlier)) {
        return;
    }
    const bool isFile = fs::is_regular_file(earlier);
    if (fs::is_directory(earlier) || (isFile && (earlier.permissions() & fs::perms::owner_write) == fs::perms::none)) {
        fail("cannot write ", path, isFile ? ", which is read-only" : ", which is a folder");
    }
    // Nothing is lost with a file that has the same content, such as one whose entry was lost.
    if (!mForce &&
            !(isFile && mRecord.entriesWith(file.path).empty() && mRecord.isInside(file.path) &&
                    matchesDraft(path, draft))) {
        checkOurs(model, file.path);
    }
    if (isFile) {
        fs::permissions(diskPath(draft), earlier.permissions(), ignored);
    }
}

void OutputFolder::publish(Model &model, Outcome &outcome) {
    Entry &entry = outcome.entry;
    entry.version = mVersion;
    entry.options = mOptions;
    entry.surroundings = mSurroundings.checksumFor(model, entry.sought);
    for (FileStamp &file : entry.read) {
        file.path = mRecord.nameOf(file.path);
    }
    for (std::string &path : entry.absent) {
        path = mRecord.nameOf(path);
    }
    for (size_t i = 0; i < entry.written.size(); ++i) {
        FileStamp &file = entry.written[i];
        if (hasFile(entry.read, mRecord.nameOf(file.path))) {
            fail("cannot write ", file.path, ", which is one of the model's own files");
        }
        file.path = std::string(folderPart(model.outputName)).append(namePart(file.path));
        try {
            if (!outcome.drafts.at(i).empty()) {
                prepareToReplace(model, file, outcome.drafts[i]);
            }
        } catch (const ImportError &) {
            if (!mForce && mayHaveLostEntry(model) && keepIfNewer(model)) {
                return;
            }
            throw;
        }
    }
    mRecord.add(entry);
    // The output comes last, so that it is never there without its side files.
    for (size_t i = entry.written.size(); i-- > 0;) {
        const std::string path = pathBeside(model, entry.written[i].path);
        std::error_code error;
        if (!outcome.drafts[i].empty()) {
            fs::rename(diskPath(outcome.drafts[i]), diskPath(path), error);
        }
        if (error) {
            fail("cannot write ", path, ": ", error.message());
        }
    }
    removeOldSideFiles(model, entry);
    model.status = Model::Status::Converted;
}

// Those that the output no longer has, unless they were edited or another output has them too.
void OutputFolder::removeOldSideFiles(const Model &model, const Entry &entry) {
    const auto isOfThisOutput = [&](const Entry *other) { return other->output().path == model.outputName; };
    for (const Entry *earlier : mRecord.entriesWith(model.outputName)) {
        for (const FileStamp &file : earlier->written) {
            if (hasFile(entry.written, file.path) || hasFile(entry.read, file.path) ||
                    file.path.rfind(sideFileStem(model), 0) != 0) {
                continue;
            }
            const std::vector<const Entry *> users = mRecord.entriesWith(file.path);
            const std::string path = mRecord.pathOf(file.path);
            const std::optional<FileStamp> there = mRecord.isInside(file.path) ? stampOf(path) : std::nullopt;
            if (there && there->status.size == file.status.size && there->crc == file.crc &&
                    std::all_of(users.begin(), users.end(), isOfThisOutput)) {
                std::error_code ignored;
                fs::remove(diskPath(path), ignored);
            }
        }
    }
}

} // namespace Assimp::Legacy::Launcher
