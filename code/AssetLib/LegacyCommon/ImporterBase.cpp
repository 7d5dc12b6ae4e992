// SPDX-License-Identifier: BSD-3-Clause
#include <assimp_legacy/ImporterBase.h>

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "ImportContext.h"
#include "ImportError.h"

#include <assimp/Importer.hpp>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/importerdesc.h>

#include <algorithm>

namespace Assimp::Legacy {

namespace {

void swapContent(aiScene &a, aiScene &b) {
    const auto swapMembers = [&](auto... members) { (std::swap(a.*members, b.*members), ...); };
    swapMembers(&aiScene::mFlags, &aiScene::mName, &aiScene::mRootNode, &aiScene::mMetaData, &aiScene::mNumMeshes,
            &aiScene::mMeshes, &aiScene::mNumMaterials, &aiScene::mMaterials, &aiScene::mNumAnimations,
            &aiScene::mAnimations, &aiScene::mNumTextures, &aiScene::mTextures, &aiScene::mNumLights, &aiScene::mLights,
            &aiScene::mNumCameras, &aiScene::mCameras);
}

void nameSourceFormat(aiScene &scene, const BaseImporter &reader) {
    if (scene.mMetaData == nullptr) {
        scene.mMetaData = new aiMetadata;
    }
    if (!scene.mMetaData->HasKey(AI_METADATA_SOURCE_FORMAT)) {
        scene.mMetaData->Add(AI_METADATA_SOURCE_FORMAT, aiString(reader.GetInfo()->mName));
    }
}

bool claims(const BaseImporter &reader, const std::string &file, IOSystem &io) {
    try {
        return reader.CanRead(file, &io, true);
    } catch (const std::exception &) {
        return false; // Some of Assimp's importers throw at a damaged archive.
    }
}

bool showsAnything(const aiScene &scene) {
    return std::any_of(scene.mMeshes, scene.mMeshes + scene.mNumMeshes,
                   [](const aiMesh *mesh) { return mesh != nullptr && mesh->HasPositions(); }) ||
            scene.HasAnimations() || scene.HasCameras() || scene.HasLights();
}

} // namespace

ImporterBase::ImporterBase(const char *format) : mFormat(format) {}

// Options are read later, where a bad value becomes the import's error: Assimp calls this outside its try block.
void ImporterBase::SetupProperties(const Importer *importer) {
    mImporter = importer;
}

void ImporterBase::InternReadFile(const std::string &file, aiScene *scene, IOSystem *io) {
    // Assimp wraps the user's IOSystem in one that guesses at other paths, some of them outside the model's folder.
    if (IOSystem *unwrapped = mImporter->GetIOHandler(); unwrapped->Exists(file.c_str())) {
        io = unwrapped;
    }
    SetFileScale(1);
    std::string problem;
    std::optional<ImportContext> context;
    try {
        SceneBuilder builder(context.emplace(*mImporter, file, *io), mFormat);
        builder.metadata().set(AI_METADATA_SOURCE_FORMAT, GetInfo()->mName);
        Import(*context, builder);
        builder.finish(*scene);
        context->warnings.log(mFormat);
        return;
    } catch (const ImportError &error) {
        problem = toUtf8(error.what());
    } catch (const std::bad_alloc &) {
        problem = message("the system ran out of memory before the import reached its memory limit (",
                kMemoryLimitOption.key, ")");
    }
    // Assimp gives a file to the only importer that lists its extension, unasked. A file of another format under one
    // of our extensions goes to the importer that would have had it by its content, and ours have the first say.
    const bool startsLikeOwnFormat = context && context->startsLikeOwnFormat;
    if (CanRead(file, io, true) ||
            !(HandOver(file, *scene, *io, true) || (!startsLikeOwnFormat && HandOver(file, *scene, *io, false)))) {
        fail(mFormat, ": ", problem);
    }
}

bool ImporterBase::HandOver(const std::string &file, aiScene &scene, IOSystem &io, bool toOurs) {
    for (size_t i = 0; i < mImporter->GetImporterCount(); ++i) {
        const bool isOurs = dynamic_cast<ImporterBase *>(mImporter->GetImporter(i)) != nullptr;
        BaseImporter &other = *mImporter->GetImporter(i);
        if (&other == this || isOurs != toOurs || !claims(other, file, io)) {
            continue;
        }
        const std::unique_ptr<aiScene> read(other.ReadFile(const_cast<Importer *>(mImporter), file, &io));
        if (!read && isOurs) {
            fail(other.GetErrorText());
        }
        // Many built-in importers claim a file on thin evidence, and then fail or find nothing in it.
        if (read && (isOurs || showsAnything(*read))) {
            swapContent(scene, *read);
            nameSourceFormat(scene, other);
            // The other importer has put its unit scale here, and Assimp is about to replace that with this one's.
            SetFileScale(mImporter->GetPropertyFloat(AI_CONFIG_APP_SCALE_KEY, 1));
            return true;
        }
    }
    return false;
}

} // namespace Assimp::Legacy
