// SPDX-License-Identifier: BSD-3-Clause
#include "Skeletons.h"

#include "MeshEdit.h"
#include "NodeEdit.h"
#include "SkinEdit.h"

#include <unordered_set>

namespace Assimp::Legacy::Export {

namespace {

using NodeSet = std::unordered_set<const aiNode *>;

/** An aiScene names only the joints that have weights. This tells the rest by their place in the tree. */
class JointFinder {
public:
    JointFinder(const aiScene &scene, const NodeIndex &index) :
            mIndex(index), mNodes(nodesOf(scene)), mWorlds(worldMatricesOf(scene)) {
        for (const aiString *name : cameraAndLightNames(scene)) {
            ++mContentBelow[&index.at(*name)];
        }
        for (auto node = mNodes.rbegin(); node != mNodes.rend(); ++node) {
            const size_t content = mContentBelow[*node] += (*node)->mNumMeshes;
            mContentBelow[(*node)->mParent] += content;
        }
        for (const aiMesh *mesh : meshesOf(scene)) {
            addJointsOf(*mesh);
        }
        fillGapsAndEnds();
    }

    NodeSet joints;

private:
    // The bones, and the nodes above them up to the first that holds them all and a mesh, camera or light besides.
    // Blender can flatten a joint, but not an armature.
    void addJointsOf(const aiMesh &mesh) {
        std::unordered_map<const aiNode *, unsigned> bonesBelow;
        for (const aiBone *bone : bonesOf(mesh)) {
            for (const aiNode *node = mIndex.at(bone->mName).mParent; node != nullptr; node = node->mParent) {
                ++bonesBelow[node];
            }
        }
        std::unordered_map<const aiNode *, size_t> contentInSkeleton;
        NodeSet own;
        const auto holdsSkeleton = [&](const aiNode *node) {
            return node == mNodes[0] ||
                    (bonesBelow[node] == mesh.mNumBones && contentInSkeleton[node] < mContentBelow[node] &&
                            inverseOf(mWorlds.at(node)));
        };
        for (const aiBone *bone : bonesOf(mesh)) {
            own.insert(&mIndex.at(bone->mName));
        }
        for (auto each = mNodes.rbegin(); !own.empty() && each != mNodes.rend(); ++each) {
            if (const aiNode *node = *each; own.count(node) != 0 && !holdsSkeleton(node)) {
                joints.insert(node);
                own.insert(node->mParent);
                contentInSkeleton[node->mParent] += mContentBelow[node];
            }
        }
    }

    void fillGapsAndEnds() {
        NodeSet leadToJoints;
        for (auto node = mNodes.rbegin(); node != mNodes.rend(); ++node) {
            if (joints.count(*node) != 0 || leadToJoints.count(*node) != 0) {
                leadToJoints.insert((*node)->mParent);
            }
        }
        for (const aiNode *node : mNodes) {
            if (joints.count(node->mParent) != 0 && (leadToJoints.count(node) != 0 || mContentBelow[node] == 0)) {
                joints.insert(node);
            }
        }
    }

