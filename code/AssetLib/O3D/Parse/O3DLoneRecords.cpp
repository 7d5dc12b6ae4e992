// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "O3DLoneRecords.h"

#include "AssetLib/LegacyCommon/Costs.h"
#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Reading/Text.h"
#include "O3DRecognition.h"
#include "O3DRecords.h"

#include <numeric>
#include <set>

namespace Assimp::Legacy::O3D {

namespace {

using Fields = std::vector<Field>;

/** Items by how many vertices they are for. */
using ByVertexCount = std::multimap<size_t, size_t>;

size_t onlyMatch(const ByVertexCount &items, size_t vertexCount) {
    const auto [first, last] = items.equal_range(vertexCount);
    return first != last && std::next(first) == last ? first->second : kNone;
}

bool isFloats(const Field &field, size_t fewest, size_t most) {
    return field.type == FieldType::Float && field.components >= fewest && field.components <= most;
}

// How many vertices an index list uses, if it uses each up to its highest; 0 if it leaves gaps.
size_t verticesCovered(const PackedArray<uint32_t> &indices, size_t needed) {
    std::vector<bool> used(std::min(needed, indices.size()));
    for (size_t i = 0; used.size() == needed && i < indices.size(); ++i) {
        used[indices[i]] = true;
    }
    return static_cast<size_t>(std::count(used.begin(), used.end(), true)) == needed ? needed : 0;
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
    void assume(const std::string &what, size_t count = 1) {
        mContext.warnings.add("there is no scene.json, so " + what, count);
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
            if (fields.size() == 1 && fields[0].holdsIndices()) {
                mIndexBuffers.push_back(fields[0].values<uint32_t>());
            } else {
                (isFloats(fields[0], 3, 4) ? mVertexBuffers : mOtherBuffers).push_back(std::move(fields));
            }
        }
    }

