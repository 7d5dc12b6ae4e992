// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "Export/Formats.h"
#include "Export/Losses.h"
#include "Export/Prepare/Images.h"
#include "Export/Prepare/MaterialEdit.h"
#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/Names.h"

#include <iterator>

namespace Assimp::Legacy::Export {

namespace {

// In OBJ a name ends at white space, '#' starts a comment, and a material is known by its name alone.
void makeNamesPlain(aiScene &scene) {
    renameAll(scene, [](std::string text) { // An image that was not found keeps its path.
        std::replace_if(
                text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, '_');
        return text;
    });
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

void completeObjMaterial(aiMaterial &material) {
    if (isUnlit(material)) {
        material.RemoveProperty(AI_MATKEY_COLOR_EMISSIVE); // Without its image, it would hide the diffuse one.
    }
    // Readers make up a highlight where none is stated.
    const bool hasMap = material.GetTextureCount(aiTextureType_SPECULAR) != 0;
    setColour(
            material, AI_MATKEY_COLOR_SPECULAR, valueOr(material, AI_MATKEY_COLOR_SPECULAR, aiColor3D(hasMap ? 1 : 0)));
}

// The exporter knows no "-clamp", but writes a path as it is. Some readers take the option for a part of the path, so
// it is given only where it shows.
void clampTextures(Job &job) {
    std::set<std::pair<unsigned, aiTextureType>> seen;
    size_t halfClamped = 0;
    for (const aiMesh *mesh : meshesOf(job.scene)) {
        aiMaterial &material = *job.scene.mMaterials[mesh->mMaterialIndex];
        for (const TextureSlot &slot : leavesImage(*mesh, 0) ? textureSlotsOf(material) : std::vector<TextureSlot>()) {
            if (!seen.emplace(mesh->mMaterialIndex, slot.type).second) {
                continue;
            }
            const Sampling sampling(material, slot.type);
            if (sampling.wrapU == aiTextureMapMode_Clamp && sampling.wrapV == aiTextureMapMode_Clamp) {
                const aiString path = toAiString("-clamp on " + slot.path);
                material.AddProperty(&path, AI_MATKEY_TEXTURE(slot.type, 0));
            } else if (sampling.wrapU == aiTextureMapMode_Clamp || sampling.wrapV == aiTextureMapMode_Clamp) {
                ++halfClamped;
            }
        }
    }
    warnOfLoss(job, halfClamped, "one-way clamp");
}

} // namespace

std::vector<OutputFile> exportObj(Job &job) {
    simplifyMaterials(job.scene);
    warnOfLosses(job,
            kAllButStillMeshes | kFurtherUvSets | kFurtherColourSets | kVertexAlpha |
                    (kFinerPointsOfMaterials & ~kClampedWrap));
    keepTextureTypes(job,
            { aiTextureType_DIFFUSE, aiTextureType_SPECULAR, aiTextureType_AMBIENT, aiTextureType_HEIGHT,
                    aiTextureType_NORMALS, aiTextureType_OPACITY });
    embedImages(job);
    std::vector<OutputFile> images = moveImagesToFiles(job);
    for (aiMaterial *material : materialsOf(job.scene)) {
        completeObjMaterial(*material);
    }
    clampTextures(job);
    flatten(job.scene); // The exporter ignores skins, and bends normals under an uneven scale.
    makeNamesPlain(job.scene);
    paintUncolouredMeshesWhite(job.scene);

    std::vector<OutputFile> files = runExporter(job);
    std::move(images.begin(), images.end(), std::back_inserter(files));
    return files;
}

} // namespace Assimp::Legacy::Export
