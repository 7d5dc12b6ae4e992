// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Images/Image.h"
#include "Export/Job.h"
#include "Services/ImageSearch.h"

#include <deque>
#include <map>
#include <tuple>

namespace Assimp::Legacy::Export {

/** What becomes of a texture whose image is missing, or of a kind other than PNG and JPEG. */
enum class OddImages { Keep, Drop };

/** An image file as it is to be written. */
struct Picture {
    /** Plain and unique: "2_fur.png". */
    std::string fileName;
    std::string kind;
    ByteView bytes;
    /** What the bytes are a view of, unless that is the scene. */
    Buffer storage;
};

/** Gathers the images that an export asks for, from the scene and from the model's folders. */
class ImageLibrary {
public:
    ImageLibrary(const aiScene &scene, const Request &request, OddImages oddImages);

    /**
     * The place in pictures() of the image at a texture's @p path; nothing, with a warning, if it cannot be had. Kinds
     * that viewers do not show become PNG where they can be decoded, and a normal map gets green pointing up.
     */
    std::optional<size_t> find(const std::string &path, bool isNormalMap = false);

    /**
     * The same for the image at @p path, or white if that is empty, with the mask at @p maskPath in its alpha. Nothing,
     * and no warning, if either cannot be decoded.
     */
    std::optional<size_t> findMasked(const std::string &path, bool ignoresAlpha, const std::string &maskPath);

    const std::deque<Picture> &pictures() const { return mPictures; }

private:
    std::string imageName(const std::string &path) const;
    Picture load(const std::string &path, const aiTexture *embedded);
    Buffer readOutsideImage(const std::string &name);
    std::optional<Image> turnedGreenUp(const Picture &normalMap, const std::string &name) const;
    size_t add(Picture picture, const std::string &name);

    const aiScene &mScene;
    const Request &mRequest;
    OddImages mOddImages;
    /** The search's own warnings, which are the import's to give. */
    Warnings mUnused;
    ImageSearch mSearch;
    /** By path, and by whether it is a normal map. */
    std::map<std::pair<std::string, bool>, std::optional<size_t>> mFound;
    std::map<std::tuple<std::string, bool, std::string>, std::optional<size_t>> mMasked;
    std::deque<Picture> mPictures;
};

/** The image in the scene that a texture's @p path stands for, or null. */
const aiTexture *embeddedAt(const aiScene &scene, const std::string &path);

} // namespace Assimp::Legacy::Export
