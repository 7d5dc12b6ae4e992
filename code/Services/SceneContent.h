// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <utility>

namespace Assimp::Legacy {

/** Swaps all but what Assimp keeps to itself, which includes who owns each scene. */
inline void swapContent(aiScene &a, aiScene &b) {
    const auto swapMembers = [&](auto... members) { (std::swap(a.*members, b.*members), ...); };
    swapMembers(&aiScene::mFlags, &aiScene::mName, &aiScene::mRootNode, &aiScene::mMetaData, &aiScene::mNumMeshes,
            &aiScene::mMeshes, &aiScene::mNumMaterials, &aiScene::mMaterials, &aiScene::mNumAnimations,
            &aiScene::mAnimations, &aiScene::mNumTextures, &aiScene::mTextures, &aiScene::mNumLights, &aiScene::mLights,
            &aiScene::mNumCameras, &aiScene::mCameras);
}

} // namespace Assimp::Legacy
