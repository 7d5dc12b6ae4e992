// SPDX-License-Identifier: BSD-3-Clause
#include "ImageSearch.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/DefaultIOSystem.h>

#include <algorithm>
#include <array>
#include <deque>
#include <set>
#include <tuple>

namespace Assimp::Legacy {

namespace {

constexpr size_t kMaxImagePathBytes = 1023;
constexpr size_t kMaxListedFiles = 20000;
constexpr size_t kMaxSearches = 1000;
constexpr size_t kMaxProbedFolders = 4;
constexpr size_t kMaxNamedRivals = 3;

// Empty if the disk has no such thing.
std::string realPathOf(const std::string &path) {
    std::error_code error;
    return textOfPath(std::filesystem::canonical(diskPath(path), error));
}

std::string withClosingSlash(const std::string &folder) {
    return folder.empty() || folder.back() == '/' ? folder : folder + '/';
}

std::string_view withoutExtension(std::string_view name) {
    return name.substr(0, name.rfind('.'));
}

// As stored, and then as the URL that it may be.
std::vector<std::string> spellingsOf(std::string_view storedName) {
    const std::string path = withForwardSlashes(toUtf8(trim(storedName), kMaxImagePathBytes));
    std::vector<std::string> spellings = { path };
    std::string bare = path.substr(0, path.find('?'));
    // A file name may have a '#' too, but before its extension.
    if (const std::string before = bare.substr(0, bare.find('#')); !extensionOf(before).empty()) {
        bare = before;
    }
    for (const std::string &url : { path, bare }) {
        std::string decoded = withForwardSlashes(toUtf8(percentDecoded(url)));
        if (decoded != spellings.back()) {
            spellings.push_back(std::move(decoded));
        }
    }
    return spellings;
}

// In lower case, the innermost first.
std::vector<std::string> foldersOutwards(std::string_view path) {
    std::vector<std::string> folders;
    for (path = folderOf(path); !path.empty(); path = folderOf(path)) {
        path.remove_suffix(1);
        if (const std::string_view name = fileNameOf(path); !name.empty() && name != ".") {
            folders.push_back(lowerCase(name));
        }
    }
    return folders;
}

// What to ask an IOSystem for, which cannot list its files.
std::vector<std::string> guessesFor(std::string_view path) {
    std::vector<std::string> guesses;
    std::string_view rest = folderOf(path);
    for (size_t folders = 0; folders <= kMaxProbedFolders; ++folders) {
        guesses.emplace_back(path.substr(rest.size()));
        if (rest.empty()) {
            break;
        }
        rest = folderOf(rest.substr(0, rest.size() - 1));
    }
    const std::string stem(withoutExtension(fileNameOf(path)));
    for (const std::string_view extension : kImageExtensions) {
        guesses.push_back((stem + '.').append(extension));
        if (!folderOf(path).empty()) {
            guesses.push_back(std::string(folderOf(path)) + guesses.back());
        }
    }
    return guesses;
}

} // namespace

/** The least is the best. */
struct ImageSearch::Candidate {
    bool otherExtension;
    size_t unmatchedFolders;
    size_t root;
    size_t depth;
    size_t extensionRank;
    bool otherCase;
    std::string path;

