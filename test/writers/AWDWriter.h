// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ByteWriter.h"

#include <array>
#include <optional>

namespace Assimp::Legacy::Testing::Awd {

using Address = uint32_t;
using Numbers = std::vector<double>;
/** The X, Y and Z axes, then the translation. */
using Transform = std::array<double, 12>;

inline constexpr Transform kIdentity = { 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0 };
Transform translated(double x, double y, double z);
/** Takes +X towards -Z, as the rotation matrix does in either handedness. */
Transform turnedAboutY(double degrees, double x = 0, double y = 0, double z = 0);

enum class Packing { None, Zlib, Lzma, LzmaAsSpecified, LzmaOfUnknownSize };
Bytes packed(const Bytes &bytes, Packing packing);

struct Format {
    uint8_t major = 2;
    uint8_t minor = 1;
    uint16_t flags = 0;
    Packing filePacking = Packing::None;
    Packing blockPacking = Packing::None;
    /** Writes float64, whatever the flags say. */
    bool wide = false;
    uint8_t blockFlags = 0;
    bool bigEndian = false;
    bool draft = false;
    /** Value lengths in lists are 16 bits; a draft's always are. */
    bool shortLengths = false;
    /** A sub-geometry's length counts its properties, as AwayBuilder has it. */
    bool lengthCountsProperties = false;
    /** Follows the specification wherever real files do not, except in the order of a colour's bytes. */
    bool specified = false;
    /** A byte follows each frame's duration. */
    bool frameByte = false;
};

Format draftFormat();
/** With each block stating its precision, and the file's flags stating the opposite. */
Format specifiedFormat(bool wide);
/** Version 99.1 or 100.1. */
Format darkOrbitFormat(uint8_t major);

struct Property {
    uint16_t key;
    Bytes value;
};
using Properties = std::vector<Property>;

struct Attribute {
    std::string name;
    uint8_t type;
    Bytes value;
    uint8_t space = 0;
};
using Attributes = std::vector<Attribute>;

struct Stream {
    uint8_t kind;
    uint8_t contentType;
    Bytes data;
};

struct Part {
    Numbers positions;
    std::vector<uint32_t> indices;
    Numbers uvs = {};
    Numbers normals = {};
    std::vector<uint16_t> joints = {};
    Numbers weights = {};
    std::vector<Stream> otherStreams = {};
    Properties properties = {};
    bool wideIndices = false;
};

/** (0,0,0), (0,1,0), (1,0,0): clockwise seen from -Z, which its normals face. */
Part triangle();

struct Place {
    std::string name;
    Transform transform = kIdentity;
    Address parent = 0;
    Properties properties = {};
    Attributes attributes = {};
};

struct Method {
    uint16_t type;
    Properties properties = {};
};

struct Joint {
    std::string name;
    /** The parent's place in the list, counting from 1. */
    uint32_t parent = 0;
    Transform inverseBind = kIdentity;
    Attributes attributes = {};
    /** By default its place: from 0 as specified, and otherwise from 1. */
    std::optional<uint32_t> id = {};
};

struct VertexFrame {
    uint16_t duration;
    /** What follows the length, for each part. */
    std::vector<Bytes> parts;
    int style = -1;
};

/** Writes AWD 2, a block for each call. Each returns the block's address. */
class Writer {
public:
    explicit Writer(const Format &format = {}) : mFormat(format), mBlocks(format.bigEndian) {}

