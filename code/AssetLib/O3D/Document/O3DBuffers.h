// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/Reading/Readers.h"

namespace Assimp::Legacy::O3D {

enum class FieldType : uint8_t { Float = 1, UInt32 = 2, UByteN = 3 };

inline size_t componentSize(FieldType type) {
    return type == FieldType::UByteN ? 1 : 4;
}

/** One attribute of every element of a buffer. */
struct Field {
    FieldType type = FieldType::Float;
    size_t components = 0;
    size_t elements = 0;
    ByteView bytes;
    ByteOrder order = ByteOrder::Little;

    template <typename T>
    PackedArray<T> values() const {
        return PackedArray<T>(bytes, order);
    }

    /** This field without its first @p count elements, which it must have. */
    Field after(size_t count) const;

    bool holdsIndices() const { return type == FieldType::UInt32 && components == 1; }
};

/** The joints that each vertex follows, and how strongly. */
class SkinWeights {
public:
    struct Influence {
        uint32_t joint;
        float weight;
    };

    void add(uint32_t joint, float weight);
    void endVertex();

    size_t vertexCount() const { return mStarts.size() - 1; }
    const Influence *begin(size_t vertex) const { return mInfluences.data() + mStarts[vertex]; }
    const Influence *end(size_t vertex) const { return begin(vertex + 1); }

    /** One more than the highest joint in use. */
    uint64_t jointCount() const { return mJointCount; }
    size_t influenceCount() const { return mInfluences.size(); }
    size_t mostOnOneVertex() const { return mMostOnOneVertex; }

private:
    std::vector<Influence> mInfluences;
    std::vector<size_t> mStarts = { 0 };
    uint64_t mJointCount = 0;
    size_t mMostOnOneVertex = 0;
};

} // namespace Assimp::Legacy::O3D
