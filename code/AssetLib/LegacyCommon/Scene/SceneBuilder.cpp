// SPDX-License-Identifier: BSD-3-Clause
#include "SceneBuilder.h"

#include "Arrays.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Maths.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "Meshes.h"
#include "UniqueNames.h"

#include <numeric>

namespace Assimp::Legacy {

SceneBuilder::SceneBuilder(ImportContext &context, const std::string &rootName) :
        mContext(context), mImages(context),
        mMetadata(context.budget), mNodes{ Node{ kRoot, 0, aiMatrix4x4(), mMetadata } }, mNodeNames{ rootName } {}

NodeId SceneBuilder::addNode(NodeId parent, std::string_view name, const aiMatrix4x4 &transform) {
    const size_t depth = mNodes[parent].depth + 1;
    mContext.budget.checkDepth(depth, "the node hierarchy");
    mContext.budget.charge(1, kNodeCost + name.size(), "the nodes");
    ++mNodes[parent].childCount;
    mNodes.push_back({ parent, depth, transform, Metadata(mContext.budget) });
    mNodeNames.emplace_back(name);
    return mNodes.size() - 1;
}

unsigned SceneBuilder::addMesh(std::unique_ptr<aiMesh> mesh) {
    repairMesh(*mesh, mContext.warnings);
    mMeshes.push_back(std::move(mesh));
    return static_cast<unsigned>(mMeshes.size() - 1);
}

void SceneBuilder::attachMesh(NodeId node, unsigned mesh) {
    mContext.budget.charge(3, sizeof(mesh), "the mesh instances");
    mNodes[node].meshes.push_back(mesh);
}

unsigned SceneBuilder::addMaterial(MaterialBuilder material) {
    mMaterialNames.push_back(material.name());
    mMaterials.push_back(material.release());
    return static_cast<unsigned>(mMaterials.size() - 1);
}

unsigned SceneBuilder::defaultMaterial() {
    if (!mDefaultMaterial) {
        MaterialBuilder material(AI_DEFAULT_MATERIAL_NAME, mContext.budget);
        material.setColour(aiColor3D(ai_real(0.8)), AI_MATKEY_COLOR_DIFFUSE);
        mDefaultMaterial = addMaterial(std::move(material));
    }
    return *mDefaultMaterial;
}

void SceneBuilder::addCamera(NodeId node, std::unique_ptr<aiCamera> camera) {
    const bool finite = std::isfinite(camera->mHorizontalFOV + camera->mAspect + camera->mOrthographicWidth) &&
            std::isfinite(camera->mClipPlaneNear) && std::isfinite(camera->mClipPlaneFar) &&
            isFinite(camera->mPosition);
    if (!finite || camera->mClipPlaneFar <= camera->mClipPlaneNear) {
        fail("camera ", inQuotes(mNodeNames[node]),
                finite ? " has its far plane in front of its near plane" : " has a value that is not a finite number");
    }
    mContext.budget.charge(1, sizeof(aiCamera), "the cameras");
    nameAfter(node, camera->mName);
    mCameras.push_back(std::move(camera));
}

void SceneBuilder::addLight(NodeId node, std::unique_ptr<aiLight> light) {
    const aiColor3D colours = light->mColorDiffuse + light->mColorSpecular + light->mColorAmbient;
    if (!isFinite(light->mDirection) || !std::isfinite(colours.r + colours.g + colours.b) ||
            !std::isfinite(light->mAttenuationConstant + light->mAttenuationLinear + light->mAttenuationQuadratic)) {
        fail("light ", inQuotes(mNodeNames[node]), " has a value that is not a finite number");
    }
    mContext.budget.charge(1, sizeof(aiLight), "the lights");
    nameAfter(node, light->mName);
    mLights.push_back(std::move(light));
}

void SceneBuilder::addAnimation(std::string name, std::unique_ptr<aiAnimation> animation) {
    mAnimationNames.push_back(std::move(name));
    mAnimations.push_back(std::move(animation));
}

void SceneBuilder::finish(aiScene &scene) {
    settleNames();
    scene.mRootNode = buildNodes().release();
    scene.mMetaData = mMetadata.build().release();
    // Indexed meshes need only this flag; AI_SCENE_FLAGS_NON_VERBOSE_FORMAT makes post-processing refuse them.
    scene.mFlags |= AI_SCENE_FLAGS_ALLOW_SHARED;
    if (mMeshes.empty()) {
        scene.mFlags |= AI_SCENE_FLAGS_INCOMPLETE;
    }
    moveToArray(std::move(mMeshes), scene.mMeshes, scene.mNumMeshes);
    moveToArray(std::move(mMaterials), scene.mMaterials, scene.mNumMaterials);
    moveToArray(mImages.release(), scene.mTextures, scene.mNumTextures);
    moveToArray(std::move(mCameras), scene.mCameras, scene.mNumCameras);
    moveToArray(std::move(mLights), scene.mLights, scene.mNumLights);
    moveToArray(std::move(mAnimations), scene.mAnimations, scene.mNumAnimations);
}

void SceneBuilder::settleNames() {
    Warnings &warnings = mContext.warnings;
    // The first bearer keeps a name. The root's is ours, not the file's, so it goes last.
    std::vector<NodeId> order(mNodes.size(), kRoot);
    std::iota(order.begin(), order.end() - 1, kRoot + 1);
    std::stable_partition(order.begin(), order.end(), [this](NodeId node) { return mNodes[node].nameIsPreferred; });
    std::vector<std::string> names(order.size());
    const auto swapNames = [&] {
        for (size_t i = 0; i < order.size(); ++i) {
            names[i].swap(mNodeNames[order[i]]);
        }
    };
    swapNames();
    warnings.add("a node was renamed because another has its name", makeUnique(names, "node"));
    swapNames();
    for (const auto &[node, name] : mNameUsers) {
        name->Set(mNodeNames[node]);
    }

    warnings.add("a material was renamed because another has its name", makeUnique(mMaterialNames, "material"));
    for (size_t i = 0; i < mMaterials.size(); ++i) {
        const aiString name(mMaterialNames[i]);
        mMaterials[i]->AddProperty(&name, AI_MATKEY_NAME);
    }

    warnings.add("an animation was renamed because another has its name", makeUnique(mAnimationNames, "animation"));
    for (size_t i = 0; i < mAnimations.size(); ++i) {
        mAnimations[i]->mName.Set(mAnimationNames[i]);
    }
}

std::unique_ptr<aiNode> SceneBuilder::buildNodes() {
    auto root = std::make_unique<aiNode>(mNodeNames[kRoot]);
    std::vector<aiNode *> built(mNodes.size(), root.get());
    for (NodeId id = 0; id < mNodes.size(); ++id) {
        const Node &source = mNodes[id];
        if (!isFinite(source.transform)) {
            fail("node ", inQuotes(mNodeNames[id]), ": its transform has a value that is not a finite number");
        }
        if (id != kRoot) {
            aiNode &parent = *built[source.parent];
            built[id] = new aiNode(mNodeNames[id]);
            built[id]->mParent = &parent;
            parent.mChildren[parent.mNumChildren++] = built[id];
        }
        aiNode &node = *built[id];
        node.mTransformation = source.transform;
        node.mMetaData = source.metadata.build().release();
        assignArray(source.meshes, node.mMeshes, node.mNumMeshes);
        if (source.childCount != 0) {
            node.mChildren = new aiNode *[source.childCount];
        }
    }
    return root;
}

} // namespace Assimp::Legacy
