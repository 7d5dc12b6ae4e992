// SPDX-License-Identifier: BSD-3-Clause
#include "SceneBuilder.h"

#include "AssetLib/LegacyCommon/Maths.h"
#include "SceneParts.h"

#include <assimp/version.h>

#include <numeric>
#include <utility>

namespace Assimp::Legacy {

namespace {

bool axesAreSkewed(const aiMatrix4x4 &m) {
    const auto skewed = [](aiVector3D a, aiVector3D b) {
        return !normalise(a) || !normalise(b) || std::abs(a * b) > ai_real(1e-5);
    };
    const aiVector3D x(m.a1, m.b1, m.c1);
    const aiVector3D y(m.a2, m.b2, m.c2);
    const aiVector3D z(m.a3, m.b3, m.c3);
    return skewed(x, y) || skewed(y, z) || skewed(z, x);
}

// Makes @p forward +X and @p up +Y, and returns the frame in which they mean what they did.
aiMatrix4x4 turnToAimAlongX(aiVector3D &forward, aiVector3D &up) {
    const aiVector3D x = std::exchange(forward, aiVector3D(1, 0, 0));
    const aiVector3D y = std::exchange(up, aiVector3D(0, 1, 0));
    const aiVector3D z = x ^ y;
    return { x.x, y.x, z.x, 0, x.y, y.y, z.y, 0, x.z, y.z, z.z, 0, 0, 0, 0, 1 };
}

auto reportRenaming(Warnings &warnings, const std::string &kind) {
    return [&warnings, text = kind + " was renamed because another has its name"](
                   const std::string &name) { warnings.noteFor(name, text); };
}

bool hasImage(const aiMaterial &material) {
    return std::any_of(material.mProperties, material.mProperties + material.mNumProperties,
            [](const aiMaterialProperty *property) { return property->mSemantic != aiTextureType_NONE; });
}

} // namespace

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
    addMissingNormals(*mesh, mContext.budget);
    repairTangents(*mesh);
    mMeshes.push_back(std::move(mesh));
    return static_cast<unsigned>(mMeshes.size() - 1);
}

void SceneBuilder::attachMesh(NodeId node, unsigned mesh) {
    mContext.budget.charge(3, sizeof(mesh), "the mesh instances");
    node = mNodes[node].carrier.value_or(node);
    mNodes[node].meshes.push_back(mesh);
    separateFromJoints(node, *mMeshes[mesh]);
}

bool SceneBuilder::hasSkinnedMesh(NodeId node) const {
    const std::vector<unsigned> &meshes = mNodes[node].meshes;
    return std::any_of(meshes.begin(), meshes.end(), [this](unsigned mesh) { return mMeshes[mesh]->HasBones(); });
}

NodeId SceneBuilder::keyableCarrierOf(NodeId node) {
    if (!mNodes[node].carrier && axesAreSkewed(mNodes[node].transform)) {
        moveMeshesToChild(node);
    }
    return mNodes[node].carrier.value_or(node);
}

void SceneBuilder::moveMeshesToChild(NodeId node) {
    const NodeId carrier = addNode(node, mNodeNames[node] + "_mesh");
    mNodes[carrier].meshes.swap(mNodes[node].meshes);
    mNodes[node].carrier = carrier;
}

unsigned SceneBuilder::addMaterial(MaterialBuilder material) {
    mMaterialNames.push_back(material.name());
    mMaterials.push_back(material.release());
    return static_cast<unsigned>(mMaterials.size() - 1);
}

