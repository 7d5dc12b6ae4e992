// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"

#include <assimp/scene.h>

#include <algorithm>
#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

/** @file Walking and changing a finished aiScene. */

namespace Assimp::Legacy::Export {

/** One of Assimp's array and count pairs, for a range-based loop. */
template <typename T>
struct Items {
    Items(T *array, unsigned count) : first(array), last(array + count) {}
    T *begin() const { return first; }
    T *end() const { return last; }

    T *first;
    T *last;
};

inline Items<aiMesh *> meshesOf(const aiScene &scene) {
    return { scene.mMeshes, scene.mNumMeshes };
}
inline Items<aiMaterial *> materialsOf(const aiScene &scene) {
    return { scene.mMaterials, scene.mNumMaterials };
}
inline Items<aiAnimation *> clipsOf(const aiScene &scene) {
    return { scene.mAnimations, scene.mNumAnimations };
}
inline Items<aiNodeAnim *> channelsOf(const aiAnimation &clip) {
    return { clip.mChannels, clip.mNumChannels };
}
inline Items<aiBone *> bonesOf(const aiMesh &mesh) {
    return { mesh.mBones, mesh.mNumBones };
}
/** Such a bone only fills a list, and its offset matrix means nothing. */
inline bool isWeightless(const aiBone &bone) {
    return std::none_of(bone.mWeights, bone.mWeights + bone.mNumWeights, [](auto each) { return each.mWeight > 0; });
}

inline Items<unsigned> meshIndicesOf(const aiNode &node) {
    return { node.mMeshes, node.mNumMeshes };
}

using Legacy::replaceArray;

/** Adds to an array of pointers, which takes the objects over. */
template <typename T>
void appendTo(T **&array, unsigned &count, std::vector<std::unique_ptr<T>> objects) {
    std::vector<T *> all(array, array + count);
    for (std::unique_ptr<T> &object : objects) {
        all.push_back(object.release());
    }
    replaceArray(all, array, count);
}

/** Deletes the objects for which @p unwanted is true, and returns how many they were. */
template <typename T, typename Predicate>
size_t eraseFrom(T **&array, unsigned &count, const Predicate &unwanted) {
    std::vector<T *> kept;
    for (T *object : Items(array, count)) {
        if (unwanted(*object)) {
            delete object;
        } else {
            kept.push_back(object);
        }
    }
    const size_t erased = count - kept.size();
    replaceArray(kept, array, count);
    return erased;
}

template <typename T>
void eraseAll(T **&array, unsigned &count) {
    eraseFrom(array, count, [](const T &) { return true; });
}

std::unique_ptr<aiScene> copyOf(const aiScene &scene);
std::unique_ptr<aiMesh> copyOf(const aiMesh &mesh);

/** Depth first, each node before its children: the order in which Assimp's exporters write them. */
std::vector<aiNode *> nodesOf(const aiScene &scene);

/** For each mesh, how many nodes show it. */
std::vector<unsigned> instanceCounts(const aiScene &scene);

std::vector<aiString *> cameraAndLightNames(const aiScene &scene);

/** What @p byName holds for the node that a bone, channel, camera or light names. */
template <typename T>
T findNode(const std::unordered_map<std::string, T> &byName, const aiString &name) {
    const auto found = byName.find(name.C_Str());
    if (found == byName.end()) {
        fail("the scene refers to a node ", inQuotes(name.C_Str()), " that it does not have");
    }
    return found->second;
}

/** Finds nodes by name, and makes new ones whose names are unique too. */
class NodeIndex {
public:
    explicit NodeIndex(const aiScene &scene);

    aiNode &at(const aiString &name) const;

    /** A node that is not yet in the tree, named @p wanted or as nearly so as is free. */
    std::unique_ptr<aiNode> newNode(const std::string &wanted);

    aiNode &addChild(aiNode &parent, const std::string &wanted);

private:
    std::unordered_map<std::string, aiNode *> mNodes;
    std::unordered_map<std::string, unsigned> mLastSuffix;
};

} // namespace Assimp::Legacy::Export
