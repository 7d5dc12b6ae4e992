// SPDX-License-Identifier: BSD-3-Clause
#include "GltfVertices.h"

#include "Export/Prepare/Colours.h"
#include "Export/Prepare/SceneEdit.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <numeric>

namespace Assimp::Legacy::Export::Gltf {

namespace {

template <size_t Width>
using Element = std::array<float, Width>;

Element<3> elementOf(const aiVector3D &v) {
    return { float(v.x), float(v.y), float(v.z) };
}

aiVector3D unitOf(aiVector3D direction) {
    constexpr ai_real kRounding = 1e-4F;
    return std::abs(direction.SquareLength() - 1) <= kRounding || normalise(direction) ? direction :
                                                                                         aiVector3D(0, 1, 0);
}

template <typename ElementAt>
unsigned addStream(Binary &binary, unsigned count, const ElementAt &elementAt, bool isBounded = false) {
    constexpr size_t kWidth = std::tuple_size_v<decltype(elementAt(0U))>;
    std::vector<float> values(count * kWidth);
    for (unsigned i = 0; i < count; ++i) {
        const Element<kWidth> element = elementAt(i);
        std::copy(element.begin(), element.end(), &values[i * kWidth]);
    }
    return binary.addAccessor(values, { Use::Vertices, kWidth, isBounded });
}

template <typename ElementAt>
unsigned addChanges(Binary &binary, unsigned count, const ElementAt &elementAt, bool isBounded = false) {
    constexpr size_t kWidth = std::tuple_size_v<decltype(elementAt(0U))>;
    SparseValues changes = { count, std::vector<uint32_t>(count), std::vector<float>(count * kWidth) };
    size_t changed = 0;
    for (unsigned i = 0; i < count; ++i) {
        if (const Element<kWidth> element = elementAt(i); element != Element<kWidth>{}) {
            std::copy(element.begin(), element.end(), &changes.values[changed * kWidth]);
            changes.indices[changed++] = i;
        }
    }
    changes.indices.resize(changed);
    changes.values.resize(changed * kWidth);
    return binary.addAccessor(std::move(changes), { Use::Vertices, kWidth, isBounded });
}

// glTF's bitangent points up the image, whichever way the file's own did. Here, that is where v grows.
std::vector<aiVector3D> upwardsOf(const aiMesh &mesh) {
    const aiVector3D *uvs = mesh.mTextureCoords[0];
    if (uvs == nullptr) {
        return { mesh.mBitangents, mesh.mBitangents + mesh.mNumVertices };
    }
    std::vector<aiVector3D> upwards(mesh.mNumVertices);
    for (const aiFace &face : Items(mesh.mFaces, mesh.mNumFaces)) {
        if (face.mNumIndices < 3) {
            continue;
        }
        const auto edge = [&](const aiVector3D *values, unsigned corner) {
            return values[face.mIndices[corner]] - values[face.mIndices[0]];
        };
        const aiVector3D first = edge(uvs, 1);
        const aiVector3D second = edge(uvs, 2);
        const aiVector3D up = (edge(mesh.mVertices, 2) * first.x - edge(mesh.mVertices, 1) * second.x) *
                (first.x * second.y - first.y * second.x);
        for (const unsigned vertex : Items(face.mIndices, face.mNumIndices)) {
            upwards[vertex] += up;
        }
    }
    return upwards;
}

unsigned addTangents(Binary &binary, const aiMesh &mesh) {
    const std::vector<aiVector3D> upwards = upwardsOf(mesh);
    return addStream(binary, mesh.mNumVertices, [&](unsigned i) {
        const Element<3> tangent = elementOf(unitOf(mesh.mTangents[i]));
        const bool isMirrored = (mesh.mNormals[i] ^ mesh.mTangents[i]) * upwards[i] < 0;
        return Element<4>{ tangent[0], tangent[1], tangent[2], isMirrored ? -1.0F : 1.0F };
    });
}

struct JointWeight {
    uint16_t joint;
    float weight;
};

/** The weights of a mesh, vertex by vertex. */
class WeightTable {
public:
    WeightTable(const aiMesh &mesh, const Binding &binding) : mStarts(size_t(mesh.mNumVertices) + 1) {
        const auto forEachWeight = [&](const auto &visit) {
            for (unsigned bone = 0; bone < mesh.mNumBones; ++bone) {
                for (const aiVertexWeight &each : Items(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights)) {
                    if (each.mWeight > 0 && each.mVertexId < mesh.mNumVertices) {
                        visit(each.mVertexId, JointWeight{ binding.joints[bone], float(each.mWeight) });
                    }
                }
            }
        };
        forEachWeight([&](unsigned vertex, JointWeight) { ++mStarts[vertex + 1]; });
        mMost = *std::max_element(mStarts.begin(), mStarts.end());
        std::partial_sum(mStarts.begin(), mStarts.end(), mStarts.begin());
        mWeights.resize(mStarts.back());
        std::vector<size_t> ends = mStarts;
        forEachWeight([&](unsigned vertex, JointWeight weight) { mWeights[ends[vertex]++] = weight; });
        for (unsigned vertex = 0; vertex < mesh.mNumVertices; ++vertex) {
            if (mStarts[vertex] == ends[vertex]) {
                fail("mesh ", inQuotes(mesh.mName.C_Str()), " has bones, but none of them holds vertex ", vertex);
            }
            tidy(&mWeights[mStarts[vertex]], mWeights.data() + ends[vertex]);
        }
    }

    size_t most() const { return mMost; }