    auto rank() const {
        return std::tie(otherExtension, unmatchedFolders, root, depth, extensionRank, otherCase, path);
    }
    bool operator<(const Candidate &other) const { return rank() < other.rank(); }
};

ImageSearch::ImageSearch(
        IOSystem &io, const std::string &modelPath, std::string_view furtherFolders, Warnings &warnings) :
        mIo(io),
        mWarnings(warnings) {
    // A model from memory or from a package has no folder on disk, whatever its name suggests.
    const bool isOnDisk = dynamic_cast<DefaultIOSystem *>(&io) != nullptr || !realPathOf(modelPath).empty();
    const std::string home = isOnDisk ? realPathOf(std::string(folderOf(modelPath)) + '.') : "";
    mRoots.push_back({ ModelFolder(io, modelPath), withClosingSlash(home) });
    for (const std::string &entry : splitList(furtherFolders, ';')) {
        const std::string folder = withClosingSlash(entry);
        mRoots.push_back({ ModelFolder(io, folder), withClosingSlash(realPathOf(folder)) });
    }
}

const std::optional<FoundImage> &ImageSearch::find(std::string_view storedName) {
    const auto [entry, isNew] = mResults.try_emplace(std::string(storedName));
    std::optional<FoundImage> &found = entry->second;
    if (!isNew) {
        return found;
    }
    const std::vector<std::string> spellings = spellingsOf(storedName);
    for (size_t i = 0; !found && i < spellings.size(); ++i) {
        found = findAsStored(spellings[i]);
    }
    if (!found && ++mSearches > kMaxSearches) {
        mWarnings.addFor(storedName, message("the search for images stopped after ", kMaxSearches, " of them"));
        return found;
    }
    // The plainest first, or a query would pass for another extension.
    for (size_t i = spellings.size(); !found && i-- > 0;) {
        found = search(spellings[i]);
    }
    return found;
}

std::optional<FoundImage> ImageSearch::findAsStored(const std::string &path) {
    Root &home = mRoots.front();
    if (const std::optional<std::string> found = home.folder.find(path)) {
        return admit(home, *found);
    }
    // It may lead into one of the further folders. Two slashes would start the name of another machine.
    if (mRoots.size() == 1 || home.onDisk.empty() || path.rfind("//", 0) == 0) {
        return std::nullopt;
    }
    return admitFromDisk(diskPath(path).is_absolute() ? path : home.onDisk + path);
}

std::optional<FoundImage> ImageSearch::search(const std::string &path) {
    std::vector<FoundImage> matches;
    bool otherExtension = false;
    for (const Candidate &candidate : candidatesFor(path)) {
        if (matches.size() > kMaxNamedRivals + 1 || (!matches.empty() && candidate.otherExtension != otherExtension)) {
            break;
        }
        // Further folders may overlap each other, and the model's.
        const std::optional<FoundImage> match = admit(mRoots[candidate.root], candidate.path);
        const auto isSame = [&](const FoundImage &earlier) { return earlier.path == match->path; };
        if (match && std::none_of(matches.begin(), matches.end(), isSame)) {
            matches.push_back(*match);
            otherExtension = candidate.otherExtension;
        }
    }
    if (matches.empty()) {
        return std::nullopt;
    }
    std::string guess = "image " + inQuotes(path) + " was taken to be " + inQuotes(matches[0].path);
    for (size_t i = 1; i < matches.size(); ++i) {
        guess += i > kMaxNamedRivals ? " or others" : (i == 1 ? ", rather than " : ", ") + inQuotes(matches[i].path);
    }
    mWarnings.add(guess, otherExtension || matches.size() > 1 ? 1 : 0);
    return matches[0];
}

std::vector<ImageSearch::Candidate> ImageSearch::candidatesFor(const std::string &path) {
    const std::string_view name = fileNameOf(path);
    const std::vector<std::string> wanted = foldersOutwards(path);
    std::set<Candidate> candidates;
    for (size_t root = 0; !name.empty() && root < mRoots.size(); ++root) {
        const auto consider = [&](const std::string &file) {
            const bool otherExtension = lowerCase(fileNameOf(file)) != lowerCase(name);
            const auto *extension = std::find(
                    kImageExtensions.data(), kImageExtensions.data() + kImageExtensions.size(), extensionOf(file));
            const auto extensionRank = static_cast<size_t>(extension - kImageExtensions.data());
            // A material can name only what is UTF-8.
            if ((otherExtension && extensionRank == kImageExtensions.size()) || toUtf8(file) != file) {
                return;
            }
            // The names of the root itself count, so that a further folder "maps" matches "maps/a.png".
            const std::vector<std::string> folders = foldersOutwards(mRoots[root].onDisk + file);
            const auto differs = std::mismatch(wanted.begin(), wanted.end(), folders.begin(), folders.end()).first;
            candidates.insert({ otherExtension, static_cast<size_t>(wanted.end() - differs), root, folders.size(),
                    extensionRank, fileNameOf(file) != name, file });
        };
        for (const std::string &guess : guessesFor(path)) {
            if (const std::optional<std::string> found = mRoots[root].folder.find(guess)) {
                consider(*found);
            }
        }
        if (!mRoots[root].index) {
            buildIndex(mRoots[root]);
        }
        const auto [first, last] = mRoots[root].index->equal_range(lowerCase(withoutExtension(name)));
        std::for_each(first, last, [&](const auto &entry) { consider(entry.second); });
    }
    return { candidates.begin(), candidates.end() };
}

// Nearer folders first, so that it is the far ones which the limit leaves out.
void ImageSearch::buildIndex(Root &root) {
    namespace fs = std::filesystem;
    root.index.emplace();
    if (root.onDisk.empty()) {
        if (&root != &mRoots.front() && !mRoots.front().onDisk.empty()) {
            mWarnings.addFor(root.folder.pathOf(""), "an image folder does not exist");
        }
        return;
    }
    size_t listed = 0;
    for (std::deque<std::string> folders = { "" }; !folders.empty(); folders.pop_front()) {
        std::error_code error;
        fs::directory_iterator entry(diskPath(root.onDisk + folders.front()), error);
        for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
            if (++listed > kMaxListedFiles) {
                mWarnings.add(message("the search for images stopped after ", kMaxListedFiles, " files below ",
                        inQuotes(root.onDisk)));
                return;
            }
            const std::string name = textOfPath(entry->path().filename());
            std::error_code ignored;
            if (entry->is_symlink(ignored) || !entry->is_directory(ignored)) {
                root.index->emplace(lowerCase(withoutExtension(name)), folders.front() + name);
            } else if (name.front() != '.') {
                folders.push_back(folders.front() + name + '/');
            }
        }
    }
}

std::optional<FoundImage> ImageSearch::admit(const Root &root, const std::string &path) const {
    const std::string file = root.folder.pathOf(path);
    const bool atHome = &root == &mRoots.front();
    const FoundImage asNamed = { atHome ? path : file, file };
    if (root.onDisk.empty() || realPathOf(file).empty()) {
        return mIo.Exists(file.c_str()) ? std::optional(asNamed) : std::nullopt;
    }
    const std::optional<FoundImage> real = admitFromDisk(file);
    return real && atHome ? std::optional(asNamed) : real;
}

std::optional<FoundImage> ImageSearch::admitFromDisk(const std::string &file) const {
    namespace fs = std::filesystem;
    const std::string real = realPathOf(file);
    const auto holdsIt = [&](const Root &root) { return !root.onDisk.empty() && real.rfind(root.onDisk, 0) == 0; };
    std::error_code error;
    if (std::none_of(mRoots.begin(), mRoots.end(), holdsIt) || !fs::is_regular_file(diskPath(real), error) ||
            !mIo.Exists(file.c_str())) {
        return std::nullopt;
    }
    const std::string relative = textOfPath(diskPath(real).lexically_relative(diskPath(mRoots.front().onDisk)));
    return FoundImage{ relative.empty() ? real : relative, file };
}

} // namespace Assimp::Legacy
