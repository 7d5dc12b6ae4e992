// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <vector>

namespace Assimp::Legacy::Export::Gltf {

/** Viewers play the first clip, so an avatar without signs starts with its idle loop, and not with its still pose. */
inline std::vector<aiAnimation *> clipsInViewingOrder(const aiScene &scene) {
    std::vector<aiAnimation *> clips(scene.mAnimations, scene.mAnimations + scene.mNumAnimations);
    if (clips.size() >= 2 && clips[0]->mName == aiString("default_pose") && clips[1]->mName == aiString("ambient")) {
        std::swap(clips[0], clips[1]);
    }
    return clips;
}

} // namespace Assimp::Legacy::Export::Gltf
