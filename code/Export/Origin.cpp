// SPDX-License-Identifier: BSD-3-Clause
#include "Origin.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"

#include <assimp_legacy/CommonKeys.h>
#include <assimp_legacy/ImporterBase.h>

#include <assimp/DefaultIOSystem.h>
#include <assimp/commonMetaData.h>
#include <assimp/importerdesc.h>

#include <algorithm>

namespace Assimp::Legacy::Export {

bool holdsOurScene(const Importer &importer) {
    const aiScene *scene = importer.GetScene();
    aiString format;
    if (scene == nullptr || scene->mMetaData == nullptr || !scene->mMetaData->Get(AI_METADATA_SOURCE_FORMAT, format)) {
        return false;
    }
    for (size_t i = 0; i < importer.GetImporterCount(); ++i) {
        const auto *ours = dynamic_cast<const ImporterBase *>(importer.GetImporter(i));
        if (ours != nullptr && std::string_view(format.C_Str()) == ours->GetInfo()->mName) {
            return true;
        }
    }
    return false;
}

void markOrigin(const Importer &importer, const char *path) {
    if (!holdsOurScene(importer)) {
        return;
    }
    std::error_code error;
    // The image folders follow the path, after the one byte that no path has.
    const std::string absolute = textOfPath(std::filesystem::absolute(diskPath(path), error)) + '\0' +
            importer.GetPropertyString(AI_CONFIG_IMPORT_LEGACY_IMAGE_FOLDERS);
    const bool isOnDisk = dynamic_cast<const DefaultIOSystem *>(importer.GetIOHandler()) != nullptr;
    // Cut short, the path would name another folder.
    const bool fits = absolute.size() < sizeof(aiString::data);
    importer.GetScene()->mMetaData->Add(kOriginKey, aiString(isOnDisk && fits ? absolute : ""));
}

std::optional<std::string> originOf(const aiScene &scene) {
    aiString path;
    if (scene.mMetaData == nullptr || !scene.mMetaData->Get(kOriginKey, path)) {
        return std::nullopt;
    }
    return path.C_Str();
}

std::string imageFoldersOf(const aiScene &scene) {
    aiString mark;
    if (scene.mMetaData != nullptr) {
        scene.mMetaData->Get(kOriginKey, mark);
    }
    const std::string_view text(mark.data, mark.length);
    const size_t pathEnd = text.find('\0');
    return pathEnd == std::string_view::npos ? "" : std::string(text.substr(pathEnd + 1));
}

void forgetOrigin(aiScene &scene) {
    if (!originOf(scene)) {
        return;
    }
    aiMetadata &metadata = *scene.mMetaData;
    const unsigned last = --metadata.mNumProperties;
    const auto index = std::find(metadata.mKeys, metadata.mKeys + last, aiString(kOriginKey)) - metadata.mKeys;
    delete static_cast<aiString *>(metadata.mValues[index].mData);
    metadata.mKeys[index] = metadata.mKeys[last];
    metadata.mValues[index] = metadata.mValues[last];
}

} // namespace Assimp::Legacy::Export
