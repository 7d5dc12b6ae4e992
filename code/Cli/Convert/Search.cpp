// SPDX-License-Identifier: BSD-3-Clause
#include "Search.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "OutputNames.h"
#include "Paths.h"
#include "Plugin/Packages.h"

namespace Assimp::Legacy::Launcher {

namespace {

namespace fs = std::filesystem;

// The same for each way to write a folder's path.
fs::path placeOf(const std::string &folder) {
    const fs::path place = fs::absolute(diskPath(folder + '.')).lexically_normal();
    return place.has_filename() ? place : place.parent_path(); // Only Windows drops the closing slash itself.
}

// The same for each way to reach a file, also where the file system ignores letter case.
std::string identityOf(const fs::path &file) {
    std::error_code error;
    const fs::path real = fs::weakly_canonical(fs::absolute(file), error);
    return lowerCase(textOfPath(error ? file : real));
}

/** identityOf() for the files of one folder, whose own path is resolved only once. */
class FolderIdentities {
public:
    explicit FolderIdentities(const std::string &folder) :
            mFolder(folder), mIdentity(identityOf(diskPath(folder + '.'))) {
        mIdentity += namePart(mIdentity).empty() ? "" : "/";
    }

    std::string of(const std::string &name) const {
        std::error_code ignored;
        const fs::path file = diskPath(mFolder + name);
        return fs::is_symlink(file, ignored) ? identityOf(file) : mIdentity + lowerCase(name);
    }

private:
    std::string mFolder;
    std::string mIdentity;
};

void measure(const std::string &file, Model &model) {
    if (const std::optional<FileStatus> status = statusOf(file)) {
        model.size += status->size;
        model.modified = std::max(model.modified, status->modified);
        return;
    }
    std::error_code error;
    model.error = "cannot read it: " +
            (fs::exists(fs::status(diskPath(file), error)) ? "it is not a regular file" : error.message());
}

// The outputs that earlier runs left in a subfolder, and which of the models at hand each is of.
std::vector<EarlierOutput> earlierOutputs(Record &record, const std::string &subfolder, const std::string &folder,
        const std::vector<std::string> &models) {
    std::vector<EarlierOutput> outputs;
    for (const Entry *entry : record.entriesIn(subfolder)) {
        const std::string &name = entry->output().path;
        if (record.entriesWith(name).front() != entry || !statusOf(record.pathOf(name))) {
            continue;
        }
        const auto model = std::lower_bound(models.begin(), models.end(), namePart(entry->source().path));
        const bool isAtHand = model != models.end() && record.isAbout(*entry, folder + *model);
        outputs.push_back({ std::string(namePart(name)),
                isAtHand ? std::optional(static_cast<size_t>(model - models.begin())) : std::nullopt });
    }
    return outputs;
}

} // namespace

Search::Search(const ConvertArguments &arguments, Recogniser recognise) :
        mArguments(arguments), mRecognise(std::move(recognise)) {
    for (const std::string &path : mArguments.paths) {
        addPath(path);
    }
    // Among the files of `convert *` some are no models. But with nothing else to do, the user is owed the reason.
    mTriesNamedFiles = !hasWantedModel();
    reserveInputsAndReport();
}

bool Search::hasWork() const {
    return !mTriesNamedFiles || std::any_of(mFolders.begin(), mFolders.end(), [](const auto &each) {
        return !each.second.named.empty() || (each.second.error && each.second.isWalked);
    });
}

Collection Search::collect(Record &record) const {
    Collection collection;
    for (const auto &[place, folder] : mFolders) {
        addModels(folder, subfolderFor(place), record, collection);
    }
    return collection;
}

bool Search::isWalked(const std::string &folder) const {
    std::error_code ignored;
    for (const fs::path &place : { placeOf(folder + '/'), fs::canonical(diskPath(folder), ignored) }) {
        if (const auto found = mFolders.find(place); found != mFolders.end() && found->second.isWalked) {
            return true;
        }
    }
    return false;
}

void Search::addPath(const std::string &text) {
    const fs::path path = diskPath(text);
    std::error_code error;
    if (!fs::exists(fs::symlink_status(path, error))) {
        fail("cannot read ", inQuotes(text), ": ", error ? error.message() : "it does not exist");
    }
    if (fs::is_directory(path, error)) {
        walk(textOfPath(path / ""));
        folderAt(textOfPath(path / "")).isNamed = true;
        return;
    }
    InputFolder &folder = folderAt(textOfPath(path.parent_path() / ""));
    std::string name = textOfPath(path.filename());
    if (folder.files.count(name) == 0) {
        // The folder cannot be listed, or has the name in another letter case.
        const auto same = std::find_if(folder.files.begin(), folder.files.end(),
                [&](const auto &file) { return lowerCase(file.first) == lowerCase(name); });
        name = same != folder.files.end() ? same->first : name;
        if (folder.files.try_emplace(name).second) {
            mRecognise(folder.path, folder.files);
        }
    }
    folder.named.insert(name);
}

void Search::walk(const std::string &top) {
    for (std::vector<std::string> waiting = { top }; !waiting.empty();) {
        InputFolder &folder = folderAt(waiting.back());
        waiting.pop_back();
        if (!std::exchange(folder.isWalked, true)) {
            for (const std::string &name : folder.subfolders) {
                waiting.push_back(folder.path + name + '/');
            }
        }
    }
}

InputFolder &Search::folderAt(const std::string &path) {
    const auto [known, isNew] = mFolders.try_emplace(placeOf(path));
    InputFolder &folder = known->second;
    if (!isNew) {
        return folder;
    }
    folder.path = path;
    fs::directory_iterator entry(diskPath(path + '.'), folder.error);
    for (; !folder.error && entry != fs::directory_iterator(); entry.increment(folder.error)) {
        const std::string name = textOfPath(entry->path().filename());
        if (isBookkeeping(name)) {
            continue;
        }
        // A link to a folder is not followed, since it could lead in a circle or out of the collection.
        if (std::error_code ignored; !entry->is_directory(ignored)) {
            folder.files.try_emplace(name);
        } else {
            (entry->is_symlink(ignored) ? folder.linkedFolders : folder.subfolders).insert(name);
        }
    }
    mRecognise(path, folder.files);
    return folder;
}

bool Search::hasWantedModel() const {
    for (const auto &[place, folder] : mFolders) {
        for (const auto &[name, role] : folder.files) {
            if (!role.format.empty() && folder.isWanted(name)) {
                return true;
            }
        }
    }
    return false;
}

bool Search::isModel(const InputFolder &folder, const std::string &name) const {
    return !folder.files.at(name).format.empty() || (mTriesNamedFiles && folder.named.count(name) != 0);
}

void Search::reserveInputsAndReport() {
    for (const auto &[place, folder] : mFolders) {
        const FolderIdentities identities(folder.path);
        for (const auto &[name, role] : folder.files) {
            if (isModel(folder, name) || !role.partOf.empty()) {
                mReserved.insert(identities.of(name));
            }
        }
    }
    const std::string &report = mArguments.reportPath;
    if (!report.empty() && !mReserved.insert(identityOf(diskPath(report))).second) {
        fail("the report would replace ", report, ", which is an input");
    }
}

// The output folder stands for the deepest folder that holds all inputs. As the map is sorted, that is what its
// first and last have in common.
std::string Search::subfolderFor(const fs::path &place) const {
    const fs::path &first = mFolders.begin()->first;
    const fs::path &last = mFolders.rbegin()->first;
    const auto shared =
            std::distance(first.begin(), std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first);
    std::string subfolder;
    for (auto part = std::next(place.begin(), shared); part != place.end(); ++part) {
        std::string name = textOfPath(*part);
        if (part->has_root_path()) { // Windows, with inputs on several drives.
            name.erase(
                    std::remove_if(name.begin(), name.end(), [](char c) { return c == ':' || c == '/'; }), name.end());
        }
        subfolder += name.empty() ? name : name + '/';
    }
    return subfolder;
}

void Search::addModels(
        const InputFolder &folder, const std::string &subfolder, Record &record, Collection &collection) const {
    if (folder.error && folder.isWalked) {
        collection.models.push_back({ folder.path });
        collection.models.back().error = "cannot list the folder: " + folder.error.message();
    }
    std::vector<std::string> names;
    std::multimap<std::string, std::string> parts;
    for (const auto &[name, role] : folder.files) {
        if (isModel(folder, name)) {
            names.push_back(name);
            parts.emplace(name, name);
        } else {
            collection.otherFiles += folder.isWanted(name) ? 1U : 0U;
        }
        if (!role.partOf.empty()) {
            parts.emplace(role.partOf, name);
        }
    }
    const std::string outputFolder = textOfPath(diskPath(mArguments.outputFolder) / "") + subfolder;
    const FolderIdentities identities(outputFolder);
    const auto isReserved = [&](const std::string &name) {
        return mReserved.count(identities.of(name)) != 0 || folder.subfolders.count(name) != 0;
    };
    const std::vector<std::string> outputs =
            nameOutputs(names, mArguments.extension, earlierOutputs(record, subfolder, folder.path, names), isReserved);
    for (size_t i = 0; i < names.size(); ++i) {
        if (!folder.isWanted(names[i])) {
            continue;
        }
        Model model = { folder.path + names[i], outputFolder + outputs[i], subfolder + outputs[i],
            folder.files.at(names[i]).format };
        for (auto [part, end] = parts.equal_range(names[i]); part != end; ++part) {
            measure(folder.path + part->second, model);
        }
        if (model.format.empty() && model.error.empty()) {
            model.error = adviceOnPackage(model.input);
        }
        collection.models.push_back(std::move(model));
    }
}

} // namespace Assimp::Legacy::Launcher
