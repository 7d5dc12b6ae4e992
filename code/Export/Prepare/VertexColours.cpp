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

void evenOutColours(aiScene &scene, unsigned sets) {
    for (aiMesh *mesh : meshesOf(scene)) {
        for (unsigned set = 0; set < sets; ++set) {
            aiColor4D *&colours = mesh->mColors[set];
            if (colours == nullptr) {
                colours = new aiColor4D[mesh->mNumVertices];
                std::fill_n(colours, mesh->mNumVertices, aiColor4D(1, 1, 1, 1));
            }
            std::for_each_n(colours, mesh->mNumVertices, [](aiColor4D &colour) {
                for (auto *channel : { &colour.r, &colour.g, &colour.b, &colour.a }) {
                    *channel = std::clamp(*channel, 0.0F, 1.0F);
                }
            });
        }
    }
}

} // namespace Assimp::Legacy::Export
