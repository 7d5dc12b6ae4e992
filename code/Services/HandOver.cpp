// SPDX-License-Identifier: BSD-3-Clause
// Assimp gives a file to the only importer that lists its extension, unasked. A file of another format under one of our
// extensions goes to the importer that would have had it by its content, and ours have the first say.
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Services.h"
#include "SceneContent.h"

#include <assimp_legacy/ImporterBase.h>

#include <assimp/Importer.hpp>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/importerdesc.h>
#include <assimp/scene.h>

#include <algorithm>

namespace Assimp::Legacy {

namespace {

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

enum class Takers { Ours, Assimps };

bool offerTo(Takers takers, BaseImporter &reader, const Importer &importer, const std::string &file, IOSystem &io,
        aiScene &scene) {
    for (size_t i = 0; i < importer.GetImporterCount(); ++i) {
        const bool isOurs = dynamic_cast<ImporterBase *>(importer.GetImporter(i)) != nullptr;
        BaseImporter &other = *importer.GetImporter(i);
        if (&other == &reader || isOurs != (takers == Takers::Ours) || !claims(other, file, io)) {
            continue;
        }
        const std::unique_ptr<aiScene> read(other.ReadFile(const_cast<Importer *>(&importer), file, &io));
        if (!read && isOurs) {
            fail(other.GetErrorText());
        }
        // Many built-in importers claim a file on thin evidence, and then fail or find nothing in it.
        if (read && (isOurs || showsAnything(*read))) {
            swapContent(scene, *read);
            nameSourceFormat(scene, other);
            // The other importer has put its unit scale here, and Assimp is about to replace that with the reader's.
            reader.SetFileScale(importer.GetPropertyFloat(AI_CONFIG_APP_SCALE_KEY, 1));
            return true;
        }
    }
    return false;
}

} // namespace

bool handOver(BaseImporter &reader, const Importer &importer, const std::string &file, IOSystem &io,
        bool startsLikeOwnFormat, aiScene &scene) {
    if (offerTo(Takers::Ours, reader, importer, file, io, scene)) {
        return true;
    }
    return !startsLikeOwnFormat && offerTo(Takers::Assimps, reader, importer, file, io, scene);
}

} // namespace Assimp::Legacy
