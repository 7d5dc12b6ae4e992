// SPDX-License-Identifier: BSD-3-Clause
#pragma once

// The inside of the binary parser.
#include "AssetLib/AWD/AWDDocument.h"

#include <set>
#include <unordered_map>

namespace Assimp::Legacy::AWD {

// The outside of a binary AWD file: its header, its compression and the frames around its blocks.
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

/** Decompresses LZMA in either framing: the .lzma header that real files have, or the one that is specified. */
Buffer decompressLzma(ByteView framed, Budget &budget);

/** One way in which a block may be written. Nothing marks most of this, but only the right one fills the block. */
struct Layout {
    /** Its matrices, or in a geometry block its streams, are float64. */
    bool wide = false;
    size_t matrixNumbers = 12;
    /** The block's own fields are those of the specification, where real files have others. */
    bool asSpecified = false;
    /** A command may lack one. */
    bool hasSceneHeader = true;
    /** A byte follows each frame's duration. */
    bool hasFrameByte = false;
};

/** The layouts that @p block may have, the likeliest first. There is at least one. */
std::vector<Layout> layoutsOf(const Block &block, const Dialect &dialect);

/** The Document's list that a block went into. */
enum class Kind { Skipped, Geometry, Object, LightPicker, Texture, Method, Material, Skeleton, Pose, Clip, Set, Other };

/** What a block's address stands for. */
struct Entry {
    Kind kind = Kind::Other;
    size_t index = kNone;
};

/** What the blocks read so far have built up. */
struct ParseState {
    ParseState(const Dialect &fileDialect, Budget &importBudget, Warnings &importWarnings) :
            dialect(fileDialect), budget(importBudget), warnings(importWarnings) {}

    const Dialect dialect;
    Budget &budget;
    Warnings &warnings;
    Document document;
    std::unordered_map<uint32_t, Entry> entries;
    /** The children of the first objects, as far as a command has needed them. */
    std::vector<std::set<size_t>> children;
};

/** Whether a layout counts as wrong if it leaves bytes over. */
enum class Fit { Exact, Loose };

/**
 * Reads the field types that blocks are made of, in one layout. As that may prove wrong, a block changes the document
 * only after checkFit(), and what it has to report waits for commit().
 */
class BlockReader : public ByteReader {
public:
    BlockReader(const Block &source, const Layout &blockLayout, Fit fit, ParseState &parseState) :
            ByteReader(source.body, parseState.dialect.order), block(source), layout(blockLayout), state(parseState),
            mFit(fit) {}

    /** The first name is the block's own. */
    std::string readName();
    Reals readReals(uint64_t count, bool wide);
    Reals readStoredMatrix();
    /** A matrix that is not finite is replaced by the identity. */
    Matrix readMatrix();
    Properties readProperties();
    /** What follows the type in the typed list of a lens, an animator or a command. */
    Properties readTypedProperties(const char *kind);
    uint16_t readDuration();
    /** A block may end before its last list. */
    Attributes readAttributes();
    /** Reads the attributes of something that has no better place for them than the scene's metadata. */
    void readLooseAttributes(const char *kind, std::string_view ownerName);

    /** What @p address stands for; Kind::Skipped for 0 and for a block of unknown type. Fails if there is none. */
    Entry lookUp(uint32_t address, const char *role);
    /** The index of a block of this @p kind, or kNone. Fails if it is of another. */
    size_t resolve(uint32_t address, Kind kind, const char *role);
    size_t readAddress(Kind kind, const char *role) { return resolve(read<uint32_t>(), kind, role); }
    /** A count, then that many addresses. */
    std::vector<size_t> readAddresses(Kind kind, const char *role);
    /** The geometry at @p address, or that of the mesh instance there. */
    size_t resolveGeometry(uint32_t address);

    void warn(const std::string &text, size_t count = 1) { mWarnings[text] += count; }
    /** Warns of properties other than the @p known ones. */
    void warnOfOthers(const Properties &properties, std::initializer_list<uint16_t> known);

    void checkFit();
    /** Whether checkFit() has passed, so that a later failure is not the layout's. */
    bool fits() const { return mFits; }
    /** Adds @p item, which has been read to its end, to one of the document's lists. */
    template <typename T>
    Entry add(Kind kind, std::vector<T> &list, T item) {
        checkFit();
        list.push_back(std::move(item));
        return { kind, list.size() - 1 };
    }
    /** Passes on the warnings, under the block's name, and the loose attributes. */
    void commit();

    const Block &block;
    const Layout layout;
    ParseState &state;

private:
    const Fit mFit;
    bool mFits = false;
    std::optional<std::string> mName;
    std::map<std::string, size_t> mWarnings;
    std::vector<LooseAttributes> mLooseAttributes;
};

bool isFinite(const Matrix &matrix);

// One function for each type of block. It adds the block to the document, and says where.
// AWDGeometryParser.cpp
Entry readGeometry(BlockReader &in);
Entry readPrimitive(BlockReader &in);

// AWDNodeParser.cpp
Entry readContainer(BlockReader &in);
Entry readMeshInstance(BlockReader &in);
Entry readSkybox(BlockReader &in);
Entry readLight(BlockReader &in);
Entry readCamera(BlockReader &in);
Entry readProjector(BlockReader &in);
Entry readLightPicker(BlockReader &in);
/** The parent, matrix and name that scene objects start with. */
Object readSceneHeader(BlockReader &in);
/** Applies the pivot and visibility that most scene objects have among their properties. */
void applyContainerProperties(Object &object, const Properties &properties, const Dialect &dialect);

// AWDCommandParser.cpp
Entry readCommand(BlockReader &in);

// AWDMaterialParser.cpp
Entry readMaterial(BlockReader &in);
Entry readTexture(BlockReader &in);
Entry readSharedMethod(BlockReader &in);

// AWDAnimationParser.cpp
Entry readSkeleton(BlockReader &in);
Entry readPose(BlockReader &in);
Entry readSkeletonClip(BlockReader &in);
Entry readUvClip(BlockReader &in);
Entry readAnimationSet(BlockReader &in);
Entry readAnimator(BlockReader &in);

// AWDVertexClipParser.cpp
Entry readVertexClip(BlockReader &in);

} // namespace Assimp::Legacy::AWD
