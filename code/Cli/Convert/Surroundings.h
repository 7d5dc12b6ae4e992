// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Model.h"
#include "Recipe.h"
#include "Record.h"
#include "Services/GameImages/ImageIndex.h"

namespace Assimp::Legacy::Launcher {

/** The images and signs that a model could find, which are listed once a run. A new one may change its output. */
class Surroundings {
public:
    Surroundings(const ConvertArguments &arguments, const Recipe &recipe, Record &record);

    /** For Task::imageList. */
    std::string imageListFor(const Model &model);

    /** For Entry::surroundings. It stays the same when the inputs and the output folder are moved together. */
    uint32_t checksumFor(const Model &model, const std::vector<std::string> &soughtImages);

private:
    ImageIndex mImages;
    const std::string mImageChoice;
    uint32_t mSigns = 0;
};

} // namespace Assimp::Legacy::Launcher
