// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "ByteWriter.h"

#include <array>
#include <map>

namespace Assimp::Legacy::Testing {

/** Builds an O3D scene: its scene.json and the files of records. It checks nothing, so it can write bad scenes. */
class O3DWriter {
public:
    using Id = uint32_t;
    /** JSON text. */
    using Json = std::string;
    using Members = std::map<std::string, Json>;
    using Numbers = std::vector<double>;
    using Files = std::map<std::string, Bytes>;

    static constexpr Id kRoot = 1;
    enum Semantic { Unknown, Position, Normal, Tangent, Binormal, Colour, TexCoord };
    enum FieldType { Float = 1, UInt32, UByteN };
    enum PrimitiveType { Points = 1, Lines, LineStrip, Triangles, TriangleStrip, TriangleFan };

    struct Object {
        std::string className;
        Members properties = {};
        Members params = {};
        Members custom = {};
        /** The params of a ParamArray. */
        std::vector<Json> paramList = {};
    };

    /** UByteN values are from 0 to 255. */
    struct Field {
        int components;
        Numbers values;
        FieldType type = Float;
    };

    struct Stream {
        int semantic;
        Field field;
        int set = 0;
        int startIndex = 0;
    };

    /** Each key is {1, x, y} for a step, {2, x, y} for a line or {3, x, y, inX, inY, outX, outY} for a Bezier. */
    using Keys = std::vector<Numbers>;
    /** For each vertex, pairs of a joint and a weight. */
    using Influences = std::vector<Numbers>;

    struct Joint {
        Id transform;
        Json inverseBind;
    };

    static Bytes bufferRecord(const std::vector<Field> &fields);
    static Bytes curveRecord(const Keys &keys);
    static Bytes skinRecord(const Influences &influences);

    static Json number(double value);
    static Json numbers(const Numbers &values);
    static Json text(const std::string &content) { return '"' + content + '"'; }
    static Json ref(Id id) { return "{\"ref\":" + std::to_string(id) + "}"; }
    static Json list(const std::vector<Json> &items);
    static Json object(const Members &members);
    static Json matrix(const std::array<double, 16> &columns);
    static Json translation(double x, double y, double z);

    // The entries of params.
    static Json value(const Json &constant) { return "{\"value\":" + constant + "}"; }
    static Json value(double constant) { return value(number(constant)); }
    static Json vector(const Numbers &constant) { return value(numbers(constant)); }
    static Json bind(Id param) { return "{\"bind\":" + std::to_string(param) + "}"; }

    Id add(Object content);
    Object &operator[](Id id) { return mObjects.at(id); }

    /** Gives a param an id, and returns an entry that is bound to it. */
    Json output(Id owner, const std::string &param);

    Id transform(const std::string &name, Id parent = kRoot, const Json &localMatrix = value(translation(0, 0, 0)));

    Id bank(const std::vector<Stream> &streams);
    /** @param carrier The transform that will show it. */
    Id skinnedBank(const std::vector<Stream> &streams, const Influences &influences, const std::vector<Joint> &joints,
            Id carrier);
    /** Without indices, the vertices are used in order. Material 0 is none. */
    Id primitive(Id bank, PrimitiveType type, size_t count, const Numbers &indices, Id material = 0);
    Id shape(const std::vector<Id> &primitives);
    void show(Id transform, const std::vector<Id> &shapes);

    Id material(const std::string &name, Members params);
    /** Adds the image too, unless it is empty. */
    Id texture(const std::string &uri, const Bytes &image, const std::string &className = "o3d.Texture2D");
    /** Returns the entry for a material's param. */
    Json sampler(Id texture, Members params = {});

    // Each returns an entry that is bound to the result.
    Json time();
    Json curve(const Keys &keys, int preInfinity = 0, int postInfinity = 0, const Json &input = "");
    /** The class and the inputs are named without "o3d.". */
    Json compute(const std::string &className, const Members &inputs);
    Json gather(const Json &x, const Json &y, const Json &z);
    Json translate(const Json &by, const Json &matrix = "{}");
    Json rotate(const Numbers &axis, const Json &angle, const Json &matrix = "{}");
    Json scale(const Json &by, const Json &matrix = "{}");

    /** The first object of a class, to be tampered with. */
    Object &first(const std::string &className);

    Json json() const;
    /** An unpacked archive. */
    Files files() const;
    Bytes archive() const { return archiveOf(files()); }

    /** As the converter writes it: without closing blocks, and with a GNU entry for a long name. */
    static Bytes tarEntry(const std::string &name, const Bytes &content, char type = '0');
    /** The marker comes first. */
    static Bytes tarOf(const Files &members);
    static Bytes archiveOf(const Files &members) { return gzipCompressed(tarOf(members)); }

    /** Whether what is added next goes into scene.json, rather than into a record. */
    bool inlineData = false;
    /** The files besides scene.json. */
    Files others;

private:
    std::vector<Id> addBuffer(const std::string &className, const std::vector<Field> &fields);
    std::vector<Json> addStreams(const std::string &bufferClass, const std::vector<Stream> &streams);
    Json addRecord(const std::string &file, const Bytes &record);

    std::map<Id, Object> mObjects;
    std::map<std::pair<Id, std::string>, Id> mOutputs;
    Id mLastId = kRoot;
    Json mTime;
};

} // namespace Assimp::Legacy::Testing
