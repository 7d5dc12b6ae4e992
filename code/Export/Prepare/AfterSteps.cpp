// SPDX-License-Identifier: BSD-3-Clause
#include "AfterSteps.h"

#include "Materials.h"
#include "SceneEdit.h"

#include <utility>

namespace Assimp::Legacy::Export {

namespace {

// The first keeps the name, being the one that Assimp finds by it.
void renameRepeatedNodes(aiScene &scene) {
    NodeIndex index(scene);
    for (aiNode *node : nodesOf(scene)) {
        if (&index.at(node->mName) != node) {
            node->mName = index.newNode(node->mName.C_Str())->mName;
        }
    }
}

// The steps that remove a mesh's stream leave its morph targets', which exporters then compare with nothing.
void dropOrphanedStreams(const aiMesh &mesh, aiAnimMesh &target) {
    const auto dropUnless = [](const void *ofMesh, auto *&ofTarget) {
        if (ofMesh == nullptr) {
            delete[] std::exchange(ofTarget, nullptr);
        }
    };
    dropUnless(mesh.mNormals, target.mNormals);
    dropUnless(mesh.mTangents, target.mTangents);
    dropUnless(mesh.mBitangents, target.mBitangents);
    for (unsigned set = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS; ++set) {
        dropUnless(mesh.mTextureCoords[set], target.mTextureCoords[set]);
    }
    for (unsigned set = 0; set < AI_MAX_NUMBER_OF_COLOR_SETS; ++set) {
        dropUnless(mesh.mColors[set], target.mColors[set]);
    }
}

// aiProcess_RemoveComponent leaves the numbers of the images that it deletes, and other images may come to have them.
void forgetEmbeddedImages(aiMaterial &material) {
    for (const TextureSlot &slot : textureSlotsOf(material)) {
        if (slot.path.rfind(AI_EMBEDDED_TEXNAME_PREFIX, 0) == 0) {
            material.RemoveProperty(AI_MATKEY_TEXTURE(slot.type, slot.index));
        }
    }
}

} // namespace

bool refersToRemovedMeshes(const aiScene &scene) {
    if (scene.HasMeshes()) {
        return false;
    }
    const std::vector<aiNode *> nodes = nodesOf(scene);
    return std::any_of(nodes.begin(), nodes.end(), [](const aiNode *node) { return node->mNumMeshes != 0; });
}

void mendAfterSteps(aiScene &scene) {
    // Given the first flag, Assimp would unshare the vertices of each mesh, but not those of its morph targets.
    scene.mFlags = (scene.mFlags & ~unsigned(AI_SCENE_FLAGS_NON_VERBOSE_FORMAT)) | AI_SCENE_FLAGS_ALLOW_SHARED;
    renameRepeatedNodes(scene);
    if (refersToRemovedMeshes(scene)) {
        for (aiNode *node : nodesOf(scene)) {
            delete[] std::exchange(node->mMeshes, nullptr);
            node->mNumMeshes = 0;
        }
    }
    if (!scene.HasTextures()) {
        for (aiMaterial *material : materialsOf(scene)) {
            forgetEmbeddedImages(*material);
        }
    }
    for (aiMesh *mesh : meshesOf(scene)) {
        // Some exporters take the count of components, which outlives a removed UV set, for a sign that it is there.
        for (unsigned set = 0; set < AI_MAX_NUMBER_OF_TEXTURECOORDS; ++set) {
            mesh->mNumUVComponents[set] = mesh->HasTextureCoords(set) ? mesh->mNumUVComponents[set] : 0;
        }
        for (aiAnimMesh *target : Items(mesh->mAnimMeshes, mesh->mNumAnimMeshes)) {
            dropOrphanedStreams(*mesh, *target);
        }
    }
}

} // namespace Assimp::Legacy::Export
