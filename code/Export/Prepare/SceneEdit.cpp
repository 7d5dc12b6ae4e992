// SPDX-License-Identifier: BSD-3-Clause
#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"

#include <assimp/SceneCombiner.h>

#include <iterator>

namespace Assimp::Legacy::Export {

std::unique_ptr<aiScene> copyOf(const aiScene &scene) {
    aiScene *copy = nullptr;
    SceneCombiner::CopyScene(&copy, &scene);
    return std::unique_ptr<aiScene>(copy);
}

std::unique_ptr<aiMesh> copyOf(const aiMesh &mesh) {
    aiMesh *copy = nullptr;
    SceneCombiner::Copy(&copy, &mesh);
    return std::unique_ptr<aiMesh>(copy);
}

std::vector<aiNode *> nodesOf(const aiScene &scene) {
    std::vector<aiNode *> nodes;
    std::vector<aiNode *> waiting = { scene.mRootNode };
    while (!waiting.empty()) {
        aiNode *node = waiting.back();
        waiting.pop_back();
        nodes.push_back(node);
        std::reverse_copy(node->mChildren, node->mChildren + node->mNumChildren, std::back_inserter(waiting));
    }
    return nodes;
}

std::vector<unsigned> instanceCounts(const aiScene &scene) {
    std::vector<unsigned> counts(scene.mNumMeshes);
    for (const aiNode *node : nodesOf(scene)) {
        for (const unsigned mesh : meshIndicesOf(*node)) {
            ++counts[mesh];
        }
    }
    return counts;
}

std::vector<aiString *> cameraAndLightNames(const aiScene &scene) {
    std::vector<aiString *> names;
    for (aiCamera *camera : Items(scene.mCameras, scene.mNumCameras)) {
        names.push_back(&camera->mName);
    }
    for (aiLight *light : Items(scene.mLights, scene.mNumLights)) {
        names.push_back(&light->mName);
    }
    return names;
}

NodeIndex::NodeIndex(const aiScene &scene) {
    for (aiNode *node : nodesOf(scene)) {
        mNodes.emplace(node->mName.C_Str(), node);
    }
}

aiNode &NodeIndex::at(const aiString &name) const {
    return *findNode(mNodes, name);
}

std::unique_ptr<aiNode> NodeIndex::newNode(const std::string &wanted) {
    constexpr size_t kRoomForSuffix = 16;
    const std::string stem = toUtf8(wanted, sizeof(aiString::data) - kRoomForSuffix);
    std::string name = stem;
    while (mNodes.count(name) != 0) {
        name = message(stem, '_', ++mLastSuffix[stem] + 1);
    }
    auto node = std::make_unique<aiNode>(name);
    mNodes.emplace(name, node.get());
    return node;
}

aiNode &NodeIndex::addChild(aiNode &parent, const std::string &wanted) {
    aiNode *child = newNode(wanted).release();
    parent.addChildren(1, &child);
    return *child;
}

} // namespace Assimp::Legacy::Export
