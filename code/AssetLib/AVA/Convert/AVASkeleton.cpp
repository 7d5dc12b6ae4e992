// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVASkeleton.h"

#include "AVABoneFrames.h"
#include "AssetLib/AVA/AVAOptions.h"

namespace Assimp::Legacy::AVA {

void mixWeights(const Weights &a, const Weights &b, double share, Weights &mixed) {
    mixed.clear();
    forEachJoint(a, b, [&](uint32_t joint, double ofA, double ofB) {
        mixed.push_back({ joint, ofA * (1 - share) + ofB * share });
    });
}

Skeleton::Skeleton(const Document &document, const Box &modelBounds, SceneBuilder &scene) :
        mScene(scene), mStill({ { static_cast<uint32_t>(document.bones.size()), 1 } }) {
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
    ImportContext &context = mScene.context();
    uint64_t claims = 0;
    for (const Bone &bone : document.bones) {
        claims += bone.vertices.size();
    }
    if (claims == 0) {
        return;
    }
    context.budget.charge(document.vertexCount(), sizeof(Weights), "the skin weights");
    context.budget.charge(claims, 2 * sizeof(JointWeight), "the skin weights");
    mWeights.resize(document.vertexCount());
    for (uint32_t bone = 0; bone < document.bones.size(); ++bone) {
        const PackedArray<uint32_t> &vertices = document.bones[bone].vertices;
        for (size_t i = 0; i < vertices.size(); ++i) {
            // A bone may list a vertex again.
            if (Weights &weights = mWeights[vertices[i]]; weights.empty() || weights.back().joint != bone) {
                weights.push_back({ bone, 1 });
            }
        }
    }
    for (size_t vertex = 0; vertex < mWeights.size(); ++vertex) {
        if (Weights &weights = mWeights[vertex]; weights.size() > 1) {
            context.warnings.addFor(
                    "vertex " + std::to_string(vertex), "a vertex that several bones claim follows them equally");
            for (JointWeight &each : weights) {
                each.weight /= double(weights.size());
            }
        }
    }
}

// A curve may itself end at a hook, which is then settled first. Where that goes in a circle, one keeps its own bones.
void Skeleton::followHooks(const Hooks &hooks) {
    std::vector<bool> isMet(mWeights.size());
    const auto isWaiting = [&](uint32_t vertex) { return !isMet[vertex] && hooks.count(vertex) != 0; };
    std::vector<uint32_t> path;
    for (const auto &first : hooks) {
        if (isWaiting(first.first)) {
            path.push_back(first.first);
        }
        while (!path.empty()) {
            isMet[path.back()] = true;
            const Hook &hook = hooks.at(path.back());
            if (const auto end = std::find_if(hook.ends.begin(), hook.ends.end(), isWaiting); end != hook.ends.end()) {
                path.push_back(*end);
                continue;
            }
            Weights mixed;
            mixWeights(weightsOf(hook.ends[0]), weightsOf(hook.ends[1]), eased(hook.place), mixed);
            mScene.context().budget.charge(mixed.capacity(), sizeof(JointWeight), "the skin weights");
            mWeights[path.back()] = std::move(mixed);
            path.pop_back();
        }
    }
}

SkinJoint Skeleton::joint(uint32_t index) {
    if (index < mJoints.size()) {
        return mJoints[index];
    }
    if (!mStillNode) {
        mStillNode = mScene.addNode(mRoot, "AVA_unclaimed");
    }
    return { *mStillNode, aiMatrix4x4() };
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
