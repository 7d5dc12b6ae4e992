// SPDX-License-Identifier: BSD-3-Clause
#include "AssetLib/LegacyCommon/Maths.h"
#include "SceneParts.h"

#include <algorithm>

namespace Assimp::Legacy {

namespace {

using WideVector = aiVector3t<double>;

// Zero for a vector without a direction. Doubles, since the square of a small triangle's area is beyond a float.
inline aiVector3D directionOrZero(const WideVector &vector) {
    const double square = vector.SquareLength();
    return square > 0 && std::isfinite(square) ? aiVector3D(vector * (1 / std::sqrt(square))) : aiVector3D();
}

inline void addToCorners(aiVector3D *sums, const unsigned *corners, const aiVector3D &value) {
    sums[corners[0]] += value;
    sums[corners[1]] += value;
    sums[corners[2]] += value;
}

bool isOfTriangles(const aiMesh &mesh) {
    return mesh.mPrimitiveTypes == aiPrimitiveType_TRIANGLE;
}

// Turns the sums of a vertex's faces into unit vectors at right angles to each other and to the normal.
void squareUp(const aiVector3D &normal, aiVector3D &tangent, aiVector3D &bitangent) {
    // Along the line where UVs are mirrored, the tangents cancel out; without usable UVs, any direction will do.
    const aiVector3D anyOther = std::abs(normal.x) < ai_real(0.5) ? aiVector3D(1, 0, 0) : aiVector3D(0, 1, 0);
    for (const aiVector3D &candidate : { tangent, normal ^ bitangent, anyOther }) {
        tangent = candidate - normal * (candidate * normal);
        if (tangent.SquareLength() > ai_real(1e-4)) {
            break;
        }
    }
    tangent.Normalize();
    const aiVector3D across = tangent ^ normal;
    bitangent = across * bitangent < 0 ? -across : across;
}

} // namespace

void computeNormals(const aiMesh &mesh, const aiVector3D *positions, aiVector3D *normals) {
    std::fill_n(normals, mesh.mNumVertices, aiVector3D());
    std::for_each_n(mesh.mFaces, isOfTriangles(mesh) ? mesh.mNumFaces : 0, [=](const aiFace &face) {
        const unsigned *at = face.mIndices;
        const WideVector toSecond = positions[at[1]] - positions[at[0]];
        const WideVector toThird = positions[at[2]] - positions[at[0]];
        addToCorners(normals, at, directionOrZero(toSecond ^ toThird));
    });
    std::for_each_n(normals, mesh.mNumVertices, [](aiVector3D &sum) {
        const ai_real square = sum.SquareLength();
        sum = square > ai_real(1e-20) ? sum * (1 / std::sqrt(square)) : aiVector3D(0, 1, 0);
    });
}

void addMissingNormals(aiMesh &mesh, Budget &budget) {
    if (mesh.mNormals == nullptr && isOfTriangles(mesh)) {
        mesh.mNormals = newVertexArray<aiVector3D>(mesh.mNumVertices, budget);
        computeNormals(mesh, mesh.mVertices, mesh.mNormals);
    }
}

void addMissingTangents(aiMesh &mesh, unsigned uvSet, Budget &budget) {
    if (mesh.mTangents != nullptr || !isOfTriangles(mesh) || !mesh.HasNormals() || !mesh.HasTextureCoords(uvSet)) {
        return;
    }
    mesh.mTangents = newVertexArray<aiVector3D>(mesh.mNumVertices, budget);
    mesh.mBitangents = newVertexArray<aiVector3D>(mesh.mNumVertices, budget);
    const aiVector3D *uvs = mesh.mTextureCoords[uvSet];
    std::for_each_n(mesh.mFaces, mesh.mNumFaces, [&](const aiFace &face) {
        const unsigned *at = face.mIndices;
        const WideVector toSecond = mesh.mVertices[at[1]] - mesh.mVertices[at[0]];
        const WideVector toThird = mesh.mVertices[at[2]] - mesh.mVertices[at[0]];
        const WideVector uvToSecond = uvs[at[1]] - uvs[at[0]];
        const WideVector uvToThird = uvs[at[2]] - uvs[at[0]];
        // Only its sign is left in a direction.
        const double uvArea = uvToSecond.x * uvToThird.y - uvToThird.x * uvToSecond.y;
        addToCorners(mesh.mTangents, at, directionOrZero((toSecond * uvToThird.y - toThird * uvToSecond.y) * uvArea));
        addToCorners(mesh.mBitangents, at, directionOrZero((toSecond * uvToThird.x - toThird * uvToSecond.x) * uvArea));
    });
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        squareUp(mesh.mNormals[i], mesh.mTangents[i], mesh.mBitangents[i]);
    }
}

void repairTangents(aiMesh &mesh) {
    for (unsigned i = 0; mesh.HasTangentsAndBitangents() && i < mesh.mNumVertices; ++i) {
        if (mesh.mTangents[i] == aiVector3D() || mesh.mBitangents[i] == aiVector3D()) {
            squareUp(
                    mesh.HasNormals() ? mesh.mNormals[i] : aiVector3D(0, 1, 0), mesh.mTangents[i], mesh.mBitangents[i]);
        }
    }
}

} // namespace Assimp::Legacy
