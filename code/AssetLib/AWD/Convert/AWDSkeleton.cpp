// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDConverter.h"

#include <assimp_legacy/AWDKeys.h>

#include <tuple>

namespace Assimp::Legacy::AWD {

Rigs::Rigs(const Document &document, const std::vector<NodeId> &objectNodes, SceneBuilder &scene) :
        mDocument(document), mScene(scene), mRigOfObject(document.objects.size(), kNone),
        mRigsOfSkeleton(document.skeletons.size()) {
    std::map<std::tuple<size_t, size_t, std::string_view>, size_t> rigOfPlace;
    for (size_t i = 0; i < document.objects.size(); ++i) {
        const Object &object = document.objects[i];
        const auto *instance = std::get_if<MeshInstance>(&object.content);
        if (instance != nullptr && instance->skeleton != kNone) {
            const std::string_view matrixBytes(reinterpret_cast<const char *>(&object.matrix), sizeof(object.matrix));
            const auto [entry, isNew] = rigOfPlace.try_emplace({ instance->skeleton, object.parent, matrixBytes });
            if (isNew) {
                entry->second = addRig(instance->skeleton, scene.addSkeletonBeside(objectNodes[i]));
            }
            mRigOfObject[i] = entry->second;
        }
    }
    uint64_t joints = 0;
    for (size_t i = 0; i < document.skeletons.size(); ++i) {
        if (mRigsOfSkeleton[i].empty()) {
            const NodeId holder = scene.addNode(SceneBuilder::kRoot, document.skeletons[i].name);
            addRig(i, holder);
            scene.metadata(holder).set(AI_METADATA_AWD_TYPE, "skeleton");
        }
        joints += mRigsOfSkeleton[i].size() * document.skeletons[i].joints.size();
    }
    scene.context().budget.expect(joints, kNodeCost, "the copies of skeletons");
    for (Rig &rig : mRigs) {
        addJointNodes(rig);
    }
}

SkinJoint Rigs::jointOf(const Rig &rig, size_t joint) const {
    return { rig.joints[joint], toScene(mDocument.skeletons[rig.skeleton].joints[joint].inverseBind) };
}

SkinJoint Rigs::restJointOf(Rig &rig) {
    if (!rig.restNode) {
        rig.restNode = mScene.addNode(rig.holder, "unweighted");
        mScene.context().warnings.addFor(mDocument.skeletons[rig.skeleton].name,
                "vertices without a joint weight were bound to a node that does not move");
    }
    return { *rig.restNode, aiMatrix4x4() };
}

std::vector<const Rig *> Rigs::rigsOf(size_t skeleton) const {
    std::vector<const Rig *> rigs;
    for (const size_t index : mRigsOfSkeleton[skeleton]) {
        rigs.push_back(&mRigs[index]);
    }
    return rigs;
}

size_t Rigs::addRig(size_t skeleton, NodeId holder) {
    mRigs.push_back({ skeleton, holder, {}, std::nullopt });
    return mRigsOfSkeleton[skeleton].emplace_back(mRigs.size() - 1);
}

void Rigs::addJointNodes(Rig &rig) {
    const Skeleton &skeleton = mDocument.skeletons[rig.skeleton];
    rig.joints.resize(skeleton.joints.size());
    for (const size_t i : skeleton.order) {
        const Joint &joint = skeleton.joints[i];
        const NodeId parent = joint.parent == kNone ? rig.holder : rig.joints[joint.parent];
        rig.joints[i] = mScene.addNode(parent, joint.name, toScene(restTransform(skeleton, i)));
        mScene.preferName(rig.joints[i]); // Some exporters repeat the skeleton as containers of the same names.
        addAttributes(joint.attributes, mDocument, mScene.metadata(rig.joints[i]));
    }
}

Matrix restTransform(const Skeleton &skeleton, size_t joint) {
    const Joint &child = skeleton.joints[joint];
    const Matrix bind = Matrix(child.inverseBind).Inverse();
    return child.parent == kNone ? bind : skeleton.joints[child.parent].inverseBind * bind;
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
