// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"
#include "AssetLib/O3D/O3DDocument.h"

#include <assimp/camera.h>
#include <assimp/mesh.h>

namespace Assimp::Legacy::O3D {

// O3DConverter.cpp
void convert(const Document &document, SceneBuilder &scene);

// O3DCameras.cpp
/** The camera that a transform's params describe, or null if they do not tag it as one. */
std::unique_ptr<aiCamera> convertCamera(const Transform &transform, Warnings &warnings);

/** Whether convertCamera() carries the param of that name over. */
bool isProjectionSetting(std::string_view name);

/**
 * "y" or "z" if the cameras agree that it is up, or else nothing.
 * @param worlds The world matrix of each transform.
 */
std::string upAxisOfCameras(const Document &document, const std::vector<aiMatrix4x4> &worlds);

// O3DMaterials.cpp
/** A material of the scene, and what its meshes need to know of it. */
struct SceneMaterial {
    unsigned index = 0;
    /** Its CullMode shows the clockwise side of faces. */
    bool showsBackFaces = false;
    /** O3D's own shaders read two components of a UV. */
    bool hasStockShader = true;
};

/** Adds every material, used or not, with its images. The result is in the document's order. */
std::vector<SceneMaterial> convertMaterials(const Document &document, SceneBuilder &scene);

// O3DMeshes.cpp
/** Makes a mesh of each primitive that a transform shows. @p nodes and @p restingWorlds go by transform. */
void convertMeshes(const Document &document, const std::vector<NodeId> &nodes,
        const std::vector<aiMatrix4x4> &restingWorlds, const std::vector<SceneMaterial> &materials,
        SceneBuilder &scene);

// O3DVertices.cpp
/** The vertices of a bank that one mesh has, in the mesh's order. */
struct VertexSelection {
    size_t count = 0;
    /** Null if they are the bank's first ones, in order. */
    const uint32_t *sources = nullptr;

    size_t operator[](size_t vertex) const { return sources == nullptr ? vertex : sources[vertex]; }
};

/**
 * A mesh without faces, filled from every stream of @p bank.
 * @param flatUvs Whether the third component of a UV is unused.
 */
std::unique_ptr<aiMesh> convertVertices(
        std::string_view name, const StreamBank &bank, VertexSelection vertices, bool flatUvs, ImportContext &context);

} // namespace Assimp::Legacy::O3D
