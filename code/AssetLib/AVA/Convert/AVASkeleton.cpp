// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVASkeleton.h"

#include "AVABoneFrames.h"
#include "AssetLib/AVA/AVAOptions.h"

#include <numeric>
#include <utility>

namespace Assimp::Legacy::AVA {

namespace {

/** Calls @p visit(vertex, bone) for each claim, and only once where a bone lists a vertex again. */
template <typename Visit>
void forEachClaim(const Document &document, const Visit &visit) {
    std::vector<uint32_t> lastBone(document.vertexCount(), kNone);
    for (uint32_t bone = 0; bone < document.bones.size(); ++bone) {
        const PackedArray<uint32_t> &vertices = document.bones[bone].vertices;
        for (size_t i = 0; i < vertices.size(); ++i) {
            if (std::exchange(lastBone[vertices[i]], bone) != bone) {
                visit(vertices[i], bone);
            }
        }
    }
}

} // namespace

Skeleton::Skeleton(const Document &document, const Box &modelBounds, SceneBuilder &scene) :
        mScene(scene), mStillJoint(static_cast<uint32_t>(document.bones.size())) {
    if (!document.bones.empty()) {
        addNodes(document, modelBounds);
        collectClaims(document);
    }
}

void Skeleton::addNodes(const Document &document, const Box &modelBounds) {
    constexpr uint64_t kMetadataCost = 3 * sizeof(aiString);
    const std::vector<Bone> &bones = document.bones;
    mScene.context().budget.expect(bones.size(), kNodeCost + kMetadataCost, "the bones");
    const auto meaning = chooseReading<BoneVectors>(mScene, kBoneVectorsOption, AI_METADATA_AVA_BONE_VECTORS,
            [&] { return detectBoneVectors(document, modelBounds); });
    const std::vector<Frame> frames = boneFrames(bones, meaning);

    // Exporters want one root above all the joints, and a file may have several.
    mRoot = mScene.addNode(SceneBuilder::kRoot, "AVA_skeleton");
    mJoints.reserve(bones.size());
    for (size_t i = 0; i < bones.size(); ++i) {
        const Bone &bone = bones[i];
        const bool isRoot = bone.parent == kNone;
        const Frame local = isRoot ? frames[i] : inverseOf(frames[bone.parent]) * frames[i];
        const NodeId node = mScene.addNode(isRoot ? mRoot : mJoints[bone.parent].node, bone.name, local);
        Metadata &metadata = mScene.metadata(node);
        metadata.set(AI_METADATA_AVA_TRANSLATE, narrowed(bone.translate));
        metadata.set(AI_METADATA_AVA_ROTATE, narrowed(bone.rotate));
        metadata.set(AI_METADATA_AVA_ROLL_HANDLE, narrowed(bone.rollHandle));
        mJoints.push_back({ node, inverseOf(frames[i]) });
    }
}

void Skeleton::collectClaims(const Document &document) {
    Budget &budget = mScene.context().budget;
    budget.charge(document.vertexCount(), sizeof(size_t), "the skin weights");
    mClaimStarts.resize(document.vertexCount() + 1);
    forEachClaim(document, [&](uint32_t vertex, uint32_t) { ++mClaimStarts[vertex + 1]; });
    const auto shared = std::count_if(mClaimStarts.begin(), mClaimStarts.end(), [](size_t bones) { return bones > 1; });
    mScene.context().warnings.add("a vertex that several bones claim follows them equally", size_t(shared));
    std::partial_sum(mClaimStarts.begin(), mClaimStarts.end(), mClaimStarts.begin());

    budget.charge(mClaimStarts.back(), sizeof(uint32_t), "the skin weights");
    mClaims.resize(mClaimStarts.back());
    std::vector<size_t> next = mClaimStarts;
    forEachClaim(document, [&](uint32_t vertex, uint32_t bone) { mClaims[next[vertex]++] = bone; });
}

Skeleton::Claims Skeleton::jointsOf(uint32_t vertex) const {
    const size_t count = mClaimStarts[vertex + 1] - mClaimStarts[vertex];
    return count == 0 ? Claims{ &mStillJoint, 1 } : Claims{ &mClaims[mClaimStarts[vertex]], count };
}

SkinJoint Skeleton::joint(uint32_t index) {
    if (index != mStillJoint) {
        return mJoints[index];
    }
    if (!mStillNode) {
        mStillNode = mScene.addNode(mRoot, "AVA_unclaimed");
    }
    return { *mStillNode, aiMatrix4x4() };
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
