// SPDX-License-Identifier: BSD-3-Clause
#include "Origin.h"

#include "AssetLib/LegacyCommon/Disk/DiskPath.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "Services/ImageSearch.h"

#include <assimp_legacy/ImporterBase.h>

#include <assimp/DefaultIOSystem.h>
#include <assimp/commonMetaData.h>
#include <assimp/importerdesc.h>

#include <iomanip>

namespace Assimp::Legacy::Export {

namespace {

constexpr const char *kOriginKey = "legacy.origin";
constexpr const char *kImageFoldersKey = "legacy.imageFolders";
constexpr const char *kMemoryLimitKey = "legacy.memoryLimit";

std::optional<std::string> noteOf(const aiScene &scene, const char *key) {
    aiString text;
    const bool isThere = scene.mMetaData != nullptr && scene.mMetaData->Get(key, text);
    return isThere ? std::optional<std::string>(text.C_Str()) : std::nullopt;
}

} // namespace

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
    const bool isOnDisk = dynamic_cast<const DefaultIOSystem *>(importer.GetIOHandler()) != nullptr;
    const auto note = [&](const char *key, const std::string &place) {
        // Cut short, a path would name another folder.
        const bool fits = place.size() < sizeof(aiString::data);
        importer.GetScene()->mMetaData->Add(key, aiString(isOnDisk && fits ? place : ""));
    };
    std::error_code error;
    note(kOriginKey, textOfPath(std::filesystem::absolute(diskPath(path), error)));
    const ImportOptions options = importOptionsOf(importer);
    note(kImageFoldersKey, options.imageFolders);
    importer.GetScene()->mMetaData->Add(kMemoryLimitKey, aiString(options.memoryLimit));
}

std::optional<std::string> originOf(const aiScene &scene) {
    return noteOf(scene, kOriginKey);
}

ImportOptions importOptionsOf(const Importer &importer) {
    const Option &limit = kMemoryLimitOption;
    const int whole = importer.GetPropertyInteger(limit.key, 0);
    const double number = whole != 0 ? double(whole) : double(importer.GetPropertyFloat(limit.key, 0));
    return { number != 0 ? message(std::setprecision(10), number) :
                           importer.GetPropertyString(limit.key, limit.defaultValue),
        importer.GetPropertyString(kImageFoldersOption.key) };
}

ImportOptions importOptionsOf(const aiScene &scene) {
    return { noteOf(scene, kMemoryLimitKey).value_or(kMemoryLimitOption.defaultValue),
        noteOf(scene, kImageFoldersKey).value_or("") };
}

std::set<std::string> missedImagesOf(const aiScene &scene) {
    std::set<std::string> paths;
    const aiMetadata *metadata = scene.mMetaData;
    for (unsigned i = 0; metadata != nullptr && i < metadata->mNumProperties; ++i) {
        aiString path;
        if (ByteView(metadata->mKeys[i].C_Str()).startsWith(kMissingImagePrefix) && metadata->Get(i, path)) {
            paths.insert(path.C_Str());
        }
    }
    return paths;
}

bool isOriginNote(std::string_view key) {
    return key == kOriginKey || key == kImageFoldersKey || key == kMemoryLimitKey ||
            ByteView(key).startsWith(kMissingImagePrefix);
}

void forgetOrigin(aiScene &scene) {
    if (scene.mMetaData == nullptr) {
        return;
    }
    aiMetadata &metadata = *scene.mMetaData;
    unsigned kept = 0;
    for (unsigned i = 0; i < metadata.mNumProperties; ++i) {
        if (metadata.mValues[i].mType == AI_AISTRING && isOriginNote(metadata.mKeys[i].C_Str())) {
            delete static_cast<aiString *>(metadata.mValues[i].mData);
        } else {
            metadata.mKeys[kept] = metadata.mKeys[i];
            metadata.mValues[kept++] = metadata.mValues[i];
        }
    }
    metadata.mNumProperties = kept;
}

} // namespace Assimp::Legacy::Export