    Address block(uint8_t type, const ByteWriter &body, uint8_t space = 0);
    Address geometry(const std::string &name, const std::vector<Part> &parts, const Properties &properties = {},
            const Attributes &attributes = {});
    Address primitive(const std::string &name, uint8_t type, const Properties &properties = {});
    Address container(const Place &place, uint8_t type = 22);
    Address instance(const Place &place, Address geometry, const std::vector<Address> &materials = {});
    Address light(const Place &place, uint8_t type);
    Address camera(const Place &place, const Method &lens);
    Address projector(const Place &place, Address texture, float aspect, float fov);
    Address skybox(const std::string &name, Address cubeTexture);
    Address lightPicker(const std::string &name, const std::vector<Address> &lights);
    Address command(const Place &place, const std::vector<Method> &commands, bool withPlace = true, bool flag = true);
    Address texture(const std::string &name, const Bytes &content, bool embedded = true);
    Address cubeTexture(const std::string &name, const std::vector<Bytes> &faces, bool embedded = true);
    Address material(const std::string &name, uint8_t type, const Properties &properties = {},
            const std::vector<Method> &methods = {}, const Attributes &attributes = {});
    /** A shadow method if it has a light. */
    Address sharedMethod(const Method &method, Address light = 0);
    Address skeleton(const std::string &name, const std::vector<Joint> &joints);
    /** A transform of all zeros leaves its joint out. */
    Address pose(const std::vector<Transform> &joints, const std::string &name = "");
    Address skeletonClip(const std::string &name, const std::vector<std::pair<Address, uint16_t>> &frames);
    Address vertexClip(const std::string &name, Address target, const std::vector<VertexFrame> &frames,
            const Properties &properties = {}, const std::vector<uint16_t> &streams = { 1 }, uint8_t type = 112);
    Address uvClip(const std::string &name, const std::vector<std::array<float, 6>> &frames, uint16_t duration);
    Address animationSet(const std::string &name, const std::vector<Address> &clips);
    /** A vertex animator if it has no skeleton. */
    Address animator(const std::string &name, Address skeleton, Address set, const std::vector<Address> &targets,
            bool withCount = true);
    Address metadata(const std::string &generator, const std::string &version);
    Address declareNamespace(uint8_t handle, const std::string &uri);

    Bytes file() const;

    ByteWriter fields() const { return ByteWriter(mFormat.bigEndian); }
    ByteWriter named(const std::string &name) const { return fields().sized<uint16_t>(name); }
    Bytes reals(const Numbers &values) const;
    Bytes list(const Properties &properties) const;
    Bytes attributeList(const Attributes &attributes) const;

    Property real(uint16_t key, double value) const { return { key, reals({ value }) }; }
    Property u8(uint16_t key, unsigned value) const { return { key, fields().put<uint8_t>(value).bytes() }; }
    Property u16(uint16_t key, unsigned value) const { return { key, fields().put<uint16_t>(value).bytes() }; }
    Property u32(uint16_t key, uint32_t value) const { return { key, fields().put<uint32_t>(value).bytes() }; }

private:
    Bytes matrix(const Transform &transform, bool square) const;
    Bytes frameTime(uint16_t milliseconds) const;
    Bytes valueInList(const Bytes &value) const;
    Bytes streamsOf(const Part &part) const;
    Bytes typedList(const Method &method, bool withAttributes) const;
    Bytes addresses(const std::vector<Address> &targets) const;
    ByteWriter sceneHeader(const Place &place) const;
    Address finish(uint8_t type, ByteWriter body, const Properties &properties = {}, const Attributes &attributes = {});
    Address finishWithAttributes(uint8_t type, ByteWriter body, const Attributes &attributes = {});

    Format mFormat;
    ByteWriter mBlocks;
    Address mLastAddress = 0;
};

/** A file with a block of every type. */
Bytes everything(const Format &format = {});

/** A triangle with UVs at the node "ship", without a material. */
Bytes bareShip();

/** The same with the material "paint", whose texture "skin" is this image file, or else names this path. */
Bytes shipWithTexture(const Bytes &content, bool embedded);

/** AWD1 text with two meshes in nested containers. */
std::string textModel();

/** AWD1 text as Away3D's own exporter writes it: a shared geometry, exponents, and things without a name. */
std::string textOfClones();

/** AWD1 text of a level: geometry without meshes, with a material for each triangle. */
std::string textLevel();

} // namespace Assimp::Legacy::Testing::Awd