    JointWeight at(unsigned vertex, size_t rank) const {
        return mStarts[vertex] + rank < mStarts[vertex + 1] ? mWeights[mStarts[vertex] + rank] : JointWeight{ 0, 0 };
    }

private:
    // glTF wants each joint once, and a sum of 1 to the last bit or two.
    static void tidy(JointWeight *first, JointWeight *last) {
        std::sort(first, last, [](JointWeight a, JointWeight b) { return a.joint < b.joint; });
        double sum = first->weight;
        for (JointWeight *each = first + 1; each != last; ++each) {
            sum += each->weight;
            if (each[-1].joint == each->joint) {
                each->weight += each[-1].weight;
                each[-1] = { 0, 0 };
            }
        }
        std::sort(first, last,
                [](JointWeight a, JointWeight b) { return std::tie(b.weight, a.joint) < std::tie(a.weight, b.joint); });
        std::for_each(first, last, [&](JointWeight &each) { each.weight = float(each.weight / sum); });
    }

    std::vector<size_t> mStarts;
    std::vector<JointWeight> mWeights;
    size_t mMost = 0;
};

} // namespace

Attributes addStreams(Binary &binary, const aiMesh &mesh, unsigned uvSets, bool drawsColours) {
    const unsigned count = mesh.mNumVertices;
    Attributes attributes;
    attributes.emplace_back("POSITION",
            addStream(
                    binary, count, [&](unsigned i) { return elementOf(mesh.mVertices[i]); }, true));
    if (mesh.HasNormals()) {
        attributes.emplace_back(
                "NORMAL", addStream(binary, count, [&](unsigned i) { return elementOf(unitOf(mesh.mNormals[i])); }));
        if (mesh.HasTangentsAndBitangents()) {
            attributes.emplace_back("TANGENT", addTangents(binary, mesh));
        }
    }
    const size_t firstUvSet = attributes.size();
    for (unsigned set = 0; set < uvSets || mesh.HasTextureCoords(set); ++set) {
        const aiVector3D *uvs = mesh.mTextureCoords[set];
        const auto uvAt = [&](unsigned i) {
            return uvs != nullptr ? Element<2>{ float(uvs[i].x), float(1 - uvs[i].y) } : Element<2>{};
        };
        attributes.emplace_back("TEXCOORD_" + std::to_string(set),
                uvs != nullptr || set == 0 ? addStream(binary, count, uvAt) : attributes[firstUvSet].second);
    }
    for (unsigned set = 0; mesh.HasVertexColors(set); ++set) {
        const auto colourAt = [&](unsigned i) {
            const aiColor4D colour = drawsColours ? linearOf(mesh.mColors[set][i]) : mesh.mColors[set][i];
            return Element<4>{ float(colour.r), float(colour.g), float(colour.b), float(colour.a) };
        };
        attributes.emplace_back(
                (drawsColours ? "COLOR_" : "_COLOR_") + std::to_string(set), addStream(binary, count, colourAt));
    }
    return attributes;
}

Attributes addWeights(Binary &binary, const aiMesh &mesh, const Binding &binding) {
    constexpr unsigned kPerSet = 4;
    const WeightTable table(mesh, binding);
    binary.expect(uint64_t(table.most()) * mesh.mNumVertices * (sizeof(uint16_t) + sizeof(float)));
    Attributes attributes;
    for (size_t set = 0; set * kPerSet < table.most(); ++set) {
        std::vector<uint16_t> joints(size_t(mesh.mNumVertices) * kPerSet);
        std::vector<float> weights(joints.size());
        for (size_t i = 0; i < joints.size(); ++i) {
            const JointWeight each = table.at(unsigned(i / kPerSet), set * kPerSet + i % kPerSet);
            joints[i] = each.joint;
            weights[i] = each.weight;
        }
        attributes.emplace_back(
                "JOINTS_" + std::to_string(set), binary.addAccessor(joints, { Use::Vertices, kPerSet }));
        attributes.emplace_back(
                "WEIGHTS_" + std::to_string(set), binary.addAccessor(weights, { Use::Vertices, kPerSet }));
    }
    return attributes;
}

Attributes addMorphTarget(Binary &binary, const aiMesh &mesh, const aiAnimMesh &target, bool withNormals) {
    const unsigned count = mesh.mNumVertices;
    if (target.mNumVertices != count) {
        fail("morph target ", inQuotes(target.mName.C_Str()), " has ", target.mNumVertices, " vertices, and its mesh ",
                count);
    }
    const auto addDifference = [&](const aiVector3D *morphed, const aiVector3D *plain, bool isBounded) {
        morphed = morphed != nullptr ? morphed : plain;
        return addChanges(
                binary, count, [&](unsigned i) { return elementOf(morphed[i] - plain[i]); }, isBounded);
    };
    Attributes attributes = { { "POSITION", addDifference(target.mVertices, mesh.mVertices, true) } };
    if (withNormals) {
        attributes.emplace_back("NORMAL", addDifference(target.mNormals, mesh.mNormals, false));
    }
    if (const aiVector3D *uvs = target.mTextureCoords[0]; uvs != nullptr && mesh.HasTextureCoords(0)) {
        attributes.emplace_back("TEXCOORD_0", addChanges(binary, count, [&](unsigned i) {
            const aiVector3D change = uvs[i] - mesh.mTextureCoords[0][i];
            return Element<2>{ float(change.x), float(-change.y) };
        }));
    }
    return attributes;
}

} // namespace Assimp::Legacy::Export::Gltf
