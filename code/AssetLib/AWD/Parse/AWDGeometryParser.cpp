// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"

namespace Assimp::Legacy::AWD {

namespace {

enum class StreamKind : uint8_t { Positions = 1, Faces, Uvs, Normals, Tangents, Joints, Weights, SecondaryUvs };

template <typename T>
T highestOf(const PackedArray<T> &values) {
    T highest = 0;
    for (size_t i = 0; i < values.size(); ++i) {
        highest = std::max(highest, values[i]);
    }
    return highest;
}

/** Reads the streams of one sub-geometry, and checks them against each other. */
class PartReader {
public:
    explicit PartReader(BlockReader &in) : mIn(in) {}

    SubGeometry read(Properties &properties) {
        const size_t length = mIn.read<uint32_t>();
        const size_t beforeProperties = mIn.offset();
        properties = mIn.readProperties();
        // AwayBuilder's length counts the properties too.
        const size_t start = streamsFill(length) ? mIn.offset() : beforeProperties;
        while (mIn.offset() - start < length) {
            readStream();
        }
        mPart.uvSets.insert(mPart.uvSets.end(), mSecondaryUvs.begin(), mSecondaryUvs.end());
        if (mPart.vertexCount() == 0 && (mFaces.empty() || mIn.state.dialect.major == 3)) {
            return {};
        }
        checkVertexStreams();
        decodeFaces();
        return std::move(mPart);
    }

private:
    bool streamsFill(size_t length) const {
        if (length > mIn.remaining()) {
            return false;
        }
        const size_t typeSize = mIn.state.dialect.draft ? 0 : 1;
        ByteReader streams({ mIn.rest().data(), length }, mIn.order());
        while (!streams.atEnd()) {
            if (streams.remaining() < 1 + typeSize + sizeof(uint32_t) || streams.read<uint8_t>() == 0) {
                return false;
            }
            streams.skip(typeSize);
            const size_t size = streams.read<uint32_t>();
            if (size > streams.remaining()) {
                return false;
            }
            streams.skip(size);
        }
        return true;
    }

    // The content type is often wrong, but never says float64 of anything else.
    bool isFloat64(uint8_t contentType) const {
        if (contentType == kFloat64 || contentType == kSpecifiedFloat64) {
            return true;
        }
        const bool flagsAreOverruled = mIn.state.dialect.hasUnreliableFlags() ||
                (mIn.block.geometryIsDisputed && contentType == kSpecifiedFloat32);
        return mIn.layout.wide && !flagsAreOverruled;
    }

    void readStream() {
        const Dialect &dialect = mIn.state.dialect;
        const auto kind = StreamKind(mIn.read<uint8_t>());
        const uint8_t contentType = dialect.draft ? 0 : mIn.read<uint8_t>();
        const ByteView bytes = mIn.readBytes(mIn.read<uint32_t>());
        mIn.state.budget.charge(4, sizeof(Reals), "the geometry streams");
        if (bytes.empty()) {
            return;
        }
        const bool wide = isFloat64(contentType);
        const auto reals = [&](size_t perVertex, const char *name) {
            if (bytes.size() % (perVertex * Reals::widthOf(wide)) != 0) {
                fail("its ", name, " take ", bytes.size(), " bytes, which is not a multiple of ",
                        perVertex * Reals::widthOf(wide));
            }
            return Reals(bytes, mIn.order(), wide);
        };
        switch (kind) {
        case StreamKind::Positions: mPart.positions = reals(3, "positions"); break;
        case StreamKind::Normals: mPart.normals = reals(3, "normals"); break;
        case StreamKind::Tangents: mPart.tangents = reals(3, "tangents"); break;
        case StreamKind::Uvs: mPart.uvSets.push_back(reals(2, "UVs")); break;
        case StreamKind::SecondaryUvs: mSecondaryUvs.push_back(reals(2, "UVs")); break;
        case StreamKind::Weights: mPart.weights = reals(1, "joint weights"); break;
        case StreamKind::Joints: mJoints = bytes; break;
        case StreamKind::Faces:
            mFaces = bytes;
            mFacesMayBeWide = dialect.draft ? wide : contentType == kUint32;
            break;
        default: mIn.warn("a geometry stream of unknown kind " + std::to_string(unsigned(kind)) + " was skipped");
        }
    }

