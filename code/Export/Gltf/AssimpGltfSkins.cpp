// SPDX-License-Identifier: BSD-3-Clause
#include "AssimpGltfSkins.h"

#include "Export/Losses.h"
#include "Export/Prepare/BindPose.h"
#include "Export/Prepare/MeshEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

#include <array>

namespace Assimp::Legacy::Export {

namespace {

constexpr size_t kMaxWeights = 4;

struct Influence {
    unsigned bone = 0;
    double weight = 0;
};

/** The largest influences of one vertex, the largest first. */
struct Strongest {
    void add(Influence influence) {
        offered += influence.weight > 0 ? 1 : 0;
        for (Influence &each : kept) {
            if (influence.weight > each.weight) {
                std::swap(influence, each);
            }
        }
    }

    std::array<Influence, kMaxWeights> kept;
    size_t offered = 0;
};

// Returns how many vertices had too many.
size_t limitWeights(aiMesh &mesh) {
    std::vector<Strongest> vertices(mesh.mNumVertices);
    for (unsigned bone = 0; bone < mesh.mNumBones; ++bone) {
        for (const aiVertexWeight &weight : Items(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights)) {
            vertices[weight.mVertexId].add({ bone, weight.mWeight });
        }
    }
    std::vector<std::vector<aiVertexWeight>> weights(mesh.mNumBones);
    size_t reduced = 0;
    for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        const auto &kept = vertices[vertex].kept;
        const double sum = kept[0].weight + kept[1].weight + kept[2].weight + kept[3].weight;
        for (const Influence &influence : kept) {
            if (influence.weight > 0) {
                weights[influence.bone].emplace_back(vertex, static_cast<float>(influence.weight / sum));
            }
        }
        reduced += vertices[vertex].offered > kMaxWeights ? 1U : 0U;
    }
    for (unsigned bone = 0; bone < mesh.mNumBones; ++bone) {
        replaceArray(weights[bone], mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights);
    }
    eraseFrom(mesh.mBones, mesh.mNumBones, [](const aiBone &bone) { return bone.mNumWeights == 0; });
    return reduced;
}

} // namespace

void limitToFourWeights(Job &job) {
    size_t reduced = 0;
    for (aiMesh *mesh : meshesOf(job.scene)) {
        reduced += mesh->HasBones() ? limitWeights(*mesh) : 0;
    }
    if (reduced != 0) {
        job.warnings.push_back(message("Assimp's ", job.format, " exporter writes 4 weights a vertex, so ", reduced,
                reduced == 1 ? " vertex keeps its" : " vertices keep their", " largest 4, normalised"));
    }
}

void unifyOffsets(Job &job) {
    BindPose pose;
    size_t misfits = 0;
    for (aiMesh *mesh : meshesOf(job.scene)) {
        if (!mesh->HasBones()) {
            continue;
        }
        const std::optional<Matrix> shape = pose.shapeOf(*mesh);
        misfits += shape ? 0U : 1U;
        pose.add(*mesh, shape.value_or(Matrix()));
        if (shape && *shape != Matrix()) {
            deform(*mesh, [&](unsigned) { return *shape; });
        }
        for (aiBone *bone : bonesOf(*mesh)) {
            bone->mOffsetMatrix = *pose.offsetOf(bone->mName.C_Str());
        }
    }
    warnOfLoss(job, misfits, "further bind pose");
}

} // namespace Assimp::Legacy::Export
