// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DObjects.h"
#include "O3DParser.h"

namespace Assimp::Legacy::O3D {

namespace {

constexpr size_t kMaxStreams = 64;

template <typename T, typename Convert>
Buffer packInline(JsonValue numbers, const Convert &convert) {
    const size_t count = numbers.size();
    Buffer packed(count * sizeof(T));
    for (size_t i = 0; i < count; ++i) {
        const T value = convert(numbers.item(i));
        std::memcpy(packed.data() + i * sizeof(T), &value, sizeof(T));
    }
    return packed;
}

auto slotOf(const VertexStream &stream) {
    return std::pair(stream.semantic, stream.set);
}

class GeometryParser {
public:
    GeometryParser(Objects &objects, Document &document) : mObjects(objects), mDocument(document) {}

    void parse() {
        mObjects.forEach(Kind::Buffer, [&](const Object &object) { readBuffer(object); });
        mFields.seal("fields");
        mObjects.forEach(Kind::SkinEval, [&](const Object &object) { mSkinSources.push_back(readBank(object)); });
        mObjects.forEach(Kind::StreamBank, [&](const Object &object) { mDocument.banks.push_back(readBank(object)); });
        mObjects.forEach(Kind::Primitive, [&](const Object &object) { readPrimitive(object); });
        readShapes();
    }

private:
    void readBuffer(const Object &object) {
        const JsonValue inlineFields = object.custom["fieldData"];
        const JsonValue ids = object.custom["fields"];
        std::vector<Field> fields;
        if (inlineFields) {
            for (size_t i = 0; i < inlineFields.size(); ++i) {
                fields.push_back(readInlineField(inlineFields.item(i)));
                mFields.add(inlineFields.item(i)["id"].whole(), fields.back());
            }
        } else if (object.custom["binaryRange"]) {
            const char *file = object.className == "o3d.IndexBuffer" ? kIndexFile : kVertexFile;
            fields = mObjects.readRecord(object, file, readBufferRecord);
            if (fields.size() != ids.size()) {
                fail("it names ", ids.size(), " fields, but the record at its binaryRange has ", fields.size());
            }
            for (size_t i = 0; i < fields.size(); ++i) {
                mFields.add(ids.item(i).whole(), fields[i]);
            }
        }
        mObjects.context().budget.charge(fields.size(), 3 * sizeof(Field), "the buffers");
        mFirstFields.push_back(fields.empty() ? Field() : fields.front());
    }

    // Inline UByteN values are already divided by 255, so they are floats like any others.
    Field readInlineField(JsonValue entry) {
        const std::string_view type = entry["type"].text();
        const bool whole = type == "o3d.UInt32Field";
        if (!whole && type != "o3d.FloatField" && type != "o3d.UByteNField") {
            fail("a field has the unknown type ", inQuotes(type));
        }
        const JsonValue data = entry["data"];
        const size_t components = entry["numComponents"].whole();
        if (components == 0 || data.size() % components != 0) {
            fail("a field has ", data.size(), " numbers, which do not make elements of ", components);
        }
        mDocument.storage.push_back(whole ? packInline<uint32_t>(data, [](JsonValue n) { return n.whole(); }) :
                                            packInline<float>(data, [](JsonValue n) { return narrowed(n.number()); }));
        return { whole ? FieldType::UInt32 : FieldType::Float, components, data.size() / components,
            mDocument.storage.back().view(), ByteOrder::Native };
    }

    Field readStreamField(JsonValue stream) {
        const uint32_t id = stream["field"].id();
        const Field *field = mFields.find(id);
        if (field == nullptr) {
            fail("a stream refers to field ", id, ", which does not exist or has no data");
        }
        const size_t start = stream["startIndex"].whole(0);
        if (start > field->elements) {
            fail("a stream starts at element ", start, ", but field ", id, " has ", field->elements);
        }
        return field->after(start);
    }

    // A skinned stream's own field is only room for the result. The data is in the SkinEval's stream of that slot.
    VertexStream readStream(JsonValue entry, bool mayBeSkinned, StreamBank &bank) {
        const JsonValue source = entry["stream"];
        VertexStream stream = { static_cast<Semantic>(source["semantic"].whole()), source["semanticIndex"].whole(0),
            {} };
        if (!entry["bind"]) {
            stream.field = readStreamField(source);
            return stream;
        }
        if (!mayBeSkinned) {
            fail("it skins the result of another skin, which Assimp's bones cannot do");
        }
        const size_t skinEval = mObjects.require(entry["bind"], Kind::SkinEval);
        if (stream.semantic == Semantic::Position) {
            bank.skinEval = skinEval;
        }
        for (const VertexStream &unskinned : mSkinSources[skinEval].streams) {
            if (slotOf(unskinned) == slotOf(stream)) {
                return unskinned;
            }
        }
        fail("a stream is bound to ", mObjects.follow(entry["bind"]).describe(), ", which has none of semantic ",
                uint32_t(stream.semantic), " and index ", stream.set);
    }

