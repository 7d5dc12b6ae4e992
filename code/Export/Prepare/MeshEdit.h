// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "NodeEdit.h"
#include "SceneEdit.h"
#include "Transforms.h"

#include <functional>

namespace Assimp::Legacy::Export {

/** Moves every vertex, with its normal and morph targets, by the matrix that @p matrixAt gives for its index. */
void deform(aiMesh &mesh, const std::function<Matrix(unsigned)> &matrixAt);

/** Turns the faces if @p baked, which no node will hold any more, is a mirror. They would be inside out. */
void keepFronts(aiMesh &mesh, const Matrix &baked);

/** Moves a skinned mesh to where its bones hold it at rest, in world space. Its bones are removed. */
void bakeRestPose(aiMesh &mesh, const NodeIndex &nodes, const WorldMatrices &worlds);

/** Leaves only still meshes in world space, one for each instance and named after its node. */
void flatten(aiScene &scene);

/** Gives every UV set two components. */
void makeUvsTwoDimensional(aiScene &scene);

/** Deletes the meshes for which @p unwanted is true. */
void eraseMeshes(aiScene &scene, const std::function<bool(const aiMesh &)> &unwanted);

} // namespace Assimp::Legacy::Export
