// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "AssetLib/LegacyCommon/Disk/ModelFolder.h"
#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DParser.h"
#include "O3DRecognition.h"
#include "O3DRecords.h"

#include <numeric>
#include <set>

namespace Assimp::Legacy::O3D {

namespace {

using Fields = std::vector<Field>;

bool isFloats(const Field &field, size_t fewest, size_t most) {
    return field.type == FieldType::Float && field.components >= fewest && field.components <= most;
}

bool hasNormalField(const Fields &fields) {
    return fields.size() > 1 && isFloats(fields[1], 3, 3);
}

// For each vertex buffer, the item that is for as many vertices. Those of one size pair off in order, if they come out
// even.
std::vector<size_t> pairByVertexCount(
        const std::vector<LoneVertices> &vertexBuffers, const std::vector<size_t> &items) {
    std::map<size_t, std::pair<std::vector<size_t>, std::vector<size_t>>> bySize;
    for (size_t i = 0; i < vertexBuffers.size(); ++i) {
        bySize[vertexBuffers[i].count].first.push_back(i);
    }
    for (size_t i = 0; i < items.size(); ++i) {
        bySize[items[i]].second.push_back(i);
    }
    std::vector<size_t> partners(vertexBuffers.size(), kNone);
    for (const auto &sized : bySize) {
        const auto &[buffers, candidates] = sized.second;
        for (size_t i = 0; buffers.size() == candidates.size() && i < buffers.size(); ++i) {
            partners[buffers[i]] = candidates[i];
        }
    }
    return partners;
}

class LoneRecordReader {
public:
    explicit LoneRecordReader(ImportContext &context) : mContext(context) {}

    Document read() {
        readRecordFile(mContext.path);
        const bool hasGeometry =
                !mVertexBuffers.empty() || !mOtherBuffers.empty() || !mIndexBuffers.empty() || !mDocument.skins.empty();
        if (hasGeometry && hasFolder(mContext)) {
            readCompanions();
        }
        addMeshes();
        addCurves();
        if (mDocument.transforms.empty()) {
            fail("the file holds no vertex positions and no curves. Its records need the ", kSceneFile, " or the ",
                    kVertexFile, " that came with them, and neither is beside it with any");
        }
        return std::move(mDocument);
    }

private:
    void assume(const std::string &object, const std::string &what) {
        mContext.warnings.addFor(object, "there is no scene.json, so " + what);
    }

    void reportUnpaired(const char *kind, size_t count, const std::vector<size_t> &partners) {
        const std::set<size_t> paired(partners.begin(), partners.end());
        for (size_t i = 0; i < count; ++i) {
            if (paired.count(i) == 0) {
                assume(message(kind, " ", i), "a record that cannot be matched with a vertex buffer was skipped");
            }
        }
    }

    void readRecordFile(const std::string &path) {
        constexpr size_t kRecordCost = 1024;
        const ByteView bytes = mDocument.storage.emplace_back(readFile(mContext.io, path, mContext.budget)).view();
        mContext.budget.charge(bytes.size(), kRecordExpansion, "the records");
        for (ByteReader in(bytes); !in.atEnd();) {
            mContext.budget.charge(1, kRecordCost, "the records");
            const size_t start = in.offset();
            inPlace([&] { return message(inQuotes(fileNameOf(path)), ", record at byte ", start); },
                    [&] { readRecord(in); });
        }
    }

    void readRecord(ByteReader &in) {
        if (in.rest().startsWith(kCurveMagic)) {
            mDocument.graph.curves.emplace_back(readCurveRecord(in));
        } else if (in.rest().startsWith(kSkinMagic)) {
            mDocument.skins.push_back({ readSkinRecord(in), {} });
        } else if (Fields fields = readBufferRecord(in); !fields.empty() && fields[0].elements != 0) {
            mContext.budget.charge(fields.size(), 2 * sizeof(VertexStream), "the records");
            if (fields.size() == 1 && fields[0].type == FieldType::UInt32 && fields[0].components <= 3) {
                mIndexBuffers.push_back(fields[0]);
            } else {
                (isFloats(fields[0], 3, 4) ? mVertexBuffers : mOtherBuffers).push_back(std::move(fields));
            }
        }
    }

