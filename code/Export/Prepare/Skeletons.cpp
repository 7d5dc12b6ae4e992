// SPDX-License-Identifier: BSD-3-Clause
#include "Skeletons.h"

#include "Joints.h"
#include "MeshEdit.h"
#include "NodeEdit.h"
#include "SkinEdit.h"

#include <map>
#include <unordered_set>

namespace Assimp::Legacy::Export {

namespace {

using NodeSet = std::unordered_set<const aiNode *>;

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
    const Joints joints = jointsOf(scene);
    for (aiMesh *mesh : meshesOf(scene)) {
        eraseFrom(mesh->mBones, mesh->mNumBones, isWeightless);
    }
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
    std::map<size_t, NodeSet> rootsOfSkeletons;
    for (const auto &[joint, skeleton] : joints) {
        if (joints.count(joint->mParent) == 0) {
            rootsOfSkeletons[skeleton].insert(joint);
        }
    }
    for (const auto &[skeleton, roots] : rootsOfSkeletons) {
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
