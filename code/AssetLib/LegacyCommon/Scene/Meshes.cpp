// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Maths.h"
#include "SceneParts.h"

#include <algorithm>

namespace Assimp::Legacy {

namespace {

template <typename Vector>
size_t zeroNonFinite(Vector *vectors, size_t count) {
    auto *values = reinterpret_cast<ai_real *>(vectors);
    const size_t valueCount = vectors == nullptr ? 0 : count * sizeof(Vector) / sizeof(ai_real);
    size_t repaired = 0;
    if (!allFinite(values, valueCount)) {
        for (size_t i = 0; i < valueCount; ++i) {
            if (!std::isfinite(values[i])) {
                values[i] = 0;
                ++repaired;
            }
        }
    }
    return repaired;
}

bool hasUnitLength(const aiVector3D &v) {
    return std::abs(v.x * v.x + v.y * v.y + v.z * v.z - 1) < ai_real(2e-5);
}

// Returns the vertices whose vector has no direction.
std::vector<unsigned> normaliseAll(aiVector3D *vectors, unsigned count) {
    std::vector<unsigned> directionless;
    for (unsigned i = 0; vectors != nullptr && i < count; ++i) {
        if (!hasUnitLength(vectors[i]) && !normalise(vectors[i])) {
            directionless.push_back(i);
        }
    }
    return directionless;
}

void checkPositions(const aiVector3D *positions, unsigned count, const char *owner, const aiString &name) {
    if (!allFinite(reinterpret_cast<const ai_real *>(positions), size_t(count) * 3)) {
        const auto *bad = std::find_if(positions, positions + count, [](const aiVector3D &p) { return !isFinite(p); });
        fail(owner, " ", inQuotes(name.C_Str()), ": the position of vertex ", bad - positions,
                " is not a finite number");
    }
}

} // namespace

std::unique_ptr<aiMesh> newMesh(std::string_view name, size_t vertexCount, Budget &budget) {
    if (vertexCount > AI_MAX_VERTICES) {
        fail("mesh ", inQuotes(name), " has ", vertexCount, " vertices, more than Assimp can hold");
    }
    budget.charge(1, sizeof(aiMesh), "the meshes");
    auto mesh = std::make_unique<aiMesh>();
    mesh->mName = toAiString(name);
    mesh->mVertices = newVertexArray<aiVector3D>(vertexCount, budget);
    mesh->mNumVertices = static_cast<unsigned>(vertexCount);
    return mesh;
}

std::unique_ptr<aiAnimMesh> newMorphTarget(
        const aiMesh &mesh, std::string_view name, bool withNormals, Budget &budget) {
    const auto copyOf = [&](const aiVector3D *vectors) {
        budget.charge(mesh.mNumVertices, sizeof(aiVector3D), "the morph targets");
        auto *copy = new aiVector3D[mesh.mNumVertices];
        std::copy_n(vectors, mesh.mNumVertices, copy);
        return copy;
    };
    budget.charge(1, sizeof(aiAnimMesh), "the morph targets");
    auto target = std::make_unique<aiAnimMesh>();
    target->mName = toAiString(name);
    target->mNumVertices = mesh.mNumVertices;
    target->mVertices = copyOf(mesh.mVertices);
    if (withNormals && mesh.mNormals != nullptr) {
        target->mNormals = copyOf(mesh.mNormals);
    }
    return target;
}

void repairMesh(aiMesh &mesh, Warnings &warnings) {
    const unsigned count = mesh.mNumVertices;
    checkPositions(mesh.mVertices, count, "mesh", mesh.mName);

    if (const auto directionless = normaliseAll(mesh.mNormals, count); !directionless.empty()) {
        std::vector<aiVector3D> computed(count);
        computeNormals(mesh, mesh.mVertices, computed.data());
        for (const unsigned vertex : directionless) {
            mesh.mNormals[vertex] = computed[vertex];
        }
        warnings.addFor(
                mesh.mName.C_Str(), "a normal without a direction was computed from its faces", directionless.size());
    }

    size_t zeroed = zeroNonFinite(mesh.mTangents, count) + zeroNonFinite(mesh.mBitangents, count);
    normaliseAll(mesh.mTangents, count);
    normaliseAll(mesh.mBitangents, count);
    for (aiVector3D *set : mesh.mTextureCoords) {
        zeroed += zeroNonFinite(set, count);
    }
    for (aiColor4D *set : mesh.mColors) {
        zeroed += zeroNonFinite(set, count);
    }

    for (unsigned i = 0; i < mesh.mNumAnimMeshes; ++i) {
        aiAnimMesh &target = *mesh.mAnimMeshes[i];
        checkPositions(target.mVertices, count, "morph target", target.mName);
        zeroed += zeroNonFinite(target.mTextureCoords[0], count);
        for (const unsigned vertex : normaliseAll(target.mNormals, count)) {
            target.mNormals[vertex] = mesh.mNormals[vertex];
        }
    }
    if (zeroed != 0) {
        warnings.addFor(
                mesh.mName.C_Str(), "a UV, colour or tangent value that is not a finite number was set to 0", zeroed);
    }
}

} // namespace Assimp::Legacy
