// SPDX-License-Identifier: BSD-3-Clause
#include "FbxTriangles.h"

#include "Export/Prepare/SceneEdit.h"

#include <array>
#include <iterator>
#include <map>
#include <set>
#include <utility>

namespace Assimp::Legacy::Export::Fbx {

namespace {

template <typename T>
void appendCopies(T *&array, unsigned count, const std::vector<unsigned> &originals) {
    if (array != nullptr) {
        std::vector<T> values(array, array + count);
        std::transform(
                originals.begin(), originals.end(), std::back_inserter(values), [&](unsigned i) { return array[i]; });
        replaceArray(values, array, count);
    }
}

template <typename MeshOrTarget>
void appendVertices(MeshOrTarget &mesh, const std::vector<unsigned> &originals) {
    for (aiVector3D **array : { &mesh.mVertices, &mesh.mNormals, &mesh.mTangents, &mesh.mBitangents }) {
        appendCopies(*array, mesh.mNumVertices, originals);
    }
    for (aiVector3D *&array : mesh.mTextureCoords) {
        appendCopies(array, mesh.mNumVertices, originals);
    }
    for (aiColor4D *&array : mesh.mColors) {
        appendCopies(array, mesh.mNumVertices, originals);
    }
    mesh.mNumVertices += static_cast<unsigned>(originals.size());
}

// A copy of a vertex is also one in every morph target, and has all its weights.
void chargeCopies(const aiMesh &mesh, const std::vector<unsigned> &originals, Budget &budget) {
    constexpr uint64_t kVectorCost = 100;
    std::vector<uint64_t> vectors(mesh.mNumVertices, 2 * (uint64_t(mesh.mNumAnimMeshes) + 1));
    for (const aiBone *bone : bonesOf(mesh)) {
        for (const aiVertexWeight &weight : Items(bone->mWeights, bone->mNumWeights)) {
            ++vectors[weight.mVertexId];
        }
    }
    for (const unsigned vertex : originals) {
        budget.charge(vectors[vertex], kVectorCost, "vertices of their own for the repeated triangles");
    }
}

} // namespace

void separateRepeatedTriangles(aiMesh &mesh, Budget &budget) {
    std::set<std::array<unsigned, 3>> seen;
    std::vector<unsigned> originals;
    std::multimap<unsigned, unsigned> copies;
    for (const aiFace &face : Items(mesh.mFaces, mesh.mNumFaces)) {
        if (face.mNumIndices != 3) {
            continue;
        }
        std::array corners = { face.mIndices[0], face.mIndices[1], face.mIndices[2] };
        std::sort(corners.begin(), corners.end());
        if (!seen.insert(corners).second) {
            for (unsigned &vertex : Items(face.mIndices, face.mNumIndices)) {
                const unsigned copy = mesh.mNumVertices + static_cast<unsigned>(originals.size());
                copies.emplace(vertex, copy);
                originals.push_back(std::exchange(vertex, copy));
            }
        }
    }
    if (originals.empty()) {
        return;
    }
    chargeCopies(mesh, originals, budget);
    appendVertices(mesh, originals);
    for (aiAnimMesh *target : Items(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
        appendVertices(*target, originals);
    }
    for (aiBone *bone : bonesOf(mesh)) {
        std::vector weights(bone->mWeights, bone->mWeights + bone->mNumWeights);
        for (const aiVertexWeight &weight : Items(bone->mWeights, bone->mNumWeights)) {
            const auto [first, last] = copies.equal_range(weight.mVertexId);
            std::for_each(first, last, [&](const auto &copy) { weights.emplace_back(copy.second, weight.mWeight); });
        }
        replaceArray(weights, bone->mWeights, bone->mNumWeights);
    }
}

} // namespace Assimp::Legacy::Export::Fbx