    // Records of a kind that the file lacks: under the usual names, or in files with its stem or its extension.
    void readCompanions() {
        std::vector<std::string> names = { kVertexFile, kIndexFile, kSkinFile };
        const std::string own = lowerCase(fileNameOf(mContext.path));
        if (std::find(names.begin(), names.end(), own) == names.end()) {
            for (const std::string &name : listFolder(mContext.folder.pathOf(""))) {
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
            const std::optional<std::string> found = mContext.folder.find(name);
            if (!found || !seen.insert(lowerCase(*found)).second) {
                continue;
            }
            const std::string path = mContext.folder.pathOf(*found);
            const Buffer head = readHead(mContext.io, path, kIndexBufferStart.size());
            const bool isIndices = head.view().startsWith(kIndexBufferStart);
            const bool wanted = head.view().startsWith(kBufferMagic) ? !(isIndices ? hasIndices : hasVertices) :
                                                                       head.view().startsWith(kSkinMagic) && !hasSkins;
            if (wanted && startsWithRecord(head.view())) {
                readRecordFile(path);
            }
        }
    }

    // With one vertex buffer, any indices within it match. Among several, only those that use the whole of one do.
    ByVertexCount matchIndexBuffers() const {
        ByVertexCount matches;
        for (size_t buffer = 0; buffer < mIndexBuffers.size(); ++buffer) {
            const PackedArray<uint32_t> &indices = mIndexBuffers[buffer];
            if (indices.size() % 3 != 0) {
                continue;
            }
            size_t needed = 0;
            for (size_t i = 0; i < indices.size(); ++i) {
                needed = std::max(needed, size_t(std::min(indices[i], UINT32_MAX - 1)) + 1);
            }
            if (mVertexBuffers.size() != 1) {
                matches.emplace(verticesCovered(indices, needed), buffer);
            } else if (needed <= mVertexBuffers[0][0].elements) {
                matches.emplace(mVertexBuffers[0][0].elements, buffer);
            }
        }
        return matches;
    }

    void addMeshes() {
        const ByVertexCount indexBuffers = matchIndexBuffers();
        ByVertexCount skins;
        ByVertexCount otherBuffers;
        for (size_t i = 0; i < mDocument.skins.size(); ++i) {
            skins.emplace(mDocument.skins[i].weights.vertexCount(), i);
        }
        for (size_t i = 0; i < mOtherBuffers.size(); ++i) {
            otherBuffers.emplace(mOtherBuffers[i][0].elements, i);
        }
        std::set<const void *> used;
        for (Fields &fields : mVertexBuffers) {
            const size_t vertexCount = fields[0].elements;
            // A skinned mesh keeps its UVs in a buffer of their own.
            if (const size_t other = onlyMatch(otherBuffers, vertexCount); other != kNone) {
                used.insert(&mOtherBuffers[other]);
                fields.push_back(mOtherBuffers[other][0]);
            }
            const size_t node = mDocument.addTransform(message("buffer", mDocument.banks.size()), kNone);
            mDocument.banks.push_back(guessStreams(fields));
            const size_t indices = onlyMatch(indexBuffers, vertexCount);
            addPrimitive(node, indices);
            if (indices != kNone) {
                used.insert(&mIndexBuffers[indices]);
                if (const size_t skin = onlyMatch(skins, vertexCount); skin != kNone) {
                    used.insert(&mDocument.skins[skin]);
                    addSkeleton(node, skin);
                }
            }
        }
        assume("a record that cannot be matched with one vertex buffer was skipped",
                mIndexBuffers.size() + mOtherBuffers.size() + mDocument.skins.size() - used.size());
    }

    StreamBank guessStreams(const Fields &fields) {
        StreamBank bank;
        bank.vertexCount = fields[0].elements;
        bank.streams.push_back({ Semantic::Position, 0, fields[0] });
        for (uint32_t i = 1; i < fields.size(); ++i) {
            if (i == 1 && isFloats(fields[i], 3, 3)) {
                bank.streams.push_back({ Semantic::Normal, i, fields[i] });
            } else if (isFloats(fields[i], 2, 2)) {
                bank.streams.push_back({ Semantic::TexCoord, i, fields[i] });
            } else if (fields[i].type == FieldType::UByteN || isFloats(fields[i], 4, 4)) {
                bank.streams.push_back({ Semantic::Colour, i, fields[i] });
            } else {
                assume("a field whose meaning cannot be guessed was skipped");
            }
        }
        assume("a buffer's fields were taken as positions, then normals, and UVs or colours by their width");
        return bank;
    }

    void addPrimitive(size_t node, size_t indexBuffer) {
        Primitive primitive;
        primitive.name = mDocument.transforms[node].name;
        primitive.bank = mDocument.banks.size() - 1;
        primitive.indexed = indexBuffer != kNone;
        if (primitive.indexed) {
            primitive.indices = mIndexBuffers[indexBuffer];
            primitive.faceCount = primitive.indices.size() / 3;
            assume("the one index buffer that fits a vertex buffer was taken as its triangles");
        } else {
            primitive.type = PrimitiveType::Points;
            primitive.faceCount = mDocument.banks.back().vertexCount;
            assume("a vertex buffer without exactly one matching index buffer became a point cloud");
        }
        mDocument.transforms[node].shapes = { mDocument.shapes.size() };
        mDocument.shapes.push_back({ { mDocument.primitives.size() } });
        mDocument.primitives.push_back(std::move(primitive));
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
        mDocument.banks.back().skinEval = mDocument.skinEvals.size();
        mDocument.skinEvals.push_back({ skinIndex, mDocument.skeletons.size(), node });
        mDocument.skeletons.push_back(std::move(joints));
        assume("the one skin that fits a mesh was given joints at the origin");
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
        }
        graph.order.resize(graph.operations.size());
        std::iota(graph.order.begin(), graph.order.end(), 0);
        assume("a curve was made to move a node of its own along X", graph.curves.size());
    }

    static constexpr std::string_view kIndexBufferStart = { "BUFF\1\0\0\0\1\0\0\0\2\1", 14 };

    ImportContext &mContext;
    Document mDocument;
    /** Those that start with positions. */
    std::vector<Fields> mVertexBuffers;
    std::vector<Fields> mOtherBuffers;
    std::vector<PackedArray<uint32_t>> mIndexBuffers;
};

} // namespace

Document parseLoneRecords(ImportContext &context) {
    return LoneRecordReader(context).read();
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
