// SPDX-License-Identifier: BSD-3-Clause
#include "MeshEdit.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <climits>

namespace Assimp::Legacy::Export {

namespace {

void turn(aiVector3D *directions, unsigned vertex, Vector (*moved)(const Matrix &, const Vector &), const Matrix &by) {
    if (directions != nullptr) {
        if (aiVector3D turned = moved(by, directions[vertex]); normalise(turned)) {
            directions[vertex] = turned;
        }
    }
}

template <typename MeshOrTarget>
void moveVertex(MeshOrTarget &mesh, unsigned vertex, const Matrix &matrix) {
    if (mesh.mVertices != nullptr) {
        mesh.mVertices[vertex] = matrix * Vector(mesh.mVertices[vertex]);
    }
    turn(mesh.mNormals, vertex, movedNormal, matrix);
    turn(mesh.mTangents, vertex, movedDirection, matrix);
    turn(mesh.mBitangents, vertex, movedDirection, matrix);
}

} // namespace

void deform(aiMesh &mesh, const std::function<Matrix(unsigned)> &matrixAt) {
    for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
        const Matrix matrix = matrixAt(vertex);
        moveVertex(mesh, vertex, matrix);
        for (aiAnimMesh *target : Items(mesh.mAnimMeshes, mesh.mNumAnimMeshes)) {
            moveVertex(*target, vertex, matrix);
        }
    }
}

void keepFronts(aiMesh &mesh, const Matrix &baked) {
    if (baked.Determinant() < 0) {
        for (const aiFace &face : Items(mesh.mFaces, mesh.mNumFaces)) {
            std::reverse(face.mIndices, face.mIndices + face.mNumIndices);
        }
    }
}

void bakeRestPose(aiMesh &mesh, const NodeIndex &nodes, const WorldMatrices &worlds) {
    std::vector<Matrix> blends(mesh.mNumVertices, Matrix() * 0.0);
    for (const aiBone *bone : bonesOf(mesh)) {
        const Matrix toWorld = worlds.at(&nodes.at(bone->mName)) * Matrix(bone->mOffsetMatrix);
        for (const aiVertexWeight &weight : Items(bone->mWeights, bone->mNumWeights)) {
            blends[weight.mVertexId] = blends[weight.mVertexId] + toWorld * double(weight.mWeight);
        }
    }
    deform(mesh, [&](unsigned vertex) { return blends[vertex]; });
    keepFronts(mesh, blends.front());
    eraseAll(mesh.mBones, mesh.mNumBones);
}

void flatten(aiScene &scene) {
    const NodeIndex index(scene);
    const WorldMatrices worlds = worldMatricesOf(scene);
    for (aiMesh *mesh : meshesOf(scene)) {
        eraseAll(mesh->mAnimMeshes, mesh->mNumAnimMeshes);
    }
    std::vector<std::unique_ptr<aiMesh>> instances;
    const std::vector<aiNode *> nodes = nodesOf(scene);
    for (aiNode *node : nodes) {
        for (unsigned &meshIndex : meshIndicesOf(*node)) {
            aiMesh &mesh = *instances.emplace_back(copyOf(*scene.mMeshes[meshIndex]));
            meshIndex = static_cast<unsigned>(instances.size() - 1);
            mesh.mName = node->mName;
            if (mesh.HasBones()) {
                bakeRestPose(mesh, index, worlds);
            } else if (const Matrix &world = worlds.at(node); world != Matrix()) {
                deform(mesh, [&](unsigned) { return world; });
                keepFronts(mesh, world);
            }
        }
        node->mTransformation = aiMatrix4x4();
    }
    eraseAll(scene.mMeshes, scene.mNumMeshes);
    appendTo(scene.mMeshes, scene.mNumMeshes, std::move(instances));
    eraseAll(scene.mAnimations, scene.mNumAnimations);
    eraseAll(scene.mCameras, scene.mNumCameras);
    eraseAll(scene.mLights, scene.mNumLights);
}

void makeUvsTwoDimensional(aiScene &scene) {
    for (aiMesh *mesh : meshesOf(scene)) {
        std::fill_n(mesh->mNumUVComponents, mesh->GetNumUVChannels(), 2U);
    }
}

void eraseMeshes(aiScene &scene, const std::function<bool(const aiMesh &)> &unwanted) {
    std::vector<unsigned> newIndices;
    unsigned kept = 0;
    eraseFrom(scene.mMeshes, scene.mNumMeshes, [&](const aiMesh &mesh) {
        return newIndices.emplace_back(unwanted(mesh) ? UINT_MAX : kept++) == UINT_MAX;
    });
    for (aiNode *node : nodesOf(scene)) {
        std::vector<unsigned> meshes;
        for (const unsigned mesh : meshIndicesOf(*node)) {
            if (newIndices[mesh] != UINT_MAX) {
                meshes.push_back(newIndices[mesh]);
            }
        }
        replaceArray(meshes, node->mMeshes, node->mNumMeshes);
    }
}

} // namespace Assimp::Legacy::Export