    // Records of a kind that the file lacks: under the usual names, or in files with its stem or its extension.
    void readCompanions() {
        ModelFolder folder(mContext.io, mContext.path);
        std::vector<std::string> names = { kVertexFile, kIndexFile, kSkinFile };
        const std::string own = lowerCase(fileNameOf(mContext.path));
        if (std::find(names.begin(), names.end(), own) == names.end()) {
            for (const std::string &name : listFolder(folder.pathOf(""))) {
                if (extensionOf(name) == extensionOf(own) || lowerCase(stemOf(name)) == stemOf(own)) {
                    names.push_back(name);
                }
            }
        }
        const bool hasVertices = !mVertexBuffers.empty();
        const bool hasIndices = !mIndexBuffers.empty();
        const bool hasSkins = !mDocument.skins.empty();
        std::set<std::string> seen = { own };
        for (const std::string &name : names) {
            const std::optional<std::string> found = folder.find(name);
            if (!found || !seen.insert(lowerCase(*found)).second) {
                continue;
            }
            const std::string path = folder.pathOf(*found);
            const Buffer head = readHead(mContext.io, path, kIndexBufferStart.size());
            const bool isIndices = head.view().startsWith(kIndexBufferStart);
            const bool wanted = head.view().startsWith(kBufferMagic) ? !(isIndices ? hasIndices : hasVertices) :
                                                                       head.view().startsWith(kSkinMagic) && !hasSkins;
            if (wanted && startsWithRecord(head.view())) {
                readRecordFile(path);
                assume(*found, "records were also taken from a file beside this one");
            }
        }
    }

    void addMeshes() {
        std::vector<LoneVertices> vertices;
        std::vector<size_t> otherSizes;
        std::vector<size_t> skinSizes;
        for (const Fields &fields : mVertexBuffers) {
            vertices.push_back({ fields[0].elements, hasNormalField(fields) });
        }
        for (const Fields &fields : mOtherBuffers) {
            otherSizes.push_back(fields[0].elements);
        }
        for (const Skin &skin : mDocument.skins) {
            skinSizes.push_back(skin.weights.vertexCount());
        }
        const std::vector<size_t> others = pairByVertexCount(vertices, otherSizes);
        const std::vector<size_t> skins = pairByVertexCount(vertices, skinSizes);
        reportUnpaired("attribute buffer", otherSizes.size(), others);
        reportUnpaired("skin", skinSizes.size(), skins);
        // Each vertex buffer has the bank, the shape and the transform of its own number.
        for (size_t i = 0; i < vertices.size(); ++i) {
            Fields &fields = mVertexBuffers[i];
            // A skinned mesh keeps its UVs and colours in a buffer of their own.
            if (others[i] != kNone) {
                fields.insert(fields.end(), mOtherBuffers[others[i]].begin(), mOtherBuffers[others[i]].end());
            }
            mDocument.addTransform(message("buffer", i), kNone);
            mDocument.transforms[i].shapes = { i };
            mDocument.shapes.emplace_back();
            mDocument.banks.push_back(guessStreams(fields));
            assume(mDocument.transforms[i].name,
                    "a buffer's fields were taken as positions, then normals, and UVs or colours by their width");
        }
        addIndexedPrimitives(pairIndexBuffers(mIndexBuffers, vertices));
        for (size_t i = 0; i < vertices.size(); ++i) {
            if (mDocument.shapes[i].primitives.empty()) {
                addPrimitive(i, PrimitiveType::Points, vertices[i].count);
                assume(mDocument.transforms[i].name, "a vertex buffer without indices became a point cloud");
            }
            if (skins[i] != kNone) {
                addSkeleton(i, skins[i]);
            }
        }
    }

