// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace Assimp::Legacy {

/** An importer property that holds a result of ImageIndex::listFor(). Where it is set, the import lists no folder. */
inline constexpr const char *kImageListProperty = "ASSIMP_LEGACY_IMAGE_LIST";

/** Knows which images on disk may belong to a model by their names. It lists each folder once, when first asked. */
class ImageIndex {
public:
    /** @param folders Searched, with all below them, for every model. */
    explicit ImageIndex(std::vector<std::string> folders) : mFolders(std::move(folders)) {}

    /**
     * The images for a model under this value of IMPORT_AWD_IMAGES, from the index's folders and the model's own: one
     * path a line, relative to the model's folder, the nearest first. If no colour image is among them, one each of a
     * few skins follows.
     */
    std::string listFor(const std::string &modelPath, const std::string &choice);

    /** The images, of any kind that a model may name, that have this stem in lower case: sorted, one a line. */
    std::string namesakes(const std::string &modelPath, const std::string &stem);

private:
    class Gatherer;

    /**
     * Real paths, by stem and then by their owner: the innermost folder round the image that also holds a model of that
     * name, or "". Only models in that folder take the image as their own, so that two games' "ship" stay apart.
     */
    using OwnedImages = std::multimap<std::pair<std::string, std::string>, std::string>;

    struct Listing {
        OwnedImages owned;
        /** By the whole name without its extension. */
        std::multimap<std::string, std::string> named;
    };

    static Listing list(const std::vector<std::string> &realFolders, size_t maxFiles);
    const std::string &realFolderOfModel(const std::string &modelPath);
    std::vector<const Listing *> listingsFor(const std::string &realFolder);

    std::vector<std::string> mFolders;
    std::optional<Listing> mShared;
    /** Of the models' folders that lie outside the shared ones. */
    std::map<std::string, Listing> mOwn;
    /** The last model's folder, as given and as it really is. */
    std::pair<std::string, std::string> mLastFolder;
};

} // namespace Assimp::Legacy
