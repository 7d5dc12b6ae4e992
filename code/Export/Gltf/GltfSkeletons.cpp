// SPDX-License-Identifier: BSD-3-Clause
#include "GltfSkeletons.h"

#include "Export/Prepare/Joints.h"

namespace Assimp::Legacy::Export::Gltf {

std::vector<std::optional<unsigned>> skeletonsOf(const aiScene &scene, const Tree &tree) {
    std::vector<std::optional<unsigned>> skeletons(tree.size());
    const Joints joints = jointsOf(scene);
    for (unsigned index = 0; index < tree.size(); ++index) {
        if (const auto joint = joints.find(tree[index].source); joint != joints.end()) {
            skeletons[index] = skeletons[index - (tree[index].isSplit ? 1 : 0)] = static_cast<unsigned>(joint->second);
        }
    }
    return skeletons;
}

} // namespace Assimp::Legacy::Export::Gltf