unsigned SceneBuilder::defaultMaterial() {
    if (!mDefaultMaterial) {
        MaterialBuilder material(AI_DEFAULT_MATERIAL_NAME, mContext.budget);
        material.setColour(aiColor3D(0.8F), AI_MATKEY_COLOR_DIFFUSE);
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
    mCameraNodes.push_back(node);
    mCameras.push_back(std::move(camera));
}

void SceneBuilder::addLight(NodeId node, std::unique_ptr<aiLight> light) {
    const aiColor3D colours = light->mColorDiffuse + light->mColorSpecular + light->mColorAmbient;
    if (!isFinite(light->mDirection) || !std::isfinite(colours.r + colours.g + colours.b) ||
            !std::isfinite(light->mAttenuationConstant + light->mAttenuationLinear + light->mAttenuationQuadratic)) {
        fail("light ", inQuotes(mNodeNames[node]), " has a value that is not a finite number");
    }
    mContext.budget.charge(1, sizeof(aiLight), "the lights");
    mLightNodes.push_back(node);
    mLights.push_back(std::move(light));
}

void SceneBuilder::addAnimation(std::string name, std::unique_ptr<aiAnimation> animation) {
    mAnimationNames.push_back(std::move(name));
    mAnimations.push_back(std::move(animation));
}

void SceneBuilder::finish(aiScene &scene) {
    completeBoneLists();
    addTangentsForNormalMaps();
    std::vector<bool> isDriven = findNamedNodes(); // So far, only bones and channels name any.
    makeAimsSafeToMirror(isDriven);
    isDriven.resize(mNodes.size());
    settleNodeNames(isDriven);
    settleOtherNames(isDriven);
    // Assimp's FBX exporter would take the lengths for centimetres. Other formats have metres.
    constexpr float kCentimetresPerUnit = 100;
    mMetadata.set(AI_METADATA_LEGACY_UNIT_SCALE_FACTOR, kCentimetresPerUnit);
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
    makeFileNamesUnique(scene.mTextures, scene.mNumTextures);
    moveToArray(std::move(mCameras), scene.mCameras, scene.mNumCameras);
    moveToArray(std::move(mLights), scene.mLights, scene.mNumLights);
    moveToArray(std::move(mAnimations), scene.mAnimations, scene.mNumAnimations);
}

void SceneBuilder::addTangentsForNormalMaps() {
    std::vector<int> uvSets(mMaterials.size(), -1);
    for (size_t i = 0; i < mMaterials.size(); ++i) {
        for (const aiTextureType type : { aiTextureType_HEIGHT, aiTextureType_NORMALS }) {
            mMaterials[i]->Get(AI_MATKEY_UVWSRC(type, 0), uvSets[i]);
        }
    }
    for (const auto &mesh : mMeshes) {
        if (mesh->mMaterialIndex < uvSets.size() && uvSets[mesh->mMaterialIndex] >= 0) {
            addMissingTangents(*mesh, static_cast<unsigned>(uvSets[mesh->mMaterialIndex]), mContext.budget);
        }
    }
}

std::vector<bool> SceneBuilder::findNamedNodes() const {
    std::vector<bool> isNamed(mNodes.size());
    for (const auto &user : mNameUsers) {
        isNamed[user.first] = true;
    }
    return isNamed;
}

// aiProcess_MakeLeftHanded mirrors Z in every node, but leaves lights alone, so they must aim across Z. So must cameras
// before Assimp 5.3. From then on it reverses their aim, which is right only along Z and from the node's origin.
void SceneBuilder::makeAimsSafeToMirror(std::vector<bool> isNamed) {
    const auto place = [&](NodeId node, const aiMatrix4x4 &frame, const char *suffix, aiString &name) {
        const bool hasNoOtherUse = !isNamed[node] && mNodes[node].childCount == 0 && !hasMeshes(node);
        isNamed[node] = true;
        if (hasNoOtherUse) {
            mNodes[node].transform *= frame;
        } else if (frame != aiMatrix4x4()) {
            node = addNode(node, mNodeNames[node] + suffix, frame);
        }
        nameAfter(node, name);
    };
    const bool reversesCameras = std::pair(aiGetVersionMajor(), aiGetVersionMinor()) >= std::pair(5U, 3U);
    for (size_t i = 0; i < mCameras.size(); ++i) {
        aiCamera &camera = *mCameras[i];
        aiMatrix4x4 frame;
        aiMatrix4x4::Translation(std::exchange(camera.mPosition, aiVector3D()), frame);
        frame *= reversesCameras ? aiMatrix4x4() : turnToAimAlongX(camera.mLookAt, camera.mUp);
        place(mCameraNodes[i], frame, "_camera", camera.mName);
    }
    for (size_t i = 0; i < mLights.size(); ++i) {
        aiLight &light = *mLights[i];
        place(mLightNodes[i], light.mDirection.z == 0 ? aiMatrix4x4() : turnToAimAlongX(light.mDirection, light.mUp),
                "_light", light.mName);
    }
}

void SceneBuilder::settleNodeNames(const std::vector<bool> &isDriven) {
    // The first bearer keeps a name. The root's is ours, not the file's, so it goes last.
    std::vector<NodeId> order(mNodes.size(), kRoot);
    std::iota(order.begin(), order.end() - 1, kRoot + 1);
    std::stable_partition(order.begin(), order.end(), [this](NodeId node) { return mNodes[node].nameIsPreferred; });
    order.erase(std::remove_if(order.begin(), order.end(), [this](NodeId node) { return mNodes[node].isSkeleton; }),
            order.end());
    std::vector<std::string> names(order.size());
    std::transform(order.begin(), order.end(), names.begin(), [this](NodeId node) { return mNodeNames[node]; });
    makeUnique(names, "node", reportRenaming(mContext.warnings, "a node"));

    // The names that are made from those take none of them.
    const size_t settled = names.size();
    const bool hasImages =
            std::any_of(mMaterials.begin(), mMaterials.end(), [](auto &each) { return hasImage(*each); });
    for (size_t i = 0; i < settled; ++i) {
        const auto add = [&](NodeId node, const char *suffix) {
            order.push_back(node);
            names.push_back(names[i] + suffix);
        };
        if (const std::optional<NodeId> skeleton = mNodes[order[i]].skeleton) {
            add(*skeleton, "_skeleton");
        }
        if (isDriven[order[i]] && isTakenByGltfExporter(names[i], mMaterials.size(), hasImages)) {
            mContext.warnings.noteFor(names[i], "a node was renamed because its name crashes Assimp's glTF exporter");
            add(order[i], "_node");
        }
    }
    if (names.size() != settled) {
        makeUnique(names, "node");
    }
    for (size_t i = 0; i < order.size(); ++i) {
        mNodeNames[order[i]] = std::move(names[i]);
    }

    for (const auto &[node, name] : mNameUsers) {
        name->Set(mNodeNames[node]);
    }
    for (NodeId node = 0; node < mNodes.size(); ++node) {
        if (const std::optional<NodeId> skeleton = mNodes[node].skeleton) {
            metadata(*skeleton).set(AI_METADATA_LEGACY_SKELETON_OF, mNodeNames[node]);
        }
    }
}

void SceneBuilder::settleOtherNames(const std::vector<bool> &isDriven) {
    // Assimp 6's glTF exporter crashes on a joint or an animated node that has the name of a material.
    std::vector<std::string> names;
    for (NodeId node = 0; node < mNodes.size(); ++node) {
        if (isDriven[node]) {
            names.push_back(mNodeNames[node]);
        }
    }
    const size_t firstMaterial = names.size();
    names.insert(names.end(), mMaterialNames.begin(), mMaterialNames.end());
    makeUnique(names, "material", reportRenaming(mContext.warnings, "a material"));
    for (size_t i = 0; i < mMaterials.size(); ++i) {
        const aiString name(names[firstMaterial + i]);
        mMaterials[i]->AddProperty(&name, AI_MATKEY_NAME);
    }

    makeUnique(mAnimationNames, "animation", reportRenaming(mContext.warnings, "an animation"));
    for (size_t i = 0; i < mAnimations.size(); ++i) {
        mAnimations[i]->mName.Set(mAnimationNames[i]);
    }
}

std::unique_ptr<aiNode> SceneBuilder::buildNodes() {
    auto root = std::make_unique<aiNode>(mNodeNames[kRoot]);
    std::vector<aiNode *> built(mNodes.size(), root.get());
    const auto build = [&](NodeId id) {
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
    };
    for (NodeId id = 0; id < mNodes.size(); ++id) {
        // Reading FBX, Blender can miss an armature that follows another's mesh.
        if (const std::optional<NodeId> skeleton = mNodes[id].skeleton) {
            build(*skeleton);
        }
        if (!mNodes[id].isSkeleton) {
            build(id);
        }
    }
    return root;
}

} // namespace Assimp::Legacy
