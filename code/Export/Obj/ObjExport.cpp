// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Formats.h"

#include "Export/Losses.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/MeshEdit.h"

#include "AssetLib/LegacyCommon/Scene/UniqueNames.h"

#include <iterator>

namespace Assimp::Legacy::Export {

namespace {

// In OBJ a name ends at white space, '#' starts a comment, and a material is known by its name alone.
void makeNamesPlain(aiScene &scene) {
    for (aiMesh *mesh : meshesOf(scene)) {
        mesh->mName = plainName(mesh->mName.C_Str());
    }
    std::vector<std::string> names;
    for (const aiMaterial *material : materialsOf(scene)) {
        names.push_back(plainName(material->GetName().C_Str()));
    }
    makeUnique(names, "material");
    for (unsigned i = 0; i < scene.mNumMaterials; ++i) {
        const aiString name(names[i]);
        scene.mMaterials[i]->AddProperty(&name, AI_MATKEY_NAME);
    }
}

// Once one mesh has vertex colours, the exporter paints those without them black.
void paintUncolouredMeshesWhite(aiScene &scene) {
    const Items meshes = meshesOf(scene);
    if (std::none_of(meshes.begin(), meshes.end(), [](const aiMesh *mesh) { return mesh->HasVertexColors(0); })) {
        return;
    }
    for (aiMesh *mesh : meshes) {
        if (!mesh->HasVertexColors(0)) {
            mesh->mColors[0] = new aiColor4D[mesh->mNumVertices];
            std::fill_n(mesh->mColors[0], mesh->mNumVertices, aiColor4D(1, 1, 1, 1));
        }
    }
}

} // namespace

std::vector<OutputFile> exportObj(Job &job) {
    warnOfLosses(job, kAllButStillMeshes);
    keepTextureTypes(job,
            { aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_AMBIENT, aiTextureType_HEIGHT,
                    aiTextureType_NORMALS, aiTextureType_OPACITY });
    embedImages(job);
    std::vector<OutputFile> images = moveImagesToFiles(job);
    flatten(job.scene); // The exporter ignores skins, and bends normals under an uneven scale.
    makeNamesPlain(job.scene);
    paintUncolouredMeshesWhite(job.scene);

    std::vector<OutputFile> files = runExporter(job);
    std::move(images.begin(), images.end(), std::back_inserter(files));
    return files;
}

} // namespace Assimp::Legacy::Export
