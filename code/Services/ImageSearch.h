// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Options.h"
#include "AssetLib/LegacyCommon/Services.h"

namespace Assimp::Legacy {

inline constexpr Option kImageFoldersOption = { AI_CONFIG_IMPORT_LEGACY_IMAGE_FOLDERS, Option::Type::Text, "",
    "Folders to search for images besides the model's own, separated by ';'." };

/** With a number after it, the key in a scene's metadata of a material's path at which the import found no image. */
inline constexpr const char *kMissingImagePrefix = "legacy.missingImage.";

/** Of the images that a model may name, the better first. */
inline constexpr std::array<std::string_view, 8> kImageExtensions = { "png", "jpg", "jpeg", "tga", "bmp", "gif", "dds",
    "atf" };

/**
 * Finds the images that a model names, below its folder and below those that the user adds. Nothing else is found,
 * not even through a symbolic link.
 */
class ImageSearch {
public:
    /** @param furtherFolders Separated by ';'. */
    ImageSearch(IOSystem &io, const std::string &modelPath, std::string_view furtherFolders, Warnings &warnings);

    /**
     * The file at the stored path. Failing that, the one of that name whose folders match most of the path's end; or
     * the same under another image extension. A guess is a warning; a missing image is left to the caller.
     */
    const std::optional<FoundImage> &find(std::string_view storedName);

private:
    struct Root {
        ModelFolder folder;
        /** The real path on disk, with a closing slash; empty for a folder that only the IOSystem knows. */
        std::string onDisk;
        /** The files below it, by their names in lower case and without extension. */
        std::optional<std::unordered_multimap<std::string, std::string>> index = {};
    };
    struct Candidate;

    std::optional<FoundImage> findAsStored(const std::string &path);
    std::optional<FoundImage> search(const std::string &path);
    std::vector<Candidate> candidatesFor(const std::string &path);
    void buildIndex(Root &root);
    std::optional<FoundImage> admit(const Root &root, const std::string &path) const;
    std::optional<FoundImage> admitFromDisk(const std::string &file) const;

    IOSystem &mIo;
    Warnings &mWarnings;
    /** The model's own comes first. */
    std::vector<Root> mRoots;
    std::unordered_map<std::string, std::optional<FoundImage>> mResults;
    size_t mSearches = 0;
};

} // namespace Assimp::Legacy