    static StreamBank guessStreams(const Fields &fields) {
        StreamBank bank;
        bank.vertexCount = fields[0].elements;
        bank.streams.push_back({ Semantic::Position, 0, fields[0] });
        for (uint32_t i = 1; i < fields.size(); ++i) {
            Semantic semantic = Semantic::Unknown;
            if (i == 1 && hasNormalField(fields)) {
                semantic = Semantic::Normal;
            } else if (isFloats(fields[i], 2, 2)) {
                semantic = Semantic::TexCoord;
            } else if (fields[i].type == FieldType::UByteN || isFloats(fields[i], 4, 4)) {
                semantic = Semantic::Colour;
            }
            bank.streams.push_back({ semantic, i, fields[i] });
        }
        return bank;
    }

    void addIndexedPrimitives(const std::vector<IndexUse> &uses) {
        std::vector<size_t> paired;
        for (size_t i = 0; i < uses.size(); ++i) {
            if (uses[i].vertexBuffer == kNone) {
                continue;
            }
            const PackedArray<uint32_t> indices = mIndexBuffers[i].values<uint32_t>();
            const bool isLines = uses[i].type == PrimitiveType::Lines;
            Primitive &primitive = addPrimitive(uses[i].vertexBuffer, uses[i].type, indices.size() / (isLines ? 2 : 3));
            primitive.indexed = true;
            primitive.indices = indices;
            paired.push_back(i);
            assume(primitive.name,
                    std::string("an index buffer was paired with a vertex buffer by their order, and taken as its ") +
                            (isLines ? "lines" : "triangles"));
        }
        reportUnpaired("index buffer", uses.size(), paired);
    }

    Primitive &addPrimitive(size_t buffer, PrimitiveType type, size_t faceCount) {
        mDocument.shapes[buffer].primitives.push_back(mDocument.primitives.size());
        Primitive &primitive = mDocument.primitives.emplace_back();
        primitive.name = mDocument.transforms[buffer].name;
        primitive.type = type;
        primitive.faceCount = faceCount;
        primitive.bank = buffer;
        return primitive;
    }

    void addSkeleton(size_t node, size_t skinIndex) {
        Skin &skin = mDocument.skins[skinIndex];
        mContext.budget.expect(
                mDocument.transforms.size() + skin.weights.jointCount(), kNodeCost + sizeof(Transform), "the joints");
        skin.inverseBinds.resize(static_cast<size_t>(skin.weights.jointCount()));
        std::vector<size_t> joints(skin.inverseBinds.size());
        const std::string prefix = mDocument.transforms[node].name + "_joint";
        for (size_t i = 0; i < joints.size(); ++i) {
            joints[i] = mDocument.addTransform(prefix + std::to_string(i), node);
        }
        mDocument.banks[node].skinEval = mDocument.skinEvals.size();
        mDocument.skinEvals.push_back({ skinIndex, mDocument.skeletons.size(), node });
        mDocument.skeletons.push_back(std::move(joints));
        assume(mDocument.transforms[node].name, "the skin that fits a mesh was given joints at the origin");
    }

    void addCurves() {
        Graph &graph = mDocument.graph;
        const size_t time = graph.add({ Op::Time });
        const size_t zero = graph.add({ Op::Constant });
        const size_t identity = graph.addConstant(kIdentity.data(), kIdentity.size());
        for (size_t curve = 0; curve < graph.curves.size(); ++curve) {
            const size_t x = graph.add({ Op::Curve, 1, { time }, curve });
            const size_t position = graph.add({ Op::Gather, 3, { x, zero, zero } });
            const size_t node = mDocument.addTransform("curve" + std::to_string(curve), kNone);
            mDocument.transforms[node].operation = graph.add({ Op::Translate, 16, { identity, position } });
            assume(mDocument.transforms[node].name, "a curve was made to move a node of its own along X");
        }
        graph.order.resize(graph.operations.size());
        std::iota(graph.order.begin(), graph.order.end(), 0);
    }

    static constexpr std::string_view kIndexBufferStart = { "BUFF\1\0\0\0\1\0\0\0\2", 13 };

    ImportContext &mContext;
    Document mDocument;
    /** Those that start with positions. */
    std::vector<Fields> mVertexBuffers;
    std::vector<Fields> mOtherBuffers;
    std::vector<Field> mIndexBuffers;
};

} // namespace

Document parseLoneRecords(ImportContext &context) {
    return LoneRecordReader(context).read();
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