    const NodeIndex &mIndex;
    std::vector<aiNode *> mNodes;
    WorldMatrices mWorlds;
    /** How many meshes, cameras and lights a node and its descendants have. */
    std::unordered_map<const aiNode *, size_t> mContentBelow;
};

/** The topmost joints of each skeleton, which are siblings. Those that one mesh spans belong together. */
std::vector<NodeSet> rootsOfSkeletons(const aiScene &scene, const NodeIndex &index, const NodeSet &joints) {
    std::vector<NodeSet> groups;
    for (const aiMesh *mesh : meshesOf(scene)) {
        NodeSet roots;
        for (const aiBone *bone : bonesOf(*mesh)) {
            const aiNode *root = &index.at(bone->mName);
            while (joints.count(root->mParent) != 0) {
                root = root->mParent;
            }
            roots.insert(root);
        }
        for (auto group = groups.begin(); group != groups.end();) {
            if (std::any_of(group->begin(), group->end(), [&](const aiNode *root) { return roots.count(root) != 0; })) {
                roots.merge(*group);
                group = groups.erase(group);
            } else {
                ++group;
            }
        }
        if (!roots.empty()) {
            groups.push_back(std::move(roots));
        }
    }
    return groups;
}

// Readers turn a mesh's faces for a mirror above its node, but not for one above its joints.
void keepFrontsOfSkins(aiScene &scene) {
    for (const auto &[node, world] : worldMatricesOf(scene)) {
        for (const unsigned mesh : meshIndicesOf(*node)) {
            if (scene.mMeshes[mesh]->HasBones()) {
                keepFronts(*scene.mMeshes[mesh], world);
            }
        }
    }
}

aiNode &addArmatureAbove(const NodeSet &roots, NodeIndex &index) {
    aiNode &holder = *(*roots.begin())->mParent;
    aiNode &armature = index.addChild(holder, "Armature");
    std::vector<aiNode *> staying;
    for (aiNode *child : Items(holder.mChildren, holder.mNumChildren)) {
        if (roots.count(child) != 0) {
            armature.addChildren(1, &child);
        } else {
            staying.push_back(child);
        }
    }
    replaceArray(staying, holder.mChildren, holder.mNumChildren);
    return armature;
}

} // namespace

std::vector<Skeleton> gatherSkeletons(aiScene &scene) {
    const NodeSet joints = JointFinder(scene, NodeIndex(scene)).joints;
    keepFrontsOfSkins(scene);
    moveSkinnedMeshesToRoot(scene);
    // Blender does not animate a mesh that hangs straight from a joint.
    moveMeshesToChildren(
            scene, [&](const aiNode &node) { return joints.count(&node) + joints.count(node.mParent) != 0; });
    NodeIndex index(scene);
    for (aiString *name : cameraAndLightNames(scene)) {
        if (aiNode &node = index.at(*name); joints.count(&node) != 0) {
            *name = index.addChild(node, name->C_Str()).mName;
        }
    }

    std::vector<Skeleton> skeletons;
    std::unordered_map<const aiNode *, size_t> skeletonAt;
    for (const NodeSet &roots : rootsOfSkeletons(scene, index, joints)) {
        aiNode &armature = addArmatureAbove(roots, index);
        skeletonAt.emplace(&armature, skeletons.size());
        skeletons.push_back({ &armature, {}, {} });
    }
    // Blender takes the meshes out of this list while it walks it, and would miss an armature that came after them.
    aiNode &root = *scene.mRootNode;
    std::stable_partition(root.mChildren, root.mChildren + root.mNumChildren,
            [&](const aiNode *node) { return node->mNumMeshes == 0 || !scene.mMeshes[node->mMeshes[0]]->HasBones(); });
    for (aiNode *node : nodesOf(scene)) {
        if (joints.count(node) != 0) {
            const size_t skeleton = skeletonAt.at(node->mParent);
            skeletonAt.emplace(node, skeleton);
            skeletons[skeleton].joints.push_back(node);
        }
    }
    for (aiMesh *mesh : meshesOf(scene)) {
        if (mesh->HasBones()) {
            skeletons[skeletonAt.at(&index.at(mesh->mBones[0]->mName))].meshes.push_back(mesh);
        }
    }
    return skeletons;
}

void addWeightlessBones(const aiScene &scene, const std::vector<Skeleton> &skeletons) {
    const WorldMatrices worlds = worldMatricesOf(scene);
    for (const Skeleton &skeleton : skeletons) {
        std::unordered_set<std::string> bones;
        for (const aiMesh *mesh : skeleton.meshes) {
            for (const aiBone *bone : bonesOf(*mesh)) {
                bones.insert(bone->mName.C_Str());
            }
        }
        aiMesh &mesh = *skeleton.meshes.front();
        std::vector<std::unique_ptr<aiBone>> added;
        for (const aiNode *joint : skeleton.joints) {
            if (bones.count(joint->mName.C_Str()) == 0) {
                const auto vertex = static_cast<unsigned>(added.size() % mesh.mNumVertices);
                aiBone &bone = *added.emplace_back(std::make_unique<aiBone>());
                bone.mName = joint->mName;
                bone.mOffsetMatrix = inverseOf(worlds.at(joint)).value_or(Matrix());
                assignArray({ aiVertexWeight(vertex, 0) }, bone.mWeights, bone.mNumWeights);
            }
        }
        appendTo(mesh.mBones, mesh.mNumBones, std::move(added));
    }
}

} // namespace Assimp::Legacy::Export
