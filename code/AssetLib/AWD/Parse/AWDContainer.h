// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// The outside of a binary AWD file: its header, its compression and the frames around its blocks.
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Reading/ByteReader.h"

namespace Assimp::Legacy::AWD {

enum class BlockType : uint8_t {
    Geometry = 1,
    Primitive = 11,
    Scene = 21,
    Container = 22,
    MeshInstance = 23,
    Skybox = 31,
    Light = 41,
    Camera = 42,
    Projector = 43,
    LightPicker = 51,
    Material = 81,
    Texture = 82,
    CubeTexture = 83,
    SharedMethod = 91,
    ShadowMethod = 92,
    Skeleton = 101,
    Pose = 102,
    SkeletonClip = 103,
    VertexPose = 111,
    VertexClip = 112,
    AnimationSet = 113,
    UvClip = 121,
    Animator = 122,
    Command = 253,
    Namespace = 254,
    Metadata = 255
};

/** Which numbers are float64. */
struct Precision {
    bool matrices = false;
    bool geometry = false;
    bool properties = false;
};

struct Dialect {
    uint8_t major = 2;
    uint8_t minor = 1;
    ByteOrder order = ByteOrder::Little;
    /** The layout that was in use, under the number 2.0, until April 2012. */
    bool draft = false;

    /** Final 2.0, whose writers set the precision flags whatever they wrote. */
    bool hasUnreliableFlags() const { return major == 2 && minor == 0 && !draft; }
    /** Versions 99 and 100, which are the game DarkOrbit's: 2.1, with a byte after each frame's duration. */
    bool isDarkOrbit() const { return major == 99 || major == 100; }
    bool hasPivots() const { return isDarkOrbit() || (major == 2 && minor >= 1); }
};

struct Block {
    uint32_t id = 0;
    uint8_t space = 0;
    BlockType type = BlockType::Geometry;
    /** What either the file's flags or the block's say. Writers disagree about the flag that chooses between them. */
    Precision precision;
    /** Only one of the two says that geometry is float64. */
    bool geometryIsDisputed = false;
    ByteView body;
};

struct Blocks {
    Dialect dialect;
    std::vector<Block> list;
    /** The bytes that the blocks' bodies lie in. */
    std::vector<Buffer> storage;
};

/** Decompresses a file that starts with "AWD" and splits it into blocks, all of which are known to be whole. */
Blocks unpack(Buffer file, ImportContext &context);

/** Such as `block 14 (geometry "hull")`, even for a body that is cut short. */
std::string describe(const Block &block, const Dialect &dialect);

/** In words; null for a type that the specification does not have. */
const char *nameOf(BlockType type);

} // namespace Assimp::Legacy::AWD
