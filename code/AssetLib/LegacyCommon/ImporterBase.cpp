// SPDX-License-Identifier: BSD-3-Clause
#include <assimp_legacy/ImporterBase.h>

#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "ImportContext.h"
#include "ImportError.h"

#include <assimp/Importer.hpp>
#include <assimp/commonMetaData.h>
#include <assimp/importerdesc.h>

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
    if (!CanRead(file, io, true) && HandOver(file, *scene, *io)) {
        return;
    }
    try {
        ImportContext context(*mImporter, file, *io);
        SceneBuilder builder(context, mFormat);
        builder.metadata().set(AI_METADATA_SOURCE_FORMAT, GetInfo()->mName);
        Import(context, builder);
        builder.finish(*scene);
        context.warnings.log(mFormat);
    } catch (const ImportError &error) {
        fail(mFormat, ": ", toUtf8(error.what()));
    } catch (const std::bad_alloc &) {
        fail(mFormat, ": the system ran out of memory before the import reached its memory limit (",
                kMemoryLimitOption.key, ")");
    }
}

// Assimp gives a file to the only importer that lists its extension, unasked. A file of another format under one of
// our extensions goes to the importer that would have had it by its content.
bool ImporterBase::HandOver(const std::string &file, aiScene &scene, IOSystem &io) const {
    for (size_t i = 0; i < mImporter->GetImporterCount(); ++i) {
        BaseImporter &other = *mImporter->GetImporter(i);
        if (&other == this || !claims(other, file, io)) {
            continue;
        }
        const std::unique_ptr<aiScene> read(other.ReadFile(const_cast<Importer *>(mImporter), file, &io));
        if (read) {
            swapContent(scene, *read);
            nameSourceFormat(scene, other);
            return true;
        }
        // Many built-in importers claim a file on thin evidence, so only a failure of our own is worth reporting.
        if (dynamic_cast<ImporterBase *>(&other) != nullptr) {
            fail(other.GetErrorText());
        }
    }
    return false;
}

} // namespace Assimp::Legacy
