// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// From a Document to a scene: convert(), and then its parts.
#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::AWD {

/** Builds the scene of a document that link() has been over. */
void convert(const Document &document, SceneBuilder &scene);

// From AWD's conventions to Assimp's. AWD is left-handed, so Z is mirrored, which also reverses every triangle.
inline aiVector3D toScene(const Vector &v) {
    return { ai_real(v.x), ai_real(v.y), ai_real(-v.z) };
}

inline aiMatrix4x4 toScene(const Matrix &m) {
    return Matrix(m.a1, m.a2, -m.a3, m.a4, m.b1, m.b2, -m.b3, m.b4, -m.c1, -m.c2, m.c3, -m.c4, 0, 0, 0, 1);
}

/** AWD's UV origin is the top left of the image. */
inline aiVector3D toSceneUv(double u, double v) {
    return { ai_real(u), ai_real(1 - v), 0 };
}

inline aiColor3D toSceneColour(Colour colour, double level = 1) {
    const auto channel = [&](unsigned shift) { return static_cast<float>(level * ((colour >> shift) & 0xFFU) / 255); };
    return { channel(16), channel(8), channel(0) };
}

/** The key of each attribute: its name, with "@" and its namespace if another namespace has used the name first. */
std::vector<std::string> keysOf(const Attributes &attributes, const Document &document);

void addAttributes(
        const Attributes &attributes, const Document &document, Metadata &metadata, const std::string &prefix = "");

/** The names of the listed items with ';' between them, as many as an aiString holds. */
template <typename Item>
std::string joinNames(const std::vector<Item> &items, const std::vector<size_t> &indices) {
    std::string text;
    for (size_t i = 0; i < indices.size() && i < sizeof(aiString::data) && text.size() < sizeof(aiString::data); ++i) {
        if (indices[i] != kNone) {
            text += (text.empty() ? "" : ";") + items[indices[i]].name;
        }
    }
    return text;
}

/** What the file says of itself, and of the blocks that have no place in an aiScene. */
void addSceneMetadata(const Document &document, Metadata &metadata);

// The names of Away3D's shading methods and of their parameters.
/** The methods that Assimp has a counterpart for. */
enum MethodType : uint16_t {
    kEnvMapAmbient = 1,
    kLightMapDiffuse = 54,
    kCelDiffuse = 55,
    kPhongSpecular = 102,
    kCelSpecular = 103,
    kFresnelSpecular = 104,
    kHeightMapNormal = 151,
    kSimpleWaterNormal = 152,
    kEnvMap = 403,
    kLightMap = 404,
    kAlphaMask = 407,
    kRefractionEnvMap = 408,
    kFresnelEnvMap = 410
};

/** Such as "rimLight", or "method777" for a type that the specification does not have. */
std::string methodName(uint16_t type);

/** Such as "strength", or the key's number. */
std::string parameterName(uint16_t type, uint16_t key);

/** Puts each texture into the scene when it is first asked for. */
class Textures {
public:
    Textures(const Document &document, SceneBuilder &scene);

    /** What a material stores for the texture: no path for kNone, one, or six for a cube. */
    const std::vector<std::string> &pathsOf(size_t texture);

    /** Sets @p key to the texture's path, or for a cube `key.posX` and so on to those of its faces. */
    template <typename Set>
    void forEachPath(size_t texture, const std::string &key, const Set &set) {
        constexpr std::array kFaceNames = { ".posX", ".negX", ".posY", ".negY", ".posZ", ".negZ" };
        const std::vector<std::string> &paths = pathsOf(texture);
        for (size_t i = 0; i < paths.size(); ++i) {
            set(paths.size() == 1 ? key : key + kFaceNames[i], paths[i]);
        }
    }

    /** Keeps the textures that nothing has asked for, and lists them in the scene's metadata. */
    void addUnused();

private:
    const Document &mDocument;
    SceneBuilder &mScene;
    std::map<size_t, std::vector<std::string>> mPaths;
};

/** Adds every material, used or not. They must be the scene's first, so that they keep their indices. */
void addMaterials(const Document &document, Textures &textures, SceneBuilder &scene);

/** Gives the node of an object its metadata, and the scene its light or camera. */
void describeObject(
        const Document &document, const Object &object, NodeId node, Textures &textures, SceneBuilder &scene);

/** One copy of a skeleton, as nodes. */
struct Rig {
    size_t skeleton;
    /** The node that the root joints hang from. */
    NodeId holder;
    std::vector<NodeId> joints;
    std::optional<NodeId> restNode;
};

/**
 * A skeleton moves a mesh within its instance's space, so its joints hang from a node in the same place. Instances in
 * different places get a copy each; those in one place, such as the parts of a character, share one.
 */
class Rigs {
public:
    Rigs(const Document &document, const std::vector<NodeId> &objectNodes, SceneBuilder &scene);

    /** Null unless the object is a skinned mesh instance. */
    Rig *rigOf(size_t object) { return mRigOfObject[object] != kNone ? &mRigs[mRigOfObject[object]] : nullptr; }

    SkinJoint jointOf(const Rig &rig, size_t joint) const;
    /** A joint that never moves, for vertices without a weight. */
    SkinJoint restJointOf(Rig &rig);

    /** Every skeleton has at least one. */
    std::vector<const Rig *> rigsOf(size_t skeleton) const;

private:
    size_t addRig(size_t skeleton, NodeId holder);
    void addJointNodes(Rig &rig);

    const Document &mDocument;
    SceneBuilder &mScene;
    std::vector<Rig> mRigs;
    std::vector<size_t> mRigOfObject;
    std::vector<std::vector<size_t>> mRigsOfSkeleton;
};

/** The transform of a joint relative to its parent in the bind pose. */
Matrix restTransform(const Skeleton &skeleton, size_t joint);

/** Gives the node of every mesh instance its meshes, with their bones and morph targets. */
void addMeshes(const Document &document, const std::vector<NodeId> &objectNodes, Rigs &rigs, SceneBuilder &scene);

/** Adds one animation for each clip, with a tick a millisecond. */
void addAnimations(
        const Document &document, const std::vector<NodeId> &objectNodes, const Rigs &rigs, SceneBuilder &scene);

} // namespace Assimp::Legacy::AWD
