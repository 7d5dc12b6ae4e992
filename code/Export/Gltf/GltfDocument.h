// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/ImageLibrary.h"
#include "GltfBuffer.h"
#include "GltfTree.h"

#include <set>

/** @file Our own glTF 2.0 exporter. It only reads the scene, and visits each part of it once. */

namespace Assimp::Legacy::Export::Gltf {

/** The file as it grows. */
struct Document {
    Document(const aiScene &source, const Request &asked);

    /** Sets one of the extensions of the object that @p json is writing. */
    template <typename SetMembers>
    void setExtension(Json &json, const char *name, const SetMembers &setMembers) {
        extensionsUsed.insert(name);
        json.set(name, setMembers);
    }

    const aiScene &scene;
    const Request &request;
    /** The members of the top object. */
    Json root;
    Binary binary;
    Tree tree;
    ImageLibrary images;
    std::set<std::string> extensionsUsed;
};

/** How a skinned mesh is tied to its skin. */
struct Binding {
    unsigned skin = 0;
    /** For each bone, its place among the skin's joints. */
    std::vector<uint16_t> joints;
    /** Moves the vertices to where the skin expects them. */
    Matrix shape;
};

/** Returns how many UV sets each material needs. */
std::vector<unsigned> writeMaterials(Document &document);

/** Returns a binding for each mesh that has bones. */
std::vector<std::optional<Binding>> writeSkins(Document &document);

void writeMeshes(Document &document, const std::vector<unsigned> &uvSetsOfMaterials,
        const std::vector<std::optional<Binding>> &bindings);
void writeCameras(Document &document);
void writeLights(Document &document);

/** After the meshes, whose morph targets it drives. */
void writeAnimations(Document &document);

} // namespace Assimp::Legacy::Export::Gltf