    void checkVertexStreams() {
        const size_t vertices = mPart.vertexCount();
        const auto check = [vertices](const Reals &stream, size_t perVertex, const char *name) {
            if (!stream.empty() && stream.size() != vertices * perVertex) {
                fail("it has ", vertices, " vertices, but ", stream.size() / perVertex, " ", name);
            }
        };
        check(mPart.normals, 3, "normals");
        check(mPart.tangents, 3, "tangents");
        for (const Reals &uvs : mPart.uvSets) {
            check(uvs, 2, "UVs");
        }
        const size_t weights = mPart.weights.size();
        mPart.joints = Indices(mJoints, mIn.order(), mJoints.size() == weights * sizeof(uint32_t));
        if (mPart.joints.size() != weights || (weights != 0 && (vertices == 0 || weights % vertices != 0))) {
            fail("it has ", vertices, " vertices, which does not go with ", mPart.joints.size(), " joint indices and ",
                    weights, " weights");
        }
    }

    // Prefab3D marks 16-bit indices as 32-bit ones. Taken in pairs, they are far beyond the last vertex.
    void decodeFaces() {
        const auto highest = [](const Indices &indices) {
            return indices.visit([](const auto &values) -> size_t { return highestOf(values); });
        };
        const size_t vertices = mPart.vertexCount();
        const Indices narrow(mFaces, mIn.order(), false);
        const Indices wide(mFaces, mIn.order(), true);
        const bool couldBeWide = mFacesMayBeWide && mFaces.size() % (3 * sizeof(uint32_t)) == 0;
        if (couldBeWide && highest(wide) < vertices) {
            mPart.indices = wide;
            return;
        }
        if (mFaces.size() % (3 * sizeof(uint16_t)) != 0) {
            fail("its face indices take ", mFaces.size(), " bytes, which is not a whole number of triangles");
        }
        const bool isWide = couldBeWide && mostlyBelow(wide, vertices) && hasRepeatedCorner(narrow);
        if (!narrow.empty() && (isWide || highest(narrow) >= vertices)) {
            fail("a face has the index ", highest(isWide ? wide : narrow), ", but there are only ", vertices,
                    " vertices");
        }
        mPart.indices = narrow;
    }

    // These two tell 32-bit indices with a fault among them from 16-bit ones.
    static bool mostlyBelow(const Indices &indices, size_t limit) {
        size_t below = 0;
        for (size_t i = 0; i < indices.size(); ++i) {
            below += indices[i] < limit ? 1U : 0U;
        }
        return 3 * below >= 2 * indices.size();
    }

    static bool hasRepeatedCorner(const Indices &indices) {
        for (size_t i = 0; i < indices.size(); i += 3) {
            if (indices[i] == indices[i + 1] || indices[i] == indices[i + 2] || indices[i + 1] == indices[i + 2]) {
                return true;
            }
        }
        return false;
    }

