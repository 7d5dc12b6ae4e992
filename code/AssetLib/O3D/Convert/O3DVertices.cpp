// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_O3D_IMPORTER

#include "AssetLib/LegacyCommon/ImportError.h"
#include "AssetLib/LegacyCommon/Scene/SceneParts.h"
#include "O3DConverter.h"

#include <utility>

namespace Assimp::Legacy::O3D {

namespace {

template <typename Stored, size_t Width>
void copyComponents(const Field &field, VertexSelection vertices, ai_real *out) {
    const PackedArray<Stored> values = field.values<Stored>();
    const size_t width = std::min(Width, field.components);
    const ai_real divisor = std::is_same_v<Stored, uint8_t> ? 255 : 1;
    for (size_t vertex = 0; vertex < vertices.count; ++vertex, out += Width) {
        const size_t first = vertices[vertex] * field.components;
        for (size_t i = 0; i < width; ++i) {
            out[i] = static_cast<ai_real>(values[first + i]) / divisor;
        }
    }
}

// Components that the field lacks are left as they are.
template <typename Vector>
void copyField(const Field &field, VertexSelection vertices, Vector *vectors) {
    constexpr size_t kWidth = sizeof(Vector) / sizeof(ai_real);
    auto *out = reinterpret_cast<ai_real *>(vectors);
    if (field.type == FieldType::UInt32) {
        copyComponents<uint32_t, kWidth>(field, vertices, out);
    } else if (field.type == FieldType::UByteN) {
        copyComponents<uint8_t, kWidth>(field, vertices, out);
    } else if (field.components != kWidth || vertices.sources != nullptr) {
        copyComponents<float, kWidth>(field, vertices, out);
    } else {
        PackedArray<float>(ByteView(field.bytes.data(), vertices.count * kWidth * sizeof(float)), field.order)
                .copyTo(out);
    }
}

std::string streamName(const VertexStream &stream) {
    constexpr std::array kNames = { "unknown", "position", "normal", "tangent", "binormal" };
    const auto semantic = static_cast<size_t>(stream.semantic);
    return semantic < kNames.size() ? message(kNames[semantic], stream.set) :
                                      message("semantic", semantic, "_", stream.set);
}

class VertexConverter {
public:
    VertexConverter(aiMesh &mesh, VertexSelection vertices, ImportContext &context) :
            mMesh(mesh), mVertices(vertices), mContext(context) {}

    void convert(const StreamBank &bank, bool flatUvs) {
        std::vector<const VertexStream *> homeless;
        for (const VertexStream &stream : bank.streams) {
            if (!place(stream, bank, flatUvs)) {
                homeless.push_back(&stream);
            }
        }
        completeTangents();
        // What aiMesh has no array for follows the real UV sets, under a name that says what it is.
        for (const VertexStream *stream : homeless) {
            if (addUvSet(stream->field, false)) {
                mMesh.SetTextureCoordsName(mUvSets - 1, aiString(streamName(*stream)));
                mContext.warnings.noteFor(
                        mMesh.mName.C_Str(), "stream " + streamName(*stream) + " became a UV set of that name");
            }
        }
    }

private:
    void warn(const std::string &text) { mContext.warnings.addFor(mMesh.mName.C_Str(), text); }

    // False if the mesh has no place for such a stream.
    bool place(const VertexStream &stream, const StreamBank &bank, bool flatUvs) {
        switch (stream.semantic) {
        case Semantic::Position: return setPositions(stream.field);
        case Semantic::Normal: return setOnce(stream.field, mMesh.mNormals);
        case Semantic::Tangent: return bank.count(Semantic::Normal) != 0 && setOnce(stream.field, mMesh.mTangents);
        case Semantic::Binormal: return bank.count(Semantic::Normal) != 0 && setOnce(stream.field, mMesh.mBitangents);
        case Semantic::Colour: addColourSet(stream.field); return true;
        case Semantic::TexCoord: addUvSet(stream.field, flatUvs); return true;
        default: return false;
        }
    }

    bool setPositions(const Field &field) {
        if (std::exchange(mHasPositions, true)) {
            return false;
        }
        copyField(field, mVertices, mMesh.mVertices);
        if (field.type == FieldType::Float && field.components == 4) {
            for (size_t vertex = 0; vertex < mVertices.count; ++vertex) {
                const float w = field.values<float>()[mVertices[vertex] * 4 + 3];
                mMesh.mVertices[vertex] /= w == 0 ? 1 : w;
            }
        }
        return true;
    }

    bool setOnce(const Field &field, aiVector3D *&array) {
        if (array != nullptr) {
            return false;
        }
        array = newVertexArray<aiVector3D>(mVertices.count, mContext.budget);
        copyField(field, mVertices, array);
        return true;
    }

    void addColourSet(const Field &field) {
        if (mColourSets == AI_MAX_NUMBER_OF_COLOR_SETS) {
            warn("a stream was dropped because its mesh has all the colour sets that Assimp allows");
            return;
        }
        aiColor4D *colours = mMesh.mColors[mColourSets++] = newVertexArray<aiColor4D>(mVertices.count, mContext.budget);
        std::fill_n(colours, mVertices.count, aiColor4D(0, 0, 0, 1));
        copyField(field, mVertices, colours);
    }

    bool addUvSet(const Field &field, bool flat) {
        if (mUvSets == AI_MAX_NUMBER_OF_TEXTURECOORDS) {
            warn("a stream was dropped because its mesh has all the UV sets that Assimp allows");
            return false;
        }
        aiVector3D *&uvs = mMesh.mTextureCoords[mUvSets];
        setOnce(field, uvs);
        const bool hasThird = field.components > 2 &&
                std::any_of(uvs, uvs + mVertices.count, [](const aiVector3D &uv) { return uv.z != 0; });
        if ((hasThird && flat) || field.components > 3) {
            warn("the components of a UV set that its shader or Assimp cannot use were dropped");
        }
        // Assimp clears the third component of a set that has two.
        mMesh.mNumUVComponents[mUvSets++] = hasThird && !flat ? 3 : 2;
        return true;
    }

    // Assimp wants both or neither.
    void completeTangents() {
        const bool hasTangents = mMesh.mTangents != nullptr;
        if (hasTangents == (mMesh.mBitangents != nullptr)) {
            return;
        }
        aiVector3D *&missing = hasTangents ? mMesh.mBitangents : mMesh.mTangents;
        missing = newVertexArray<aiVector3D>(mVertices.count, mContext.budget);
        for (size_t i = 0; i < mVertices.count; ++i) {
            missing[i] =
                    hasTangents ? mMesh.mNormals[i] ^ mMesh.mTangents[i] : mMesh.mBitangents[i] ^ mMesh.mNormals[i];
        }
    }

    aiMesh &mMesh;
    VertexSelection mVertices;
    ImportContext &mContext;
    bool mHasPositions = false;
    unsigned mColourSets = 0;
    unsigned mUvSets = 0;
};

} // namespace

std::unique_ptr<aiMesh> convertVertices(
        std::string_view name, const StreamBank &bank, VertexSelection vertices, bool flatUvs, ImportContext &context) {
    std::unique_ptr<aiMesh> mesh = newMesh(name, vertices.count, context.budget);
    VertexConverter(*mesh, vertices, context).convert(bank, flatUvs);
    return mesh;
}

} // namespace Assimp::Legacy::O3D

#endif // ASSIMP_BUILD_NO_O3D_IMPORTER
