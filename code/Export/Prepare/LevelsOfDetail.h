// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Job.h"

namespace Assimp::Legacy::Export {

/** The children of a node that are levels of detail. */
struct LevelsOfDetail {
    explicit LevelsOfDetail(const aiNode &parent);

    /** Null if there are none. */
    const aiNode *finest = nullptr;
    /** The finer first. */
    std::vector<const aiNode *> coarser;
};

/** Removes the meshes of all levels of detail but the finest, with a warning. */
void keepFinestLevel(Job &job);

} // namespace Assimp::Legacy::Export
