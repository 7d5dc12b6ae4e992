// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/O3D/Document/O3DBuffers.h"
#include "AssetLib/O3D/Maths/O3DGraph.h"

#include <assimp/types.h>

#include <optional>
#include <variant>

// A scene as plain data. Objects refer to each other by index, and every index has been checked.
namespace Assimp::Legacy::O3D {

/** In place of an index. */
inline constexpr size_t kNone = SIZE_MAX;

enum class Semantic : uint32_t { Unknown, Position, Normal, Tangent, Binormal, Colour, TexCoord };

struct VertexStream {
    Semantic semantic;
    uint32_t set;
    Field field;
};

struct StreamBank {
    /** In order of semantic and set. Those of a skinned bank are the ones before skinning. */
    std::vector<VertexStream> streams;
    /** The length of the shortest stream. */
    size_t vertexCount = 0;
    size_t skinEval = kNone;

    size_t count(Semantic semantic) const {
        return static_cast<size_t>(std::count_if(
                streams.begin(), streams.end(), [&](const VertexStream &each) { return each.semantic == semantic; }));
    }
};

enum class PrimitiveType : uint32_t { Points = 1, Lines, LineStrip, Triangles, TriangleStrip, TriangleFan };

struct Primitive {
    std::string name;
    PrimitiveType type = PrimitiveType::Triangles;
    /** If this is 0, there need be no bank. Otherwise the bank has positions. */
    size_t faceCount = 0;
    size_t bank = kNone;
    size_t material = kNone;
    /** Without indices, the vertices are used in order. */
    bool indexed = false;
    PackedArray<uint32_t> indices;
    size_t firstIndex = 0;

    uint64_t indexCount() const {
        switch (type) {
        case PrimitiveType::Points: return faceCount;
        case PrimitiveType::Lines: return uint64_t(faceCount) * 2;
        case PrimitiveType::LineStrip: return uint64_t(faceCount) + 1;
        case PrimitiveType::Triangles: return uint64_t(faceCount) * 3;
        default: return uint64_t(faceCount) + 2;
        }
    }
};

struct Shape {
    std::vector<size_t> primitives;
};

struct Skin {
    SkinWeights weights;
    /** At least one for each joint in use. */
    std::vector<aiMatrix4x4> inverseBinds;
};

struct SkinEval {
    size_t skin;
    /** Of Document::skeletons. It covers the joints in use. */
    size_t skeleton;
    /** The transform that the result is relative to, or kNone for the world. */
    size_t base;
};

/** A 2D texture or DDS cube has one URI, a cube of separate images six, and a blank texture none. */
struct Texture {
    bool isCube = false;
    std::vector<std::string> uris;
};

inline constexpr std::array kCubeFaces = { "posx", "negx", "posy", "negy", "posz", "negz" };

enum class AddressMode : uint32_t { Wrap, Mirror, Clamp, Border };

struct Sampler {
    size_t texture = kNone;
    AddressMode addressU = AddressMode::Wrap;
    AddressMode addressV = AddressMode::Wrap;
    int minFilter = 2;
    int magFilter = 2;
    int mipFilter = 2;
    int maxAnisotropy = 1;
    aiColor4D borderColour;
};

/** A param that is not built into its object's class. Its name is without "o3d.". */
struct Setting {
    std::string name;
    std::variant<bool, std::string, std::vector<float>> value;
};
using Settings = std::vector<Setting>;

/** Null unless there is such a setting, of that type. */
template <typename T>
const T *findSetting(const Settings &settings, std::string_view name) {
    const auto found = std::find_if(settings.begin(), settings.end(), [&](const Setting &s) { return s.name == name; });
    return found == settings.end() ? nullptr : std::get_if<T>(&found->value);
}

inline float numberSetting(const Settings &settings, std::string_view name, float fallback) {
    const auto *numbers = findSetting<std::vector<float>>(settings, name);
    return numbers != nullptr && numbers->size() == 1 ? numbers->front() : fallback;
}

struct TextureParam {
    std::string name;
    Sampler sampler;
};

struct Material {
    std::string name;
    Settings settings;
    /** Those that go through a sampler come first. */
    std::vector<TextureParam> textures;
    std::string shaderUri;
    size_t state = kNone;
};

struct Transform {
    std::string name;
    size_t parent = kNone;
    aiMatrix4x4 matrix;
    /** The operation of the graph that gives the matrix instead. */
    size_t operation = kNone;
    bool visible = true;
    std::vector<size_t> shapes;
    Settings settings;
};

struct Document {
    /** Adds a transform that the file does not have, below one that is already in transformOrder. */
    size_t addTransform(std::string name, size_t parent) {
        Transform &transform = transforms.emplace_back();
        transform.name = std::move(name);
        transform.parent = parent;
        return transformOrder.emplace_back(transforms.size() - 1);
    }

    /** 0 if the file gives none. */
    uint32_t version = 0;
    std::vector<Transform> transforms;
    /** Each transform after its parent. */
    std::vector<size_t> transformOrder;
    std::vector<Shape> shapes;
    std::vector<Primitive> primitives;
    std::vector<StreamBank> banks;
    std::vector<Skin> skins;
    std::vector<SkinEval> skinEvals;
    /** The transform of each joint. None is in one skeleton twice. */
    std::vector<std::vector<size_t>> skeletons;
    std::vector<Material> materials;
    std::vector<Settings> states;
    std::vector<Texture> textures;
    Graph graph;
    /** Whether the files that textures name are members of an archive, rather than in the model's folder. */
    bool isArchive = false;
    /** The content of such a file. One file always gives the same view. */
    std::function<std::optional<ByteView>(std::string_view uri)> findImage;
    /** What fields are views of, where the Package does not hold it. */
    std::vector<Buffer> storage;
};

} // namespace Assimp::Legacy::O3D