    StreamBank readBank(const Object &object) {
        const JsonValue entries = object.custom["vertexStreams"];
        if (entries.size() > kMaxStreams) {
            fail("it has ", entries.size(), " streams, but at most ", kMaxStreams, " can be read");
        }
        StreamBank bank;
        for (size_t i = 0; i < entries.size(); ++i) {
            bank.streams.push_back(readStream(entries.item(i), object.kind == Kind::StreamBank, bank));
            const size_t length = bank.streams.back().field.elements;
            bank.vertexCount = i == 0 ? length : std::min(bank.vertexCount, length);
        }
        std::stable_sort(bank.streams.begin(), bank.streams.end(),
                [](const VertexStream &a, const VertexStream &b) { return slotOf(a) < slotOf(b); });
        if (bank.skinEval != kNone) {
            const size_t weighted = mDocument.skins[mDocument.skinEvals[bank.skinEval].skin].weights.vertexCount();
            if (weighted < bank.vertexCount) {
                fail("it has ", bank.vertexCount, " vertices, but its skin has influences for only ", weighted);
            }
        }
        return bank;
    }

    void readPrimitive(const Object &object) {
        const JsonValue &properties = object.properties;
        Primitive &primitive = mDocument.primitives.emplace_back();
        primitive.name = object.name();
        primitive.type = static_cast<PrimitiveType>(properties["primitiveType"].whole(uint32_t(primitive.type)));
        if (primitive.type < PrimitiveType::Points || primitive.type > PrimitiveType::TriangleFan) {
            fail("its primitiveType ", uint32_t(primitive.type), " is unknown");
        }
        primitive.faceCount = properties["numberPrimitives"].whole();
        primitive.firstIndex = properties["startIndex"].whole(0);
        primitive.material = mObjects.indexOf(mObjects.valueOf(object.param("material")), Kind::Material);
        primitive.bank = mObjects.indexOf(mObjects.valueOf(object.param("streamBank")), Kind::StreamBank);
        const JsonValue indices = properties["indexBuffer"] ? properties["indexBuffer"] : object.custom["indexBuffer"];
        const size_t buffer = mObjects.indexOf(indices, Kind::Buffer);
        if (primitive.faceCount == 0) {
            return;
        }
        if (primitive.bank == kNone || mDocument.banks[primitive.bank].count(Semantic::Position) == 0) {
            fail("it has no stream of positions");
        }
        const uint64_t end = primitive.firstIndex + primitive.indexCount();
        const uint64_t highest = buffer == kNone ? end - 1 : readIndices(mFirstFields[buffer], end, primitive);
        if (const size_t vertexCount = mDocument.banks[primitive.bank].vertexCount; highest >= vertexCount) {
            fail("index ", highest, " is out of range: there are ", vertexCount, " vertices");
        }
    }

    // Returns the highest that is used.
    uint32_t readIndices(const Field &field, uint64_t end, Primitive &primitive) {
        if (!field.holdsIndices()) {
            fail("its index buffer does not start with a field of single UInt32 values");
        }
        if (end > field.elements) {
            fail("it needs ", end, " indices, but its index buffer has ", field.elements);
        }
        // Any number of primitives can use the same indices.
        mFaceCount += primitive.faceCount;
        mObjects.context().budget.expect(mFaceCount, kFaceCost, "the faces");
        primitive.indexed = true;
        primitive.indices = field.values<uint32_t>();
        uint32_t highest = 0;
        for (size_t i = primitive.firstIndex; i < end; ++i) {
            highest = std::max(highest, primitive.indices[i]);
        }
        return highest;
    }

    // A shape lists its primitives, and each of those names its owner. Either is enough.
    void readShapes() {
        std::vector<bool> listed(mDocument.primitives.size());
        mObjects.forEach(Kind::Shape, [&](const Object &object) {
            Shape &shape = mDocument.shapes.emplace_back();
            const JsonValue elements = object.properties["elements"];
            for (size_t i = 0; i < elements.size(); ++i) {
                shape.primitives.push_back(mObjects.require(elements.item(i), Kind::Primitive));
                listed[shape.primitives.back()] = true;
            }
        });
        mObjects.forEach(Kind::Primitive, [&](const Object &object) {
            const size_t owner = mObjects.indexOf(object.properties["owner"], Kind::Shape);
            if (owner != kNone && !listed[object.index]) {
                mDocument.shapes[owner].primitives.push_back(object.index);
            }
        });
    }

    Objects &mObjects;
    Document &mDocument;
    IdMap<Field> mFields;
    /** By buffer. */
    std::vector<Field> mFirstFields;
    /** By SkinEval. */
    std::vector<StreamBank> mSkinSources;
    uint64_t mFaceCount = 0;
};

} // namespace

void parseGeometry(Objects &objects, Document &document) {
    GeometryParser(objects, document).parse();
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
