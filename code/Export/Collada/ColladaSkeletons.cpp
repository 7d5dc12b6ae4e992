// SPDX-License-Identifier: BSD-3-Clause
#include "ColladaSkeletons.h"

#include "Export/Prepare/MeshEdit.h"
#include "Export/Prepare/NodeEdit.h"

#include <unordered_set>

namespace Assimp::Legacy::Export {

namespace {

bool keepsShapes(const Trs &place) {
    constexpr double kRounding = 1e-5;
    const Vector &scale = place.scale;
    return !place.sheared && scale.x > 0 && scale.Equal(Vector(scale.x), kRounding * scale.x);
}

void carryKeys(aiNodeAnim &channel, const Trs &place) {
    const Matrix matrix = place.matrix();
    for (aiVectorKey &key : Items(channel.mPositionKeys, channel.mNumPositionKeys)) {
        key.mValue = matrix * Vector(key.mValue);
    }
    const aiQuaterniont<double> &turn = place.rotation;
    for (aiQuatKey &key : Items(channel.mRotationKeys, channel.mNumRotationKeys)) {
        key.mValue = aiQuaternion(ai_real(turn.w), ai_real(turn.x), ai_real(turn.y), ai_real(turn.z)) * key.mValue;
    }
    for (aiVectorKey &key : Items(channel.mScalingKeys, channel.mNumScalingKeys)) {
        key.mValue *= ai_real(place.scale.x);
    }
}

void carryMesh(aiMesh &mesh, const Matrix &place) {
    deform(mesh, [&](unsigned) { return place; });
    const Matrix back = Matrix(place).Inverse();
    for (aiBone *bone : bonesOf(mesh)) {
        bone->mOffsetMatrix = Matrix(bone->mOffsetMatrix) * back;
    }
}

void hangFromRoot(aiScene &scene, std::vector<aiNode *> nodes) {
    const std::unordered_set<const aiNode *> leaving(nodes.begin(), nodes.end());
    for (aiNode *parent : nodesOf(scene)) {
        std::vector<aiNode *> staying(parent->mChildren, parent->mChildren + parent->mNumChildren);
        const auto leaves = [&](const aiNode *child) { return leaving.count(child) != 0; };
        staying.erase(std::remove_if(staying.begin(), staying.end(), leaves), staying.end());
        replaceArray(staying, parent->mChildren, parent->mNumChildren);
    }
    scene.mRootNode->addChildren(static_cast<unsigned>(nodes.size()), nodes.data());
}

} // namespace

void moveArmaturesToRoot(aiScene &scene, const std::vector<Skeleton> &skeletons) {
    const NodeIndex nodes(scene);
    std::unordered_map<const aiNode *, std::vector<aiNodeAnim *>> channels;
    for (const aiAnimation *clip : clipsOf(scene)) {
        for (aiNodeAnim *channel : channelsOf(*clip)) {
            channels[&nodes.at(channel->mNodeName)].push_back(channel);
        }
    }
    const auto isMoved = [&](const aiNode *node) {
        while (node != nullptr && channels.count(node) == 0) {
            node = node->mParent;
        }
        return node != nullptr;
    };
    const WorldMatrices worlds = worldMatricesOf(scene);
    std::vector<aiNode *> armatures;
    for (const Skeleton &skeleton : skeletons) {
        const Matrix &world = worlds.at(skeleton.armature);
        const Trs place = decompose(world);
        if (isMoved(skeleton.armature) || !keepsShapes(place)) {
            continue;
        }
        for (aiNode *joint : Items(skeleton.armature->mChildren, skeleton.armature->mNumChildren)) {
            joint->mTransformation = world * Matrix(joint->mTransformation);
            if (const auto found = channels.find(joint); found != channels.end()) {
                for (aiNodeAnim *channel : found->second) {
                    carryKeys(*channel, place);
                }
            }
        }
        for (aiMesh *mesh : skeleton.meshes) {
            carryMesh(*mesh, world);
        }
        armatures.push_back(skeleton.armature);
    }
    hangFromRoot(scene, armatures);
}

} // namespace Assimp::Legacy::Export
