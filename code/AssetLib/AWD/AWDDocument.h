// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// What an AWD file says, in its own left-handed coordinates. An index refers to the Document's list of that kind.
#include "AssetLib/AWD/Document/AWDValues.h"
#include "AssetLib/AWD/Maths/AWDPrimitives.h"

#include <map>

namespace Assimp::Legacy::AWD {

using Matrix = aiMatrix4x4t<double>;
using Vector = aiVector3t<double>;
/** 0xAARRGGBB. */
using Colour = uint32_t;

inline constexpr size_t kNone = SIZE_MAX;
inline constexpr Colour kWhite = 0xFFFFFF;

struct Attribute {
    uint8_t space;
    std::string name;
    MetadataValue value;
};
using Attributes = std::vector<Attribute>;

struct SubGeometry {
    size_t vertexCount() const { return positions.size() / 3; }
    size_t triangleCount() const { return indices.size() / 3; }

    Reals positions, normals, tangents, weights;
    std::vector<Reals> uvSets;
    Indices indices, joints;
    double uScale = 1;
    double vScale = 1;
};

struct Geometry {
    std::string name;
    std::vector<SubGeometry> parts;
    /** If set, there is one part, which holds only the UV scale. */
    std::optional<Primitive> primitive;
    /** One more than the highest joint index that has a weight. */
    size_t jointsNeeded = 0;
    /** Its place in the file, for finding the nearest skeleton. */
    size_t position = 0;
    /** The vertex clips that can drive it; set by link(). */
    std::vector<size_t> clips;
};

struct Container {
    bool isScene = false;
};

struct MeshInstance {
    size_t geometry = kNone;
    /** One for each part, the last standing for any further parts. */
    std::vector<size_t> materials;
    std::optional<bool> castsShadows;
    /** The rest is set by link(). */
    size_t animator = kNone;
    size_t skeleton = kNone;
    /** Its joint indices are the IDs of joints, and not their places. */
    bool namesJointsById = false;
    bool unused = false;
};

struct Skybox {
    size_t texture = kNone;
};

/** A directional light shines along the Z axis of its object. */
struct Light {
    bool directional = false;
    Colour colour = kWhite;
    Colour ambientColour = kWhite;
    double diffuse = 1;
    double specular = 1;
    double ambient = 0;
    double radius = 90000;
    double falloff = 100000;
    std::optional<uint32_t> shadowMapper, depthMapSize, cascades;
    std::optional<double> coverageRatio;
};

struct Camera {
    struct ViewBox {
        double minX, maxX, minY, maxY;
    };
    bool active = false;
    double verticalFov = 60;
    std::optional<ViewBox> orthographic;
    double nearPlane = 20;
    double farPlane = 3000;
};

struct Projector {
    size_t texture = kNone;
    double aspect = 1;
    double verticalFov = 60;
};

/** Anything that has a place in the scene graph. */
struct Object {
    std::string name;
    size_t parent = kNone;
    /** As first read, so that too deep a hierarchy is refused without reading all of it. */
    size_t depth = 1;
    /** With the pivot's effect included. */
    Matrix matrix;
    Vector pivot;
    std::optional<bool> visible;
    Attributes attributes;
    std::variant<Container, MeshInstance, Skybox, Light, Camera, Projector> content;
};

/** Null unless @p object, const or not, is a mesh instance that has a geometry. */
template <typename AnyObject>
auto *instanceWithGeometry(AnyObject &object) {
    auto *instance = std::get_if<MeshInstance>(&object.content);
    return instance != nullptr && instance->geometry != kNone ? instance : nullptr;
}

struct LightPicker {
    std::string name;
    std::vector<size_t> lights;
};

struct Texture {
    std::string name;
    bool embedded = false;
    /** Image files or their paths: one, or the six faces of a cube in the order +X, -X, +Y, -Y, +Z, -Z. */
    std::vector<ByteView> images;
};

struct TextureLink {
    size_t texture;
};
struct ColourValue {
    Colour colour;
};
/** A parameter that names an object or another method holds that name. */
using Parameter = std::variant<int32_t, std::vector<float>, ColourValue, std::string, TextureLink>;

struct Method {
    uint16_t type = 0;
    std::map<uint16_t, Parameter> parameters;
    /** Of a shadow method. */
    size_t light = kNone;
    size_t baseMethod = kNone;
};

struct Material {
    std::string name;
    bool textured = false;
    Colour colour = 0xCCCCCC;
    Colour ambientColour = kWhite;
    Colour specularColour = kWhite;
    size_t diffuseTexture = kNone;
    size_t normalTexture = kNone;
    size_t ambientTexture = kNone;
    size_t specularTexture = kNone;
    size_t lightPicker = kNone;
    double alpha = 1;
    double gloss = 50;
    bool bothSides = false;
    std::optional<bool> multiPass, smooth, mipmap, premultiplied, alphaBlending, repeat;
    std::optional<double> alphaThreshold, diffuseLevel, ambientLevel, specularLevel;
    std::optional<uint32_t> blendMode;
    std::vector<size_t> methods;
    Attributes attributes;
};

struct Joint {
    std::string name;
    size_t parent = kNone;
    Matrix inverseBind;
    Attributes attributes;
};

struct Skeleton {
    std::string name;
    std::vector<Joint> joints;
    /** The joints' indices, parents first. */
    std::vector<size_t> order;
    /** Empty unless its joints are linked by ID. */
    std::map<uint32_t, size_t> jointOfId;
    size_t position = 0;
};

struct Pose {
    std::string name;
    /** Matrices for toMatrix(), relative to the parent joint; empty where the pose leaves a joint at rest. */
    std::vector<Reals> joints;
};

struct SkeletonFrames {
    std::vector<size_t> poses;
    /** The skeletons that the clip can drive; set by link(). */
    std::vector<size_t> skeletons;
};

/** One part's vertices in one frame: those listed in `indices` if it is `indexed`, else a run from `firstVertex`. */
struct VertexChange {
    size_t count() const { return positions.size() / 3; }

