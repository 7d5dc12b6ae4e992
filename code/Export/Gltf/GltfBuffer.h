// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/LegacyCommon/ImportContext.h"
#include "AssetLib/LegacyCommon/Reading/Bytes.h"
#include "GltfJson.h"

#include <unordered_map>
#include <vector>

namespace Assimp::Legacy::Export::Gltf {

/** What a buffer view holds; glTF does not let one mix them. */
enum class Use { Vertices, Indices, Keys, Matrices, Image };

/** What an accessor's elements are. */
struct Layout {
    Use use;
    /** Numbers in an element. */
    unsigned width;
    /** Positions and key times must state their bounds. */
    bool isBounded = false;
};

/** Elements of which most are zero. */
struct SparseValues {
    /** All the elements, each of @p width numbers. */
    std::vector<float> dense(unsigned width) const;

    uint64_t count = 0;
    /** Ascending. */
    std::vector<uint32_t> indices;
    std::vector<float> values;
};

/** The binary data, with its buffer views and accessors. Each function that adds returns an index. */
class Binary {
public:
    /** @param allowsSparse Whether an accessor may be sparse. */
    Binary(uint64_t maxBytes, const Budget &budget, bool allowsSparse) :
            mMaxBytes(maxBytes), mBudget(budget), mAllowsSparse(allowsSparse) {}

    /** Fails if so many more bytes would not fit in the file, or in the memory limit. */
    void expect(uint64_t bytes) const;

    unsigned addAccessor(const std::vector<float> &values, Layout layout);
    unsigned addAccessor(const std::vector<uint16_t> &values, Layout layout);
    unsigned addAccessor(const std::vector<uint32_t> &values, Layout layout);

    /** As addAccessor(), but equal values are written once. */
    unsigned shareAccessor(const std::vector<float> &values, Layout layout);

    /** Sparse if that is allowed and smaller. */
    unsigned addAccessor(SparseValues sparse, Layout layout);

    /** Returns a buffer view. */
    unsigned addImage(ByteView file);

    size_t size() const { return mSize; }

    /** Sets the document's accessors, buffer views and buffer. An empty @p uri means a GLB's own. */
    std::vector<Buffer> finish(Json &document, const std::string &uri);

private:
    struct Place {
        unsigned view;
        size_t offset;
    };
    struct View {
        Use use;
        size_t start;
        size_t size;
    };
    struct Shared {
        std::string_view bytes;
        unsigned accessor;
    };

    Place append(const void *data, size_t size, Use use);
    template <typename T>
    unsigned addDense(const std::vector<T> &values, Layout layout);
    void setPlace(Place place);

    uint64_t mMaxBytes;
    const Budget &mBudget;
    bool mAllowsSparse;
    /** Pieces never move or grow, so that no byte is copied twice. */
    std::vector<Buffer> mPieces;
    /** How much of each piece is used. */
    std::vector<size_t> mFilled;
    size_t mSize = 0;
    std::vector<View> mViews;
    JsonList mAccessors;
    std::unordered_map<size_t, Shared> mSharedByHash;
};

} // namespace Assimp::Legacy::Export::Gltf
