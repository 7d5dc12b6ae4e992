// SPDX-License-Identifier: BSD-3-Clause
#include "NodeEdit.h"

#include "ClipEdit.h"
#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::Export {

namespace {

bool isNamedByAnything(const aiScene &scene, const aiString &name) {
    const auto anyIs = [&](const auto &items, auto member) {
        return std::any_of(items.begin(), items.end(), [&](const auto *item) { return item->*member == name; });
    };
    bool named = anyIs(Items(scene.mCameras, scene.mNumCameras), &aiCamera::mName) ||
            anyIs(Items(scene.mLights, scene.mNumLights), &aiLight::mName);
    for (const aiMesh *mesh : meshesOf(scene)) {
        named = named || anyIs(bonesOf(*mesh), &aiBone::mName);
    }
    for (const aiAnimation *clip : clipsOf(scene)) {
        named = named || anyIs(channelsOf(*clip), &aiNodeAnim::mNodeName);
    }
    return named;
}

/** Makes @p parent take the place of the node in @p slot, and adopt it. */
void insertAbove(aiNode *&slot, std::unique_ptr<aiNode> parent) {
    parent->mParent = slot->mParent;
    parent->addChildren(1, &slot);
    slot = parent.release();
}

// A channel replaces the whole of a node's transform, so also the part that went to its new parent.
void neutraliseWhileAnimated(aiScene &scene, const std::unordered_map<std::string, aiString> &newParents) {
    for (aiAnimation *clip : clipsOf(scene)) {
        std::vector<std::unique_ptr<aiNodeAnim>> added;
        for (const aiNodeAnim *channel : channelsOf(*clip)) {
            if (const auto parent = newParents.find(channel->mNodeName.C_Str()); parent != newParents.end()) {
                added.push_back(stillChannel(parent->second, aiMatrix4x4()));
            }
        }
        appendTo(clip->mChannels, clip->mNumChannels, std::move(added));
    }
}

} // namespace

WorldMatrices worldMatricesOf(const aiScene &scene) {
    WorldMatrices worlds;
    for (const aiNode *node : nodesOf(scene)) {
        const Matrix local = node->mTransformation;
        worlds.emplace(node, node == scene.mRootNode ? local : worlds.at(node->mParent) * local);
    }
    return worlds;
}

void clearRoot(aiScene &scene) {
    const aiNode &root = *scene.mRootNode;
    if (root.mTransformation != aiMatrix4x4() || root.mNumMeshes != 0 || isNamedByAnything(scene, root.mName)) {
        insertAbove(scene.mRootNode, NodeIndex(scene).newNode("Scene"));
    }
}

void removeShear(aiScene &scene) {
    NodeIndex index(scene);
    std::unordered_map<std::string, aiString> newParents;
    const auto split = [&](aiNode *&slot) {
        aiNode &node = *slot;
        if (std::optional<Matrix> remover = shearRemover(node.mTransformation)) {
            std::unique_ptr<aiNode> parent = index.newNode(message(node.mName.C_Str(), "_shear"));
            parent->mTransformation = Matrix(node.mTransformation) * *remover;
            node.mTransformation = remover->Transpose();
            newParents.emplace(node.mName.C_Str(), parent->mName);
            insertAbove(slot, std::move(parent));
        }
    };
    for (const aiNode *node : nodesOf(scene)) {
        std::for_each(node->mChildren, node->mChildren + node->mNumChildren, split);
    }
    neutraliseWhileAnimated(scene, newParents);
}

void thickenFlatNodes(aiScene &scene) {
    constexpr double kThinnest = 1e-8;
    for (aiNode *node : nodesOf(scene)) {
        Trs parts = decompose(node->mTransformation);
        for (unsigned axis = 0; axis < 3; ++axis) {
            if (std::abs(parts.scale[axis]) < kThinnest) {
                parts.scale[axis] = kThinnest;
                node->mTransformation = parts.matrix();
            }
        }
    }
    for (const aiAnimation *clip : clipsOf(scene)) {
        for (const aiNodeAnim *channel : channelsOf(*clip)) {
            for (aiVectorKey &key : Items(channel->mScalingKeys, channel->mNumScalingKeys)) {
                for (ai_real *scale : { &key.mValue.x, &key.mValue.y, &key.mValue.z }) {
                    *scale = std::abs(*scale) < kThinnest ? ai_real(kThinnest) : *scale;
                }
            }
        }
    }
}

void moveMeshesToChildren(aiScene &scene, const std::function<bool(const aiNode &)> &chosen) {
    NodeIndex index(scene);
    for (aiNode *node : nodesOf(scene)) {
        if (node->mNumMeshes == 0 || !chosen(*node)) {
            continue;
        }
        std::vector<std::unique_ptr<aiNode>> children;
        for (const unsigned mesh : meshIndicesOf(*node)) {
            aiNode &child = *children.emplace_back(index.newNode(message(node->mName.C_Str(), "_mesh")));
            child.mParent = node;
            assignArray({ mesh }, child.mMeshes, child.mNumMeshes);
        }
        appendTo(node->mChildren, node->mNumChildren, std::move(children));
        replaceArray({}, node->mMeshes, node->mNumMeshes);
    }
}

void alignCamerasAndLights(aiScene &scene, const aiVector3D &forward) {
    NodeIndex index(scene);
    const aiVector3D minusZ(0, 0, -1);
    const aiVector3D plusY(0, 1, 0);
    const aiMatrix4x4 fromForward = frameLooking({}, forward, plusY).Transpose();
    const auto place = [&](aiString &name, const aiMatrix4x4 &frame, const char *suffix) {
        aiNode &node = index.at(name);
        if (node.mNumMeshes != 0 || !frame.Equal(aiMatrix4x4())) {
            aiNode &own = index.addChild(node, message(name.C_Str(), suffix));
            own.mTransformation = frame;
            name = own.mName;
        }
    };
    for (aiCamera *camera : Items(scene.mCameras, scene.mNumCameras)) {
        place(camera->mName, frameLooking(camera->mPosition, camera->mLookAt, camera->mUp), "_camera");
        camera->mPosition = {};
        camera->mLookAt = minusZ;
        camera->mUp = plusY;
    }
    for (aiLight *light : Items(scene.mLights, scene.mNumLights)) {
        const bool points = light->mType == aiLightSource_DIRECTIONAL || light->mType == aiLightSource_SPOT;
        place(light->mName, frameLooking(light->mPosition, points ? light->mDirection : forward, plusY) * fromForward,
                "_light");
        light->mPosition = {};
        light->mDirection = forward;
    }
}

} // namespace Assimp::Legacy::Export
