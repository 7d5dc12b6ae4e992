// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "SceneParts.h"

#include <assimp/scene.h>

#include <cmath>
#include <functional>
#include <map>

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
    /**
     * Shows a mesh at a node, before that gets any channel. A node may have each mesh once, and either all of its
     * meshes have bones or none. A skinned mesh has only one node, and joints below that move to its skeleton node.
     */
    void attachMesh(NodeId node, unsigned mesh);
    bool hasMeshes(NodeId node) const { return !mNodes[node].meshes.empty(); }
    bool hasSkinnedMesh(NodeId node) const;

    /** The node that carries the meshes of @p node and can be given keys: it, or a child of its own if it has shear. */
    NodeId keyableCarrierOf(NodeId node);

    /** A bone for a mesh of this scene, whose weights are still to be set. */
    std::unique_ptr<aiBone> newBone(NodeId joint, const aiMatrix4x4 &offset, size_t weightCount);

    /** Makes, once, the sibling of @p node that holds joints in its stead, with the same transform and channels. */
    NodeId addSkeletonBeside(NodeId node);
    std::optional<NodeId> skeletonBeside(NodeId node) const { return mNodes[node].skeleton; }

    unsigned addMaterial(MaterialBuilder material);
    unsigned defaultMaterial();
    const std::string &materialName(unsigned material) const { return mMaterialNames[material]; }
    const std::vector<std::unique_ptr<aiMaterial>> &materials() { return mMaterials; }
    const std::vector<std::unique_ptr<aiMesh>> &meshes() { return mMeshes; }

    /** At the end, these two may turn @p node, or move to a child of it. They keep their place and aim in the world. */
    void addCamera(NodeId node, std::unique_ptr<aiCamera> camera);
    void addLight(NodeId node, std::unique_ptr<aiLight> light);
    void addAnimation(std::string name, std::unique_ptr<aiAnimation> animation);
    const std::vector<std::unique_ptr<aiAnimation>> &animations() { return mAnimations; }

    /** Moves everything into @p scene, which is flagged incomplete if it has no mesh. */
    void finish(aiScene &scene);

private:
    using OffsetOfJoint = std::map<NodeId, aiMatrix4x4>;

    struct Node {
        NodeId parent;
        size_t depth;
        aiMatrix4x4 transform;
        Metadata metadata;
        unsigned childCount = 0;
        bool nameIsPreferred = false;
        bool isSkeleton = false;
        bool isBelowSkeleton = false;
        /** One of those that follow it. */
        const aiBone *bone = nullptr;
        std::vector<unsigned> meshes = {};
        std::optional<NodeId> carrier = {};
        std::optional<NodeId> skeleton = {};
    };

    void moveMeshesToChild(NodeId node);
    void separateFromJoints(NodeId node, const aiMesh &mesh);
    OffsetOfJoint jointsOf(const std::vector<unsigned> &meshes) const;
    void completeBoneLists();
    void setBones(aiMesh &mesh, const OffsetOfJoint &offsets);
    void addTangentsForNormalMaps();
    std::vector<bool> findNamedNodes() const;
    void makeAimsSafeToMirror(std::vector<bool> isNamed);
    void settleNodeNames(const std::vector<bool> &isDriven);
    void settleOtherNames(const std::vector<bool> &isDriven);
    std::unique_ptr<aiNode> buildNodes();

    ImportContext &mContext;
    ImageStore mImages;
    Metadata mMetadata;
    std::vector<Node> mNodes;
    std::vector<std::string> mNodeNames;
    std::vector<std::pair<NodeId, aiString *>> mNameUsers;
    std::unordered_map<const aiBone *, NodeId> mJointOfBone;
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

/** A node that vertices follow, with the matrix from the mesh's space to the node's at the time of binding. */
struct SkinJoint {
    NodeId node;
    aiMatrix4x4 offset;
};

/** Turns influences, given vertex by vertex, into aiBones whose weights sum to 1. */
class SkinBuilder {
public:
    explicit SkinBuilder(SceneBuilder &scene) : mScene(scene) {}

    /** Adds an influence to the current vertex. Weights of one joint add up, and those not above 0 are dropped. */
    void add(uint32_t joint, float weight) {
        if (weight > 0 && std::isfinite(weight)) {
            mInfluences.push_back({ joint, mVertex, weight });
        } else if (weight != 0) {
            ++mInvalidWeights;
        }
    }

    /** Moves on to the next vertex. */
    void endVertex();

    /**
     * Gives @p mesh a bone for each joint that has a weight; @p jointAt describes those, and must give each its own
     * node. Vertices without influence follow @p restJoint, which is asked for only if there are any: skinning would
     * otherwise pull them to the origin.
     */
    void applyTo(aiMesh &mesh, const std::function<SkinJoint(uint32_t)> &jointAt,
            const std::function<SkinJoint()> &restJoint);

private:
    struct Influence {
        uint32_t joint;
        unsigned vertex;
        float weight;
    };

    void mergeRepeatedJoints();

    SceneBuilder &mScene;
    std::vector<Influence> mInfluences;
    std::vector<unsigned> mUnbound;
    size_t mVertexStart = 0;
    unsigned mVertex = 0;
    size_t mInvalidWeights = 0;
    size_t mUnevenSums = 0;
};

/** The keys of one node, in rising order of time. A list left empty holds the node's own transform. */
struct NodeKeys {
    std::vector<aiVectorKey> positions;
    std::vector<aiQuatKey> rotations;
    std::vector<aiVectorKey> scalings;
};

/** Adds a key of each kind, which together give @p transform but for its shear. */
void addKey(NodeKeys &keys, double time, const aiMatrix4x4 &transform);

/** The morph targets in effect at one time, as indices into aiMesh::mAnimMeshes with their weights. */
struct MorphKey {
    double time;
    std::vector<std::pair<unsigned, double>> weights;
};

/** Collects the channels of one aiAnimation. Times are in ticks. */
class AnimationBuilder {
public:
    AnimationBuilder(SceneBuilder &scene, std::string name, double ticksPerSecond);

    /** Rotations are normalised, and each takes the sign that lies nearer to the one before. */
    aiNodeAnim &addNodeChannel(NodeId node, NodeKeys keys);

    /** Drives the morph targets of every mesh at @p node, which must have them all, and gets no other channel. */
    void addMorphChannel(NodeId node, const std::vector<MorphKey> &keys);

    /**
     * Adds the animation to the scene, unless it has no channel. It lasts until its last key, or for @p duration if
     * that is longer. One with only morph channels gets a still node channel too, which Assimp's exporters need.
     */
    void finish(double duration = 0);

private:
    aiNodeAnim &storeChannel(NodeId node, const NodeKeys &keys);
    template <typename Key>
    void storeKeys(const std::vector<Key> &keys, Key *&array, unsigned &count);
    void noteTime(double time);

    SceneBuilder &mScene;
    std::string mName;
    double mTicksPerSecond;
    double mLastTime = 0;
    std::vector<std::unique_ptr<aiNodeAnim>> mNodeChannels;
    std::vector<std::unique_ptr<aiMeshMorphAnim>> mMorphChannels;
};

} // namespace Assimp::Legacy
