// SPDX-License-Identifier: BSD-3-Clause
#include "ImageIndex.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "ImageNames.h"
#include "Services/ImageSearch.h"

#include <algorithm>
#include <deque>
#include <set>

namespace Assimp::Legacy {

namespace {

// A model's own folder may be anything, such as a home folder. The user has chosen the others.
constexpr size_t kMaxFilesBelowModel = 20000;
constexpr size_t kMaxImagesOfModel = 100;
constexpr size_t kMaxSkinsOfModel = 5;

// With a closing slash; empty if the disk has no such thing.
std::string realFolderOf(const std::string &folder) {
    std::error_code error;
    const std::string real = textOfPath(std::filesystem::canonical(diskPath(folder), error));
    return real.empty() || real.back() == '/' ? real : real + '/';
}

bool liesIn(const std::vector<std::string> &folders, const std::string &path) {
    return std::any_of(
            folders.begin(), folders.end(), [&](const std::string &folder) { return path.rfind(folder, 0) == 0; });
}

// The folder that holds a file or folder; empty at the top.
std::string outerFolderOf(const std::string &path) {
    return path.size() < 2 ? "" : path.substr(0, path.rfind('/', path.size() - 2) + 1);
}

// Absolute where there is no way, as between drives.
std::string routeTo(const std::string &path, const std::string &folder) {
    const std::string route = textOfPath(diskPath(path).lexically_relative(diskPath(folder)));
    return route.empty() ? path : route;
}

// The files below the folders, nearer ones first. No link leads out of them.
template <typename Visit>
void forEachFileBelow(const std::vector<std::string> &roots, size_t maxFiles, const Visit &visit) {
    namespace fs = std::filesystem;
    size_t listed = 0;
    std::set<std::string> seen;
    for (std::deque<std::string> folders(roots.begin(), roots.end()); !folders.empty(); folders.pop_front()) {
        if (!seen.insert(folders.front()).second) {
            continue;
        }
        std::error_code error;
        fs::directory_iterator entry(diskPath(folders.front()), error);
        for (; !error && entry != fs::directory_iterator(); entry.increment(error)) {
            if (++listed > maxFiles) {
                return;
            }
            const std::string name = textOfPath(entry->path().filename());
            std::error_code ignored;
            const bool isLink = entry->is_symlink(ignored);
            // Lists and paths would take these two for separators.
            if (name.front() == '.' || name.find_first_of("\n\\") != std::string::npos) {
                continue;
            }
            if (!isLink && entry->is_directory(ignored)) {
                folders.push_back(folders.front() + name + '/');
            } else if (entry->is_regular_file(ignored) &&
                    (!isLink || liesIn(roots, textOfPath(fs::canonical(entry->path(), ignored))))) {
                visit(folders.front() + name);
            }
        }
    }
}

bool isColourImageOf(const std::string &stem, const std::string &path) {
    const ImageName name = readImageName(path).front();
    return name.stem == stem && name.role == ImageRole::Diffuse;
}

} // namespace

/** Gathers the lines for one model. */
class ImageIndex::Gatherer {
public:
    explicit Gatherer(std::string folder) : mFolder(std::move(folder)) {}

    void addOwn(const OwnedImages &listing, const std::string &stem) {
        for (std::string owner = mFolder;; owner = outerFolderOf(owner)) {
            const auto [first, last] = listing.equal_range({ stem, owner });
            std::for_each(first, last, [&](const auto &entry) { add(stem, entry.second); });
            if (owner.empty()) {
                return;
            }
        }
    }

    void addChosen(const OwnedImages &listing, const std::string &stem) {
        for (auto entry = listing.lower_bound({ stem, "" }); entry != listing.end() && entry->first.first == stem;
                ++entry) {
            add(stem, entry->second);
        }
    }

    // A skin's stem is the model's with more after it, as in "ship-red", or with less, as "ship" is for "ship-2".
    void addSkins(const OwnedImages &listing, const std::string &stem) {
        const auto consider = [&](const auto &entry) {
            // An image with an owner is another model's.
            if (entry.first.second.empty() && isColourImageOf(entry.first.first, entry.second)) {
                mSkins.emplace(entry.first.first, entry.second);
            }
        };
        const auto addRange = [&](const std::string &first, const std::string &last) {
            for (auto entry = listing.lower_bound({ first, "" });
                    entry != listing.end() && entry->first.first <= last && mSkins.size() < kMaxSkinsOfModel; ++entry) {
                consider(*entry);
            }
        };
        addRange(stem + '-', stem + "-\xFF");
        // Not with a digit, as in "ship_1_fur.png": export names the images that it writes in that way.
        addRange(stem + "_a", stem + "_\xFF");
        if (const size_t end = stem.find_last_of("-_"); end != std::string::npos) {
            addRange(stem.substr(0, end), stem.substr(0, end));
        }
    }

