// SPDX-License-Identifier: BSD-3-Clause
#include "LevelsOfDetail.h"

#include "Export/Losses.h"
#include "MeshEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <assimp_legacy/ARPKeys.h>

#include <map>
#include <set>

namespace Assimp::Legacy::Export {

LevelsOfDetail::LevelsOfDetail(const aiNode &parent) {
    std::multimap<int32_t, const aiNode *> levels;
    for (const aiNode *child : Items(parent.mChildren, parent.mNumChildren)) {
        int32_t level = 0;
        if (child->mMetaData != nullptr && child->mMetaData->Get(AI_METADATA_ARP_LOD, level)) {
            levels.emplace(level, child);
        }
    }
    for (const auto &[level, node] : levels) {
        finest = finest != nullptr ? finest : node;
        if (level != levels.begin()->first) {
            coarser.push_back(node);
        }
    }
}

void keepFinestLevel(Job &job) {
    std::set<const aiNode *> coarser;
    const std::vector<aiNode *> nodes = nodesOf(job.scene);
    for (aiNode *node : nodes) {
        const LevelsOfDetail levels(*node);
        coarser.insert(levels.coarser.begin(), levels.coarser.end());
        if (coarser.count(node) != 0) {
            replaceArray({}, node->mMeshes, node->mNumMeshes);
        }
    }
    if (coarser.empty()) {
        return;
    }
    const std::vector<unsigned> instances = instanceCounts(job.scene);
    size_t index = 0;
    eraseMeshes(job.scene, [&](const aiMesh &) { return instances[index++] == 0; });
    job.warnings.push_back(message("only the finest level of detail is written, without ",
            counted(coarser.size(), "coarser one"), "; " AI_CONFIG_IMPORT_ARP_LOD " chooses another"));
}

} // namespace Assimp::Legacy::Export
