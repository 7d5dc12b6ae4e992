// SPDX-License-Identifier: BSD-3-Clause
#include "SkinEdit.h"

#include "MeshEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::Export {

void unshareDeformedMeshes(aiScene &scene) {
    std::vector<bool> isShown(scene.mNumMeshes);
    std::vector<std::unique_ptr<aiMesh>> copies;
    for (const aiNode *node : nodesOf(scene)) {
        for (unsigned &mesh : meshIndicesOf(*node)) {
            if (!isShown[mesh]) {
                isShown[mesh] = true;
            } else if (scene.mMeshes[mesh]->HasBones() || scene.mMeshes[mesh]->mNumAnimMeshes != 0) {
                copies.push_back(copyOf(*scene.mMeshes[mesh]));
                mesh = scene.mNumMeshes + static_cast<unsigned>(copies.size() - 1);
            }
        }
    }
    appendTo(scene.mMeshes, scene.mNumMeshes, std::move(copies));
    // Exporters crash on a skinned mesh that no node shows.
    size_t index = 0;
    eraseMeshes(scene, [&](const aiMesh &) { return index < isShown.size() && !isShown[index++]; });
}

void moveSkinnedMeshesToRoot(aiScene &scene) {
    NodeIndex nodes(scene);
    for (aiNode *node : nodesOf(scene)) {
        std::vector<unsigned> staying;
        for (const unsigned mesh : meshIndicesOf(*node)) {
            if (scene.mMeshes[mesh]->HasBones()) {
                aiNode &own = nodes.addChild(*scene.mRootNode, message(node->mName.C_Str(), "_skin"));
                assignArray({ mesh }, own.mMeshes, own.mNumMeshes);
            } else {
                staying.push_back(mesh);
            }
        }
        replaceArray(staying, node->mMeshes, node->mNumMeshes);
    }
}

} // namespace Assimp::Legacy::Export
