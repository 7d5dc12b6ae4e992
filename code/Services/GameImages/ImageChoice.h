// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "ImageNames.h"

#include <map>
#include <set>

namespace Assimp::Legacy {

struct ChosenImage {
    /** Relative to the model's folder. */
    std::string file;
    /** What a material stores. */
    std::string path;
    /** Whether it is a colour image with parts that are mostly clear. */
    bool hasHoles = false;
};

using ChosenImages = std::map<ImageRole, ChosenImage>;

/** Chooses among the files near a model those that are its images. */
class ImageChoice {
public:
    /** @param choice A value of kGameImagesOption, other than "none". */
    ImageChoice(ImportContext &context, const std::string &choice);

    bool isEmpty() const { return mCandidates.empty(); }

    /** Other stems that the user may have meant. */
    const std::set<std::string> &skins() const { return mSkins; }

    /** Embeds the best image of each role that can be read. */
    ChosenImages embed(ImageStore &images);

private:
    struct Candidate {
        std::string file;
        uint32_t size;
    };

    std::vector<std::string> filesNearModel(const std::string &choice, const std::string &stem) const;
    std::string pathToOpen(const std::string &file) const;
    uint32_t measure(const std::string &file) const;
    void putBestFirst(std::vector<Candidate> &candidates) const;
    std::optional<ChosenImage> tryToEmbed(ImageStore &images, const std::string &file, ImageRole role) const;

    ImportContext &mContext;
    /** The nearest first. */
    std::map<ImageRole, std::vector<Candidate>> mCandidates;
    std::set<std::string> mSkins;
};

} // namespace Assimp::Legacy
