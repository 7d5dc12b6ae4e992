// SPDX-License-Identifier: BSD-3-Clause
#include "VertexColours.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Export/Losses.h"
#include "Materials.h"
#include "SceneEdit.h"

#include <algorithm>
#include <utility>

namespace Assimp::Legacy::Export {

void dropUndrawnColours(Job &job) {
    size_t dropped = 0;
    for (aiMesh *mesh : meshesOf(job.scene)) {
        if (hasUndrawnColours(job.scene, *mesh)) {
            dropped += mesh->GetNumColorChannels();
            for (aiColor4D *&set : mesh->mColors) {
                delete[] std::exchange(set, nullptr);
            }
        }
    }
    if (dropped != 0) {
        job.warnings.push_back(
                message("left out ", counted(dropped, "vertex-colour set"), ", which the model's shader did not draw"));
    }
}

} // namespace Assimp::Legacy::Export