    bool hasColourImage() const { return mHasColourImage; }

    std::string lines() const {
        std::string text;
        size_t count = 0;
        for (auto image = mImages.begin(); image != mImages.end() && count++ < kMaxImagesOfModel; ++image) {
            text += image->second + '\n';
        }
        for (const auto &skin : mSkins) {
            text += routeTo(skin.second, mFolder) + '\n';
        }
        return text;
    }

private:
    void add(const std::string &stem, const std::string &path) {
        const std::string route = routeTo(path, mFolder);
        mImages.emplace(std::count(route.begin(), route.end(), '/'), route);
        for (const ImageName &name : readImageName(path)) {
            mHasColourImage |= name.stem == stem && name.role == ImageRole::Diffuse;
        }
    }

    std::string mFolder;
    /** Each after the number of folders on the way to it. */
    std::set<std::pair<ptrdiff_t, std::string>> mImages;
    /** One image of each, by stem. */
    std::map<std::string, std::string> mSkins;
    bool mHasColourImage = false;
};

ImageIndex::Listing ImageIndex::list(const std::vector<std::string> &realFolders, size_t maxFiles) {
    Listing listing;
    std::multimap<std::string, std::string> images;
    std::vector<std::string> models;
    forEachFileBelow(realFolders, maxFiles, [&](const std::string &path) {
        for (const ImageName &name : readImageName(path)) {
            images.emplace(name.stem, path);
        }
        const std::string extension = extensionOf(path);
        if (extension == "awd") {
            models.push_back(path);
        } else if (std::count(kImageExtensions.begin(), kImageExtensions.end(), extension) != 0) {
            listing.named.emplace(lowerCase(imageStemOf(path)), path);
        }
    });
    std::set<std::pair<std::string, std::string>> owners;
    for (const std::string &model : models) {
        const std::string stem = lowerCase(imageStemOf(model));
        std::string folder = images.find(stem) != images.end() ? outerFolderOf(model) : "";
        while (!folder.empty() && owners.emplace(stem, folder).second) {
            folder = outerFolderOf(folder);
        }
    }
    for (auto &[stem, path] : images) {
        std::pair key(stem, outerFolderOf(path));
        while (!key.second.empty() && owners.count(key) == 0) {
            key.second = outerFolderOf(key.second);
        }
        listing.owned.emplace(std::move(key), std::move(path));
    }
    return listing;
}

const std::string &ImageIndex::realFolderOfModel(const std::string &modelPath) {
    if (const std::string given = std::string(folderOf(modelPath)) + '.'; given != mLastFolder.first) {
        mLastFolder = { given, realFolderOf(given) };
    }
    return mLastFolder.second;
}

std::vector<const ImageIndex::Listing *> ImageIndex::listingsFor(const std::string &realFolder) {
    if (realFolder.empty()) {
        return {};
    }
    if (!mShared) {
        std::transform(mFolders.begin(), mFolders.end(), mFolders.begin(), realFolderOf);
        mFolders.erase(std::remove(mFolders.begin(), mFolders.end(), ""), mFolders.end());
        mShared = list(mFolders, SIZE_MAX);
    }
    if (liesIn(mFolders, realFolder)) {
        return { &*mShared };
    }
    const auto [own, isNew] = mOwn.try_emplace(realFolder);
    if (isNew) {
        own->second = list({ realFolder }, kMaxFilesBelowModel);
    }
    return { &*mShared, &own->second };
}

std::string ImageIndex::listFor(const std::string &modelPath, const std::string &choice) {
    const std::string chosen = lowerCase(choice);
    if (chosen.empty() || chosen == "none") {
        return "";
    }
    const std::string &folder = realFolderOfModel(modelPath);
    const std::vector<const Listing *> listings = listingsFor(folder);
    const std::string ownStem = lowerCase(imageStemOf(modelPath));
    Gatherer gatherer(folder);
    for (const Listing *listing : listings) {
        if (chosen == "auto") {
            gatherer.addOwn(listing->owned, ownStem);
        } else {
            gatherer.addChosen(listing->owned, chosen);
        }
    }
    for (size_t i = 0; i < listings.size() && !gatherer.hasColourImage(); ++i) {
        gatherer.addSkins(listings[i]->owned, ownStem);
    }
    return gatherer.lines();
}

std::string ImageIndex::namesakes(const std::string &modelPath, const std::string &stem) {
    const std::string &folder = realFolderOfModel(modelPath);
    std::set<std::string> routes;
    for (const Listing *listing : listingsFor(folder)) {
        const auto [first, last] = listing->named.equal_range(stem);
        std::for_each(first, last, [&](const auto &entry) { routes.insert(routeTo(entry.second, folder)); });
    }
    std::string text;
    for (const std::string &route : routes) {
        text += route + '\n';
    }
    return text;
}

} // namespace Assimp::Legacy
