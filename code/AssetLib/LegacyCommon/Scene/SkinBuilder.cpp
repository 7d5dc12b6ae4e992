// SPDX-License-Identifier: BSD-3-Clause
// Skins: their weights, and the part of SceneBuilder that lays them out as Assimp's glTF importer does, which is what
// other programs expect.
#include "AssetLib/LegacyCommon/Maths.h"
#include "SceneBuilder.h"
#include "SceneParts.h"

#include <map>
#include <numeric>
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

void SkinBuilder::endVertex() {
    constexpr double kRoundingInSum = 0.01;
    const size_t count = mInfluences.size() - mVertexStart;
    if (count == 0) {
        mUnbound.push_back(mVertex);
    } else {
        double sum = 0;
        bool jointsRise = true;
        for (size_t i = mVertexStart; i < mInfluences.size(); ++i) {
            sum += mInfluences[i].weight;
            jointsRise = jointsRise && (i == mVertexStart || mInfluences[i - 1].joint < mInfluences[i].joint);
        }
        mUnevenSums += std::abs(sum - 1) > kRoundingInSum ? 1U : 0U;
        bool vanished = false;
        for (size_t i = mVertexStart; i < mInfluences.size(); ++i) {
            mInfluences[i].weight = static_cast<float>(mInfluences[i].weight / sum);
            vanished = vanished || mInfluences[i].weight == 0;
        }
        if (!jointsRise || vanished) {
            mergeRepeatedJoints();
        }
    }
    mVertexStart = mInfluences.size();
    ++mVertex;
}

void SkinBuilder::mergeRepeatedJoints() {
    const auto first = mInfluences.begin() + static_cast<std::ptrdiff_t>(mVertexStart);
    std::sort(first, mInfluences.end(), [](const Influence &a, const Influence &b) { return a.joint < b.joint; });
    auto kept = first;
    for (auto next = first; next != mInfluences.end(); ++next) {
        if (kept != first && (kept - 1)->joint == next->joint) {
            (kept - 1)->weight = std::min((kept - 1)->weight + next->weight, 1.0F);
        } else if (next->weight > 0) {
            *kept++ = *next;
        }
    }
    mInfluences.erase(kept, mInfluences.end());
}

void SkinBuilder::applyTo(
        aiMesh &mesh, const std::function<SkinJoint(uint32_t)> &jointAt, const std::function<SkinJoint()> &restJoint) {
    Warnings &warnings = mScene.context().warnings;
    warnings.addFor(
            mesh.mName.C_Str(), "a skin weight that is negative or not a finite number was dropped", mInvalidWeights);
    warnings.addFor(mesh.mName.C_Str(), "the skin weights of a vertex were scaled to sum to 1", mUnevenSums);

    std::vector<size_t> weightCounts;
    for (const Influence &influence : mInfluences) {
        if (influence.joint >= weightCounts.size()) {
            weightCounts.resize(size_t(influence.joint) + 1);
        }
        ++weightCounts[influence.joint];
    }
    // A mesh that uses only the last of many joints takes time for them all.
    constexpr size_t kJointsPerStep = 16;
    mScene.context().budget.takeSteps(weightCounts.size() / kJointsPerStep, "sorting the skin weights by joint");
    std::vector<std::unique_ptr<aiBone>> bones;
    const auto addBone = [&](const SkinJoint &joint, size_t weightCount) {
        return bones.emplace_back(mScene.newBone(joint.node, joint.offset, weightCount))->mWeights;
    };
    std::vector<aiVertexWeight *> nextWeight(weightCounts.size());
    for (uint32_t joint = 0; joint < weightCounts.size(); ++joint) {
        if (weightCounts[joint] != 0) {
            nextWeight[joint] = addBone(jointAt(joint), weightCounts[joint]);
        }
    }
    for (const Influence &influence : mInfluences) {
        *nextWeight[influence.joint]++ = aiVertexWeight(influence.vertex, influence.weight);
    }
    if (!mUnbound.empty()) {
        std::transform(mUnbound.begin(), mUnbound.end(), addBone(restJoint(), mUnbound.size()),
                [](unsigned vertex) { return aiVertexWeight(vertex, 1); });
    }
    for (const auto &bone : bones) {
        if (!isFinite(bone->mOffsetMatrix)) {
            fail("mesh ", inQuotes(mesh.mName.C_Str()), ": a bind matrix has a value that is not a finite number");
        }
    }
    moveToArray(std::move(bones), mesh.mBones, mesh.mNumBones);
}

