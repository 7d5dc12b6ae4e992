// SPDX-License-Identifier: BSD-3-Clause
#include "Search.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "OutputNames.h"
#include "Recognition.h"

#include <set>

namespace Assimp::Legacy::Launcher {

namespace {

namespace fs = std::filesystem;

/** Even for one named file its whole folder is read, so that an output's name does not depend on what was asked for. */
struct Folder {
    bool isWanted(const std::string &name) const { return isWalked || named.count(name) != 0; }

    /** As the user wrote it: empty, or with a closing slash. */
    std::string path;
    std::map<std::string, FileRole> files;
    std::vector<std::string> subfolders;
    std::error_code error;
    bool isWalked = false;
    std::set<std::string> named;
};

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

class Search {
public:
    explicit Search(const ConvertArguments &arguments) : mArguments(arguments) {}

    Collection run() {
        for (const std::string &path : mArguments.paths) {
            addPath(path);
        }
        tryNamedFilesIfNoneIsAModel();
        reserveInputsAndReport();
        for (const auto &[place, folder] : mFolders) {
            addModels(folder, outputFolderFor(place));
        }
        return std::move(mCollection);
    }

private:
    void addPath(const std::string &text) {
        const fs::path path = diskPath(text);
        std::error_code error;
        if (!fs::exists(fs::symlink_status(path, error))) {
            fail("cannot read ", inQuotes(text), ": ", error ? error.message() : "it does not exist");
        }
        if (fs::is_directory(path, error)) {
            walk(textOfPath(path / ""));
            return;
        }
        Folder &folder = folderAt(textOfPath(path.parent_path() / ""));
        std::string name = textOfPath(path.filename());
        if (folder.files.count(name) == 0) {
            // The folder cannot be listed, or has the name in another letter case.
            const auto same = std::find_if(folder.files.begin(), folder.files.end(),
                    [&](const auto &file) { return lowerCase(file.first) == lowerCase(name); });
            name = same != folder.files.end() ? same->first : name;
            if (folder.files.try_emplace(name).second) {
                recogniseFiles(folder.path, folder.files);
            }
        }
        folder.named.insert(name);
    }

    void walk(const std::string &top) {
        for (std::vector<std::string> waiting = { top }; !waiting.empty();) {
            Folder &folder = folderAt(waiting.back());
            waiting.pop_back();
            if (!std::exchange(folder.isWalked, true)) {
                for (const std::string &name : folder.subfolders) {
                    waiting.push_back(folder.path + name + '/');
                }
            }
        }
    }

    Folder &folderAt(const std::string &path) {
        const auto [known, isNew] = mFolders.try_emplace(placeOf(path));
        Folder &folder = known->second;
        if (!isNew) {
            return folder;
        }
        folder.path = path;
        fs::directory_iterator entry(diskPath(path + '.'), folder.error);
        for (; !folder.error && entry != fs::directory_iterator(); entry.increment(folder.error)) {
            const std::string name = textOfPath(entry->path().filename());
            // A link to a folder is not followed, since it could lead in a circle or out of the collection.
            if (std::error_code ignored; !entry->is_directory(ignored)) {
                folder.files.try_emplace(name);
            } else if (!entry->is_symlink(ignored)) {
                folder.subfolders.push_back(name);
            }
        }
        recogniseFiles(path, folder.files);
        return folder;
    }

    // Among the files of `convert *` some are no models. But with nothing else to do, the user is owed the reason.
    void tryNamedFilesIfNoneIsAModel() {
        for (const auto &[place, folder] : mFolders) {
            for (const auto &[name, role] : folder.files) {
                if (!role.format.empty() && folder.isWanted(name)) {
                    return;
                }
            }
        }
        mTriesNamedFiles = true;
    }

    bool isModel(const Folder &folder, const std::string &name) const {
        return !folder.files.at(name).format.empty() || (mTriesNamedFiles && folder.named.count(name) != 0);
    }

    void reserveInputsAndReport() {
        for (const auto &[place, folder] : mFolders) {
            for (const auto &[name, role] : folder.files) {
                if (isModel(folder, name) || !role.partOf.empty()) {
                    mReserved.insert(identityOf(diskPath(folder.path + name)));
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
    fs::path outputFolderFor(const fs::path &place) const {
        const fs::path &first = mFolders.begin()->first;
        const fs::path &last = mFolders.rbegin()->first;
        const auto shared =
                std::distance(first.begin(), std::mismatch(first.begin(), first.end(), last.begin(), last.end()).first);
        fs::path output = diskPath(mArguments.outputFolder);
        for (auto part = std::next(place.begin(), shared); part != place.end(); ++part) {
            std::string name = textOfPath(*part);
            if (part->has_root_path()) { // Windows, with inputs on several drives.
                name.erase(std::remove_if(name.begin(), name.end(), [](char c) { return c == ':' || c == '/'; }),
                        name.end());
            }
            output /= diskPath(name);
        }
        return output;
    }

    void addModels(const Folder &folder, const fs::path &outputFolder) {
        if (folder.error && folder.isWalked) {
            mCollection.models.push_back({ folder.path, "", "" });
            mCollection.models.back().error = "cannot list the folder: " + folder.error.message();
        }
        std::vector<std::string> names;
        std::multimap<std::string, std::string> parts;
        for (const auto &[name, role] : folder.files) {
            if (isModel(folder, name)) {
                names.push_back(name);
                parts.emplace(name, name);
            } else {
                mCollection.otherFiles += folder.isWanted(name) ? 1U : 0U;
            }
            if (!role.partOf.empty()) {
                parts.emplace(role.partOf, name);
            }
        }
        const std::vector<std::string> outputs = nameOutputs(names, mArguments.extension, [&](const std::string &name) {
            return mReserved.count(identityOf(outputFolder / diskPath(name))) != 0 ||
                    std::count(folder.subfolders.begin(), folder.subfolders.end(), name) != 0;
        });
        for (size_t i = 0; i < names.size(); ++i) {
            if (!folder.isWanted(names[i])) {
                continue;
            }
            Model model = { folder.path + names[i], textOfPath(outputFolder / diskPath(outputs[i])),
                folder.files.at(names[i]).format, 0, fs::file_time_type::min() };
            for (auto [part, end] = parts.equal_range(names[i]); part != end; ++part) {
                measure(diskPath(folder.path + part->second), model);
            }
            mCollection.models.push_back(std::move(model));
        }
    }

    static void measure(const fs::path &file, Model &model) {
        std::error_code error;
        if (!fs::is_regular_file(file, error)) {
            model.error = "cannot read it: " + (error ? error.message() : "it is not a regular file");
            return;
        }
        const uintmax_t size = fs::file_size(file, error);
        model.size += error ? 0 : size;
        model.changed = std::max(model.changed, fs::last_write_time(file, error));
    }

    const ConvertArguments &mArguments;
    std::map<fs::path, Folder> mFolders;
    bool mTriesNamedFiles = false;
    std::set<std::string> mReserved;
    Collection mCollection;
};

} // namespace

Collection findModels(const ConvertArguments &arguments) {
    return Search(arguments).run();
}

} // namespace Assimp::Legacy::Launcher
