// SPDX-License-Identifier: BSD-3-Clause
#include "Surroundings.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Paths.h"

#include <assimp_legacy/ARPKeys.h>
#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::Launcher {

namespace {

std::vector<std::string> signFilesOf(const Recipe &recipe) {
    std::vector<std::string> files;
    for (const std::string &path : splitList(recipe.valueOf(AI_CONFIG_IMPORT_ARP_ANIMATIONS), ';')) {
        files.push_back(path);
        const std::string folder = path + '/';
        for (const std::string &name : listFolder(path)) {
            if (!isBookkeeping(name) && statusOf(folder + name)) {
                files.push_back(folder + name);
            }
        }
    }
    return files;
}

std::vector<std::string> imageFoldersOf(const ConvertArguments &arguments, const Recipe &recipe) {
    std::vector<std::string> folders = splitList(recipe.valueOf(AI_CONFIG_IMPORT_LEGACY_IMAGE_FOLDERS), ';');
    for (const std::string &path : arguments.paths) {
        if (std::error_code ignored; std::filesystem::is_directory(diskPath(path), ignored)) {
            folders.push_back(path);
        }
    }
    return folders;
}

} // namespace

Surroundings::Surroundings(const ConvertArguments &arguments, const Recipe &recipe, Record &record) :
        mImages(imageFoldersOf(arguments, recipe)), mImageChoice(recipe.valueOf(AI_CONFIG_IMPORT_AWD_IMAGES)) {
    for (const std::string &path : signFilesOf(recipe)) {
        mSigns = continueCrc(mSigns, record.nameOf(path) + '\n');
    }
}

std::string Surroundings::imageListFor(const Model &model) {
    return model.format == "AWD" ? mImages.listFor(model.input, mImageChoice) : "";
}

uint32_t Surroundings::checksumFor(const Model &model, const std::vector<std::string> &soughtImages) {
    uint32_t crc = continueCrc(model.format == "ARP" ? mSigns : 0, imageListFor(model));
    for (const std::string &stem : soughtImages) {
        crc = continueCrc(crc, mImages.namesakes(model.input, stem));
    }
    return crc;
}

} // namespace Assimp::Legacy::Launcher
