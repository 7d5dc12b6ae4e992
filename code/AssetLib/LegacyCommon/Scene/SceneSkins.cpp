// SPDX-License-Identifier: BSD-3-Clause
// The part of SceneBuilder that lays skins out as Assimp's glTF importer does, which is what other programs expect.
#include "SceneBuilder.h"

#include "Arrays.h"

#include <map>
#include <utility>

namespace Assimp::Legacy {

namespace {

/** Picks vertices for weights of 0. Exporters and viewers keep four weights a vertex, and would count these too. */
class SpareSlots {
public:
    explicit SpareSlots(const aiMesh &mesh) : mTaken(mesh.mNumVertices) {
        std::for_each_n(mesh.mBones, mesh.mNumBones, [this](const aiBone *bone) {
            std::for_each_n(bone->mWeights, bone->mNumWeights, [this](auto weight) { ++mTaken[weight.mVertexId]; });
        });
    }

    unsigned take() {
        constexpr unsigned kSlotsPerVertex = 4;
        while (mVertex + 1 < mTaken.size() && mTaken[mVertex] >= kSlotsPerVertex) {
            ++mVertex;
        }
        ++mTaken[mVertex];
        return mVertex;
    }

private:
    std::vector<unsigned> mTaken;
    unsigned mVertex = 0;
};

} // namespace

std::unique_ptr<aiBone> SceneBuilder::newBone(NodeId joint, const aiMatrix4x4 &offset, size_t weightCount) {
    mContext.budget.charge(1, sizeof(aiBone) + weightCount * sizeof(aiVertexWeight), "the skin weights");
    auto bone = std::make_unique<aiBone>();
    bone->mOffsetMatrix = offset;
    bone->mWeights = new aiVertexWeight[weightCount];
    bone->mNumWeights = static_cast<unsigned>(weightCount);
    nameAfter(joint, bone->mName);
    mJointOfBone[bone.get()] = joint;
    return bone;
}

NodeId SceneBuilder::addSkeletonBeside(NodeId node) {
    if (!mNodes[node].skeleton) {
        const NodeId skeleton = addNode(mNodes[node].parent, mNodeNames[node], aiMatrix4x4(mNodes[node].transform));
        mNodes[skeleton].isSkeleton = true;
        mNodes[node].skeleton = skeleton;
    }
    return *mNodes[node].skeleton;
}

// Blender makes the mesh of an FBX file a child of its armature, and so loses one that is the armature's ancestor.
void SceneBuilder::separateFromJoints(NodeId node, const aiMesh &mesh) {
    const auto cannotMove = [&](const aiBone *bone) { return node == kRoot || mJointOfBone.at(bone) == node; };
    if (std::any_of(mesh.mBones, mesh.mBones + mesh.mNumBones, cannotMove)) {
        moveMeshesToChild(node);
        return;
    }
    for (unsigned i = 0; i < mesh.mNumBones; ++i) {
        NodeId branch = mJointOfBone.at(mesh.mBones[i]);
        while (mNodes[branch].depth > mNodes[node].depth + 1) {
            branch = mNodes[branch].parent;
        }
        if (mNodes[branch].parent == node) {
            const NodeId skeleton = addSkeletonBeside(node);
            mNodes[branch].parent = skeleton;
            --mNodes[node].childCount;
            ++mNodes[skeleton].childCount;
        }
    }
}

// Qt Quick 3D takes one list of bones for all the meshes of a node.
void SceneBuilder::shareBoneList(const std::vector<unsigned> &meshes) {
    std::map<NodeId, aiMatrix4x4> offsets;
    for (const unsigned mesh : meshes) {
        std::for_each_n(mMeshes[mesh]->mBones, mMeshes[mesh]->mNumBones,
                [&](const aiBone *bone) { offsets.emplace(mJointOfBone.at(bone), bone->mOffsetMatrix); });
    }
    if (offsets.empty()) {
        return;
    }
    for (const unsigned index : meshes) {
        aiMesh &mesh = *mMeshes[index];
        SpareSlots slots(mesh);
        std::map<NodeId, std::unique_ptr<aiBone>> own;
        for (; mesh.mNumBones > 0; --mesh.mNumBones) {
            aiBone *last = mesh.mBones[mesh.mNumBones - 1];
            own[mJointOfBone.at(last)].reset(last);
        }
        delete[] std::exchange(mesh.mBones, nullptr);
        std::vector<std::unique_ptr<aiBone>> bones;
        for (const auto &[joint, offset] : offsets) {
            std::unique_ptr<aiBone> &bone = bones.emplace_back(std::move(own[joint]));
            if (!bone) {
                bone = newBone(joint, offset, 1); // Assimp's validator refuses a bone without a weight.
                bone->mWeights[0] = aiVertexWeight(slots.take(), 0);
            }
        }
        moveToArray(std::move(bones), mesh.mBones, mesh.mNumBones);
    }
}

} // namespace Assimp::Legacy
