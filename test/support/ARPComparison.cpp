// SPDX-License-Identifier: BSD-3-Clause
#include "ARPComparison.h"

#include <assimp_legacy/ARPKeys.h>

namespace Assimp::Legacy::Testing::Arp {

double millimetresApart(const std::vector<Vector> &first, const std::vector<Vector> &second) {
    if (first.size() != second.size() || first.empty()) {
        throw std::runtime_error("the lists of points are empty or of different lengths");
    }
    double largest = 0;
    for (size_t i = 0; i < first.size(); ++i) {
        const double distance = (first[i] - second[i]).Length();
        largest = std::isnan(distance) ? HUGE_VAL : std::max(largest, distance);
    }
    return largest * 1000;
}

const aiNode &levelOf(const Imported &imported, int level) {
    const aiNode &root = *imported->mRootNode;
    for (unsigned i = 0; i < root.mNumChildren; ++i) {
        const aiNode &node = *root.mChildren[i];
        if (node.mNumMeshes == 1 && metadataValue<int32_t>(node.mMetaData, AI_METADATA_ARP_LOD) == level) {
            return node;
        }
    }
    throw std::runtime_error("no level of detail " + std::to_string(level));
}

std::vector<Vector> skinnedAt(const Imported &imported, const std::string &animation, double milliseconds, int level) {
    return Pose(imported.scene(), &imported.animation(animation), milliseconds / 1000)
            .vertices(levelOf(imported, level));
}

} // namespace Assimp::Legacy::Testing::Arp
