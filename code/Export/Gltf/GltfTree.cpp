// SPDX-License-Identifier: BSD-3-Clause
#include "GltfTree.h"

#include "Export/Prepare/LevelsOfDetail.h"
#include "Export/Prepare/SceneEdit.h"

#include <unordered_set>

namespace Assimp::Legacy::Export::Gltf {

Placement::Placement(const Matrix &matrix) {
    const Trs parts = decompose(matrix);
    const auto &turn = parts.rotation;
    const auto floatsOf = [](const Vector &v) { return std::array{ float(v.x), float(v.y), float(v.z) }; };
    translation = floatsOf(parts.translation);
    rotation = { float(turn.x), float(turn.y), float(turn.z), float(turn.w) };
    scale = floatsOf(parts.scale);
}

Tree::Tree(const aiScene &scene) {
    const std::vector<aiNode *> sources = nodesOf(scene);
    std::unordered_map<const aiNode *, unsigned> indices;
    std::vector<unsigned> upperHalves;
    for (const aiNode *source : sources) {
        std::optional<unsigned> parent;
        if (source != scene.mRootNode) {
            parent = indices.at(source->mParent);
        }
        Matrix local = source->mTransformation;
        std::optional<Matrix> remover = shearRemover(local);
        if (remover) {
            parent = upperHalves.emplace_back(add(parent, "", local * *remover));
            local = remover->Transpose();
        }
        const unsigned index = add(parent, source->mName.C_Str(), local);
        mNodes[index].source = source;
        mNodes[index].isSplit = remover.has_value();
        indices.emplace(source, index);
        mByName.emplace(mNodes[index].name, index);
    }
    for (const unsigned index : upperHalves) {
        mNodes[index].name = freeName(mNodes[index + 1].name + "_shear");
        mByName.emplace(mNodes[index].name, index);
    }
    for (const aiNode *source : sources) {
        const LevelsOfDetail levels(*source);
        std::unordered_set<unsigned> detached;
        for (const aiNode *level : levels.coarser) {
            const unsigned index = indices.at(level) - (mNodes[indices.at(level)].isSplit ? 1 : 0);
            mNodes[indices.at(levels.finest)].coarserLevels.push_back(index);
            detached.insert(index);
        }
        std::vector<unsigned> &children = mNodes[indices.at(source)].children;
        const auto isDetached = [&](unsigned child) { return detached.count(child) != 0; };
        children.erase(std::remove_if(children.begin(), children.end(), isDetached), children.end());
    }
}

unsigned Tree::indexOf(const aiString &name) const {
    return findNode(mByName, name);
}

unsigned Tree::addChild(unsigned parent, const std::string &suffix, const Matrix &local) {
    const unsigned index = add(parent, freeName(mNodes[parent].name + suffix), local);
    mByName.emplace(mNodes[index].name, index);
    return index;
}

unsigned Tree::holderOf(const aiString &name, const aiMatrix4x4 &frame, std::optional<unsigned> Node::*content,
        const std::string &suffix) {
    const unsigned index = indexOf(name);
    return frame.Equal(aiMatrix4x4()) && !(mNodes[index].*content) ? index : addChild(index, suffix, frame);
}

unsigned Tree::add(std::optional<unsigned> parent, std::string name, const Matrix &local) {
    const unsigned index = size();
    Node &node = mNodes.emplace_back();
    node.name = std::move(name);
    node.local = local;
    node.placement = Placement(local);
    node.parent = parent;
    if (parent) {
        mNodes[*parent].children.push_back(index);
    }
    return index;
}

std::string Tree::freeName(std::string wanted) const {
    while (mByName.count(wanted) != 0) {
        wanted += '_' + std::to_string(size());
    }
    return wanted;
}

} // namespace Assimp::Legacy::Export::Gltf