    Reals positions, normals, uvs;
    Indices indices;
    size_t firstVertex = 0;
    bool indexed = false;
    bool whole = false;
};

struct VertexFrames {
    size_t geometry = kNone;
    size_t partCount = 0;
    /** Frame after frame, each with partCount entries. */
    std::vector<VertexChange> changes;
    bool absolute = true;
    bool loop = true;
    bool stitch = false;
    bool useTranslation = false;
};

struct UvFrames {
    /** a, b, c, d, tx, ty: u' = a u + c v + tx, and v' = b u + d v + ty. */
    std::vector<std::array<float, 6>> matrices;
};

struct Clip {
    std::string name;
    /** Milliseconds from each frame to the next. */
    std::vector<uint16_t> durations;
    std::variant<SkeletonFrames, VertexFrames, UvFrames> frames;
};

struct AnimationSet {
    std::string name;
    std::vector<size_t> clips;
};

struct Animator {
    std::string name;
    size_t skeleton = kNone;
    size_t set = kNone;
    std::vector<size_t> targets;
    size_t activeClip = 0;
    bool autoplay = false;
};

/** The user attributes of a block that does not become a node or a material. */
struct LooseAttributes {
    std::string owner;
    Attributes attributes;
};

struct Document {
    /** Keeps @p values for as long as the document lives, and returns a view of them. */
    template <typename T>
    ByteView keep(const std::vector<T> &values) {
        const ByteView bytes = viewOf(values);
        Buffer &copy = storage.emplace_back(bytes.size());
        std::copy(bytes.begin(), bytes.end(), copy.data());
        return copy.view();
    }

    /** The bytes that every view refers to. */
    std::vector<Buffer> storage;

    std::string version, encoder, encoderVersion, generator, generatorVersion;
    std::optional<uint32_t> timestamp;
    std::map<uint8_t, std::string> namespaces;
    std::vector<LooseAttributes> looseAttributes;

    std::vector<Geometry> geometries;
    std::vector<Object> objects;
    std::vector<LightPicker> lightPickers;
    std::vector<Texture> textures;
    std::vector<Method> methods;
    std::vector<Material> materials;
    std::vector<Skeleton> skeletons;
    std::vector<Pose> poses;
    std::vector<Clip> clips;
    std::vector<AnimationSet> sets;
    std::vector<Animator> animators;
};

/** From the columns X, Y, Z and translation, of three numbers each or of four. */
inline Matrix toMatrix(const Reals &stored) {
    return stored.visit([rows = stored.size() / 4](const auto &n) {
        const size_t y = rows;
        const size_t z = 2 * rows;
        const size_t t = 3 * rows;
        return Matrix(n[0], n[y], n[z], n[t], n[1], n[y + 1], n[z + 1], n[t + 1], n[2], n[y + 2], n[z + 2], n[t + 2], 0,
                0, 0, 1);
    });
}

} // namespace Assimp::Legacy::AWD