    BlockReader &mIn;
    SubGeometry mPart;
    std::vector<Reals> mSecondaryUvs;
    ByteView mFaces;
    ByteView mJoints;
    bool mFacesMayBeWide = false;
};

size_t jointsNeededBy(const SubGeometry &part) {
    size_t needed = 0;
    for (size_t i = 0; i < part.joints.size(); ++i) {
        // An index whose weight is 0 may be anything.
        if (part.joints[i] >= needed && part.weights[i] > 0) {
            needed = size_t(part.joints[i]) + 1;
        }
    }
    return needed;
}

// AwayBuilder repeats the geometry's scale on each part, so only one of them applies.
double uvScale(const Properties &ofGeometry, const Properties &ofPart, uint16_t key) {
    for (const Properties *properties : { &ofGeometry, &ofPart }) {
        if (const Property *scale = properties->find(key); scale != nullptr && scale->isNumber()) {
            return scale->number();
        }
    }
    return 1;
}

std::optional<Primitive> primitiveOf(unsigned type, const Properties &properties) {
    const auto size = [&](uint16_t key, double usual) { return properties.number(key).value_or(usual); };
    const auto segments = [&](uint16_t key, uint32_t usual) { return properties.integer(key).value_or(usual); };
    const auto unlessOff = [&](uint16_t key) { return properties.flag(key).value_or(true); };
    using Shape = Primitive::Shape;
    Primitive shape;
    switch (type) {
    case 1:
        shape = { Shape::Plane, { size(101, 100), size(102, 100) }, { segments(301, 1), segments(302, 1), 1 },
            unlessOff(701) };
        shape.doubleSided = properties.flag(702).value_or(false);
        return shape;
    case 2:
        shape = { Shape::Cube, { size(101, 100), size(102, 100), size(103, 100) },
            { segments(301, 1), segments(302, 1), segments(303, 1) } };
        shape.tiled = unlessOff(701);
        return shape;
    case 3:
        return { { Shape::Sphere, { size(101, 50) }, { segments(301, 16), segments(302, 12), 1 }, unlessOff(701) } };
    case 4:
        shape = { Shape::Cylinder, { size(101, 50), size(102, 50), size(103, 100) },
            { segments(301, 16), segments(302, 1), 1 }, unlessOff(703) };
        shape.topClosed = unlessOff(701);
        shape.bottomClosed = unlessOff(702);
        return shape;
    case 5:
        shape = { Shape::Cylinder, { 0, size(101, 50), size(102, 100) }, { segments(301, 16), segments(302, 1), 1 },
            unlessOff(702) };
        shape.bottomClosed = unlessOff(701);
        return shape;
    case 6:
        return { { Shape::Capsule, { size(101, 50), size(102, 100) }, { segments(301, 16), segments(302, 15), 1 },
                unlessOff(701) } };
    case 7:
        return { { Shape::Torus, { size(101, 50), size(102, 50) }, { segments(301, 16), segments(302, 8), 1 },
                unlessOff(701) } };
    default: return std::nullopt;
    }
}

} // namespace

Entry readGeometry(BlockReader &in) {
    constexpr size_t kSmallestPart = 2 * sizeof(uint32_t);
    Geometry geometry;
    geometry.name = in.readName();
    geometry.position = in.state.entries.size();
    const size_t partCount = in.readCount<uint16_t>(kSmallestPart, "sub-geometries");
    const Properties properties = in.readProperties();
    in.warnOfOthers(properties, { 1, 2 });
    if (const Property *first = properties.find(1); first != nullptr && !first->isNumber()) {
        in.warn("the bind-shape matrix of a geometry was ignored, as Away3D does");
    }
    in.state.budget.charge(partCount, sizeof(SubGeometry), "the sub-geometries");
    geometry.parts.reserve(partCount);
    for (size_t i = 0; i < partCount; ++i) {
        Properties partProperties;
        SubGeometry &part = geometry.parts.emplace_back(inPlace(
                [i] { return message("sub-geometry ", i); }, [&] { return PartReader(in).read(partProperties); }));
        in.warnOfOthers(partProperties, { 1, 2 });
        part.uScale = uvScale(properties, partProperties, 1);
        part.vScale = uvScale(properties, partProperties, 2);
        geometry.jointsNeeded = std::max(geometry.jointsNeeded, jointsNeededBy(part));
        in.readLooseAttributes("geometry", geometry.name + "." + std::to_string(i));
    }
    in.readLooseAttributes("geometry", geometry.name);
    return in.add(Kind::Geometry, in.state.document.geometries, std::move(geometry));
}

Entry readPrimitive(BlockReader &in) {
    Geometry geometry;
    geometry.name = in.readName();
    const unsigned type = in.read<uint8_t>();
    const Properties properties = in.readProperties();
    geometry.primitive = primitiveOf(type, properties);
    if (!geometry.primitive) {
        in.warn(message("a primitive of unknown type ", type, " was skipped"));
        return { Kind::Skipped };
    }
    for (uint32_t &count : geometry.primitive->segments) {
        if (count > UINT16_MAX) {
            fail("it has ", count, " segments, over the format's limit of ", UINT16_MAX);
        }
        if (count == 0) {
            in.warn("a primitive with 0 segments was given 1");
            count = 1;
        }
    }
    in.warnOfOthers(properties, { 101, 102, 103, 110, 111, 301, 302, 303, 701, 702, 703, 704 });
    SubGeometry &part = geometry.parts.emplace_back();
    part.uScale = properties.number(110).value_or(1);
    part.vScale = properties.number(111).value_or(1);
    in.readLooseAttributes("geometry", geometry.name);
    return in.add(Kind::Geometry, in.state.document.geometries, std::move(geometry));
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