std::unique_ptr<aiBone> SceneBuilder::newBone(NodeId joint, const aiMatrix4x4 &offset, size_t weightCount) {
    mContext.budget.charge(1, sizeof(aiBone) + weightCount * sizeof(aiVertexWeight), "the skin weights");
    auto bone = std::make_unique<aiBone>();
    bone->mOffsetMatrix = offset;
    bone->mWeights = new aiVertexWeight[weightCount];
    bone->mNumWeights = static_cast<unsigned>(weightCount);
    nameAfter(joint, bone->mName);
    mJointOfBone[bone.get()] = joint;
    mNodes[joint].bone = bone.get();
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
        mNodes.back().metadata = mNodes[node].metadata; // It may say that they are hidden.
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

// The joints of a node's bones, and those between them and their skeleton node. Assimp's FBX exporter writes only bones
// as joints, and Blender would take the nearest other node for the armature.
SceneBuilder::OffsetOfJoint SceneBuilder::jointsOf(const std::vector<unsigned> &meshes) const {
    OffsetOfJoint offsets;
    for (const unsigned mesh : meshes) {
        std::for_each_n(mMeshes[mesh]->mBones, mMeshes[mesh]->mNumBones,
                [&](const aiBone *bone) { offsets.emplace(mJointOfBone.at(bone), bone->mOffsetMatrix); });
    }
    for (auto child = offsets.rbegin(); child != offsets.rend(); ++child) {
        const Node &joint = mNodes[child->first];
        if (const Node &parent = mNodes[joint.parent]; parent.isBelowSkeleton && parent.meshes.empty()) {
            // Assimp's glTF exporter takes a joint's offset from the first mesh that has it.
            const aiMatrix4x4 offset = parent.bone ? parent.bone->mOffsetMatrix : joint.transform * child->second;
            offsets.emplace(joint.parent, isFinite(offset) ? offset : aiMatrix4x4());
        }
    }
    return offsets;
}

// Qt Quick 3D takes one list of bones for all the meshes of a node.
void SceneBuilder::completeBoneLists() {
    for (Node &node : mNodes) {
        node.isBelowSkeleton =
                !node.isSkeleton && (mNodes[node.parent].isSkeleton || mNodes[node.parent].isBelowSkeleton);
    }
    for (const Node &node : mNodes) {
        constexpr uint64_t kBonesAlwaysMade = 10000;
        const OffsetOfJoint offsets = jointsOf(node.meshes);
        const uint64_t bones = uint64_t(offsets.size()) * node.meshes.size();
        if (bones > std::max(kBonesAlwaysMade, mContext.budget.remaining() / 8 / sizeof(aiBone))) {
            mContext.warnings.add(message("a node's meshes keep bone lists of their own, since one for all would take "
                                          "much of the memory limit; if they explode in a program, raise ",
                    kMemoryLimitOption.key));
        } else if (bones != 0 && (node.meshes.size() > 1 || bones > mMeshes[node.meshes[0]]->mNumBones)) {
            std::for_each(node.meshes.begin(), node.meshes.end(), [&](unsigned i) { setBones(*mMeshes[i], offsets); });
        }
    }
}

void SceneBuilder::setBones(aiMesh &mesh, const OffsetOfJoint &offsets) {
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

} // namespace Assimp::Legacy
