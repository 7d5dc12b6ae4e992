// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/Transforms.h"

#include <assimp/scene.h>

#include <array>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

namespace Assimp::Legacy::Export::Gltf {

struct Placement {
    Placement() = default;
    /** Shear is lost. */
    explicit Placement(const Matrix &matrix);

    std::array<float, 3> translation = { 0, 0, 0 };
    std::array<float, 4> rotation = { 0, 0, 0, 1 };
    std::array<float, 3> scale = { 1, 1, 1 };
};

struct Node {
    std::string name;
    /** Null for a node that only glTF needs. */
    const aiNode *source = nullptr;
    Matrix local;
    Placement placement;
    std::optional<unsigned> parent;
    std::vector<unsigned> children;
    /** The parent, which is the node before, holds the part of the transform that would be shear. */
    bool isSplit = false;
    /** Nodes outside the tree that can take this one's place. */
    std::vector<unsigned> coarserLevels;
    std::optional<unsigned> mesh, skin, camera, light;
    /** The nodes that hold this one's meshes with morph targets: itself, or others that glTF needs. */
    std::vector<unsigned> morphed;
    /** One of the meshes that this node holds, if they have morph targets. */
    const aiMesh *morphingMesh = nullptr;
};

/** The document's nodes. The root is the first, and a parent comes before its children. */
class Tree {
public:
    explicit Tree(const aiScene &scene);

    unsigned size() const { return static_cast<unsigned>(mNodes.size()); }
    Node &operator[](unsigned index) { return mNodes[index]; }
    const Node &operator[](unsigned index) const { return mNodes[index]; }

    /** Fails if the scene has no such node. */
    unsigned indexOf(const aiString &name) const;

    unsigned addChild(unsigned parent, const std::string &suffix, const Matrix &local = Matrix());

    /** The node for a camera or light, whose @p frame is in the named node: that node if it will do, or a new child. */
    unsigned holderOf(const aiString &name, const aiMatrix4x4 &frame, std::optional<unsigned> Node::*content,
            const std::string &suffix);

private:
    unsigned add(std::optional<unsigned> parent, std::string name, const Matrix &local);
    std::string freeName(std::string wanted) const;

    std::deque<Node> mNodes;
    std::unordered_map<std::string, unsigned> mByName;
};

} // namespace Assimp::Legacy::Export::Gltf
