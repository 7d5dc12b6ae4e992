// SPDX-License-Identifier: BSD-3-Clause
#include "GltfSkeletons.h"

#include "Export/Prepare/SceneEdit.h"

#include <numeric>

namespace Assimp::Legacy::Export::Gltf {

namespace {

struct Role {
    bool hasWeights = false;
    /** A mesh, camera or light. */
    bool hasContent = false;
    bool hasSkinnedMesh = false;
    // "Below" takes in the node itself.
    bool weightsBelow = false;
    bool contentBelow = false;
    bool skinnedMeshBelow = false;
    bool weightsAbove = false;
    bool isJoint = false;
};

std::vector<Role> rolesOf(const aiScene &scene, const Tree &tree) {
    std::vector<Role> roles(tree.size());
    for (const aiMesh *mesh : meshesOf(scene)) {
        for (const aiBone *bone : bonesOf(*mesh)) {
            roles[tree.indexOf(bone->mName)].hasWeights = true;
        }
    }
    for (unsigned index = tree.size(); index-- > 0;) {
        const Node &node = tree[index];
        Role &role = roles[index];
        role.hasContent = node.camera || node.light;
        for (unsigned i = 0; node.source != nullptr && i < node.source->mNumMeshes; ++i) {
            role.hasContent = true;
            role.hasSkinnedMesh |= scene.mMeshes[node.source->mMeshes[i]]->HasBones();
        }
        role.weightsBelow |= role.hasWeights;
        role.contentBelow |= role.hasContent;
        role.skinnedMeshBelow |= role.hasSkinnedMesh;
        if (node.parent) {
            roles[*node.parent].weightsBelow |= role.weightsBelow;
            roles[*node.parent].contentBelow |= role.contentBelow;
            roles[*node.parent].skinnedMeshBelow |= role.skinnedMeshBelow;
        }
    }
    return roles;
}

// A skeleton reaches up to the node that also holds its mesh, and down to whatever hangs from it.
bool isJoint(const Role &node, const Role &parent) {
    if (node.weightsBelow) {
        return node.hasWeights || parent.isJoint || !(node.hasContent || node.skinnedMeshBelow);
    }
    if (parent.isJoint) {
        return node.weightsAbove ? !node.hasContent : !node.contentBelow;
    }
    return parent.hasSkinnedMesh && parent.weightsBelow && !node.contentBelow;
}

class Groups {
public:
    explicit Groups(unsigned count) : mLeaders(count) { std::iota(mLeaders.begin(), mLeaders.end(), 0U); }

    unsigned leaderOf(unsigned member) {
        while (mLeaders[member] != member) {
            member = mLeaders[member] = mLeaders[mLeaders[member]];
        }
        return member;
    }

    void join(unsigned member, unsigned other) {
        const unsigned leader = leaderOf(other);
        mLeaders[leaderOf(member)] = leader;
    }

private:
    std::vector<unsigned> mLeaders;
};

} // namespace

std::vector<std::optional<unsigned>> skeletonsOf(const aiScene &scene, const Tree &tree) {
    std::vector<Role> roles = rolesOf(scene, tree);
    Groups groups(tree.size());
    for (unsigned index = 0; index < tree.size(); ++index) {
        Role &role = roles[index];
        const std::optional<unsigned> parentIndex = tree[index].parent;
        if (!parentIndex) {
            role.isJoint = role.hasWeights;
            continue;
        }
        const Role &parent = roles[*parentIndex];
        role.weightsAbove = parent.hasWeights || parent.weightsAbove;
        role.isJoint = isJoint(role, parent);
        if (role.isJoint && (parent.isJoint || parent.hasSkinnedMesh)) {
            groups.join(index, *parentIndex);
        }
    }
    for (const aiMesh *mesh : meshesOf(scene)) {
        for (const aiBone *bone : bonesOf(*mesh)) {
            groups.join(tree.indexOf(bone->mName), tree.indexOf(mesh->mBones[0]->mName));
        }
    }
    std::vector<std::optional<unsigned>> skeletons(tree.size());
    for (unsigned index = 0; index < tree.size(); ++index) {
        if (roles[index].isJoint) {
            skeletons[index] = groups.leaderOf(index);
        }
    }
    return skeletons;
}

} // namespace Assimp::Legacy::Export::Gltf
