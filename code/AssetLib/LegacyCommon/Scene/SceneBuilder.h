// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Costs.h"
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "ImageStore.h"
#include "Materials.h"
#include "Metadata.h"

#include <assimp/scene.h>

namespace Assimp::Legacy {

using NodeId = size_t;

/**
 * Owns the parts of a scene until it is whole, so that a throw leaks nothing. Nodes are known by NodeId; their names
 * are made unique at the end, and only then copied to the bones, channels, cameras and lights that refer to them.
 */
class SceneBuilder {
public:
    static constexpr NodeId kRoot = 0;

    SceneBuilder(ImportContext &context, const std::string &rootName);

    ImportContext &context() { return mContext; }
    ImageStore &images() { return mImages; }
    Metadata &metadata() { return mMetadata; }

    NodeId addNode(NodeId parent, std::string_view name, const aiMatrix4x4 &transform = aiMatrix4x4());
    aiMatrix4x4 &transform(NodeId node) { return mNodes[node].transform; }
    Metadata &metadata(NodeId node) { return mNodes[node].metadata; }

    /** Lets @p node keep its name in a clash with a node that was added before it. */
    void preferName(NodeId node) { mNodes[node].nameIsPreferred = true; }

    /** Has @p name set to the final name of @p node. It must belong to something that is added to this builder. */
    void nameAfter(NodeId node, aiString &name) { mNameUsers.emplace_back(node, &name); }

    /** Takes a finished mesh, passes it through repairMesh(), gives it normals if need be, and returns its index. */
    unsigned addMesh(std::unique_ptr<aiMesh> mesh);
    /** Shows a mesh at a node. A node may have each mesh once. */
    void attachMesh(NodeId node, unsigned mesh);
    bool hasMeshes(NodeId node) const { return !mNodes[node].meshes.empty(); }
    bool hasSkinnedMesh(NodeId node) const;

    /** The node that carries the meshes of @p node and can be given keys: it, or a child of its own if it has shear. */
    NodeId keyableCarrierOf(NodeId node);

    unsigned addMaterial(MaterialBuilder material);
    unsigned defaultMaterial();
    const std::string &materialName(unsigned material) const { return mMaterialNames[material]; }
    const std::vector<std::unique_ptr<aiMaterial>> &materials() { return mMaterials; }
    const std::vector<std::unique_ptr<aiMesh>> &meshes() { return mMeshes; }

    /** At the end, these two may turn @p node, or move to a child of it. They keep their place and aim in the world. */
    void addCamera(NodeId node, std::unique_ptr<aiCamera> camera);
    void addLight(NodeId node, std::unique_ptr<aiLight> light);
    void addAnimation(std::string name, std::unique_ptr<aiAnimation> animation);

    /** Moves everything into @p scene, which is flagged incomplete if it has no mesh. */
    void finish(aiScene &scene);

private:
    struct Node {
        NodeId parent;
        size_t depth;
        aiMatrix4x4 transform;
        Metadata metadata;
        unsigned childCount = 0;
        bool nameIsPreferred = false;
        std::vector<unsigned> meshes = {};
        std::optional<NodeId> carrier = {};
    };

    void addTangentsForNormalMaps();
    void makeAimsSafeToMirror();
    void settleNames();
    std::unique_ptr<aiNode> buildNodes();

    ImportContext &mContext;
    ImageStore mImages;
    Metadata mMetadata;
    std::vector<Node> mNodes;
    std::vector<std::string> mNodeNames;
    std::vector<std::pair<NodeId, aiString *>> mNameUsers;
    std::vector<std::unique_ptr<aiMesh>> mMeshes;
    std::vector<std::unique_ptr<aiMaterial>> mMaterials;
    std::vector<std::string> mMaterialNames;
    std::optional<unsigned> mDefaultMaterial;
    std::vector<std::unique_ptr<aiCamera>> mCameras;
    std::vector<NodeId> mCameraNodes;
    std::vector<std::unique_ptr<aiLight>> mLights;
    std::vector<NodeId> mLightNodes;
    std::vector<std::unique_ptr<aiAnimation>> mAnimations;
    std::vector<std::string> mAnimationNames;
};

} // namespace Assimp::Legacy
