// SPDX-License-Identifier: BSD-3-Clause
#include "Joints.h"

#include "Transforms.h"

#include <assimp_legacy/CommonKeys.h>

#include <map>

namespace Assimp::Legacy::Export {

namespace {

class JointFinder {
public:
    explicit JointFinder(const aiScene &scene) {
        std::unordered_map<const aiNode *, size_t> indices;
        for (const aiNode *node : nodesOf(scene)) {
            const size_t index = indices[node] = mNodes.size();
            mByName.emplace(node->mName.C_Str(), index);
            const size_t parent = index == 0 ? 0 : indices.at(node->mParent);
            const bool isFlat = (index != 0 && mNodes[parent].isFlat) || !inverseOf(node->mTransformation);
            mNodes.push_back({ node, parent, index, node->mNumMeshes, isFlat });
        }
        for (const aiString *name : cameraAndLightNames(scene)) {
            ++mNodes[findNode(mByName, *name)].content;
        }
        for (Node &node : mNodes) {
            node.hasContent = node.content != 0;
        }
        for (size_t index = mNodes.size(); index-- > 1;) {
            mNodes[mNodes[index].parent].content += mNodes[index].content;
        }
    }

    // The bones, and the nodes above them up to the first that holds them all and can stand outside the skeleton.
    void addJointsOf(const aiMesh &mesh) {
        // The tops of the parts found so far, each with the content that hangs from its joints. Bones have nothing.
        std::map<size_t, std::optional<size_t>> tops;
        for (const aiBone *bone : bonesOf(mesh)) {
            tops[findNode(mByName, bone->mName)];
        }
        const size_t first = tops.begin()->first;
        while (!tops.empty()) {
            const auto [index, contentOnJoints] = *tops.rbegin();
            tops.erase(index);
            Node &node = mNodes[index];
            // Blender can flatten a joint, but not an armature.
            const bool isArmature = tops.empty() && contentOnJoints &&
                    (index == 0 || (!node.isFlat && (node.isSkeletonNode() || *contentOnJoints < node.content)));
            node.isJoint |= !isArmature;
            if (!isArmature && index != 0) {
                join(index, first);
                if (std::optional<size_t> &above = tops.try_emplace(node.parent, 0).first->second) {
                    *above += node.content;
                }
            } else if (node.isJoint || node.isSkeletonNode()) {
                join(index, first);
            }
        }
    }

    Joints finish() {
        for (size_t index = mNodes.size(); index-- > 1;) {
            mNodes[mNodes[index].parent].leadsToJoints |= mNodes[index].isJoint || mNodes[index].leadsToJoints;
        }
        for (size_t index = 1; index < mNodes.size(); ++index) {
            Node &node = mNodes[index];
            const Node &parent = mNodes[node.parent];
            if ((parent.isJoint || (parent.isSkeletonNode() && parent.leadsToJoints)) &&
                    (node.isJoint || node.leadsToJoints || !node.hasContent)) {
                node.isJoint = true;
                join(index, node.parent);
            }
        }
        Joints joints;
        for (size_t index = 0; index < mNodes.size(); ++index) {
            if (mNodes[index].isJoint) {
                joints.emplace(mNodes[index].source, leaderOf(index));
            }
        }
        return joints;
    }

private:
    struct Node {
        bool isSkeletonNode() const {
            return source->mMetaData != nullptr && source->mMetaData->HasKey(AI_METADATA_LEGACY_SKELETON_OF);
        }

        const aiNode *source;
        size_t parent;
        /** Another node of its skeleton, or itself for the one that stands for them all. */
        size_t leader;
        /** How many meshes, cameras and lights it and its descendants have. */
        size_t content;
        bool isFlat;
        /** Of its own. */
        bool hasContent = false;
        bool isJoint = false;
        bool leadsToJoints = false;
    };

    size_t leaderOf(size_t index) {
        while (mNodes[index].leader != index) {
            index = mNodes[index].leader = mNodes[mNodes[index].leader].leader;
        }
        return index;
    }

    void join(size_t index, size_t other) {
        const size_t leader = leaderOf(other);
        mNodes[leaderOf(index)].leader = leader;
    }

    /** Each before its children. */
    std::vector<Node> mNodes;
    std::unordered_map<std::string, size_t> mByName;
};

} // namespace

Joints jointsOf(const aiScene &scene) {
    std::optional<JointFinder> finder;
    for (const aiMesh *mesh : meshesOf(scene)) {
        if (mesh->HasBones()) {
            (finder ? *finder : finder.emplace(scene)).addJointsOf(*mesh);
        }
    }
    return finder ? finder->finish() : Joints();
}

} // namespace Assimp::Legacy::Export
