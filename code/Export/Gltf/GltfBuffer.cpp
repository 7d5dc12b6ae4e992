// SPDX-License-Identifier: BSD-3-Clause
#include "GltfBuffer.h"

#include "AssetLib/LegacyCommon/Reading/Readers.h"

#include <cmath>
#include <cstring>

namespace Assimp::Legacy::Export::Gltf {

namespace {

static_assert(ByteOrder::Native == ByteOrder::Little, "glTF is little-endian, and numbers are copied as they are");

constexpr size_t kAlignment = 4;
constexpr size_t kLargestSharedPiece = size_t(1) << 20U;

// The numbers are OpenGL's.
constexpr int kArrayBuffer = 34962;
constexpr int kElementArrayBuffer = 34963;
template <typename T>
constexpr int kComponentType = std::is_same_v<T, float> ? 5126 : (sizeof(T) == sizeof(uint32_t) ? 5125 : 5123);

const char *typeOfWidth(unsigned width) {
    constexpr std::array kTypes = { "SCALAR", "VEC2", "VEC3", "VEC4" };
    return width <= kTypes.size() ? kTypes[width - 1] : "MAT4";
}

template <typename T>
void describe(Json &accessor, uint64_t count, Layout layout) {
    accessor.set("componentType", kComponentType<T>);
    accessor.set("count", count);
    accessor.set("type", typeOfWidth(layout.width));
}

void checkFinite(const std::vector<float> &values) {
    unsigned bad = 0;
    for (const float value : values) {
        bad |= std::abs(value) <= std::numeric_limits<float>::max() ? 0U : 1U;
    }
    if (bad != 0) {
        fail("the scene holds a number that is not finite");
    }
}

void setBounds(Json &accessor, const std::vector<float> &values, unsigned width, bool includeZero) {
    std::vector<float> low(width);
    std::vector<float> high(width);
    for (unsigned axis = 0; axis < width; ++axis) {
        float least = includeZero ? 0 : values[axis];
        float most = least;
        for (size_t i = axis; i < values.size(); i += width) {
            least = std::min(least, values[i]);
            most = std::max(most, values[i]);
        }
        low[axis] = least;
        high[axis] = most;
    }
    accessor.set("min", low);
    accessor.set("max", high);
}

} // namespace

std::vector<float> SparseValues::dense(unsigned width) const {
    std::vector<float> all(count * width);
    for (size_t i = 0; i < indices.size(); ++i) {
        std::copy_n(&values[i * width], width, &all[size_t(indices[i]) * width]);
    }
    return all;
}

void Binary::expect(uint64_t bytes) const {
    if (bytes > mMaxBytes - mSize) {
        fail("the scene needs more than the 4 GiB that a GLB file can hold; a .gltf file can be larger");
    }
    mBudget.expect(mSize + bytes, 1, "the binary data");
}

Binary::Place Binary::append(const void *data, size_t size, Use use) {
    const size_t padded = (size + kAlignment - 1) / kAlignment * kAlignment;
    expect(padded);
    if (mPieces.empty() || mFilled.back() + padded > mPieces.back().size()) {
        mPieces.emplace_back(std::max(padded, std::min(mSize, kLargestSharedPiece)));
        mFilled.push_back(0);
    }
    uint8_t *out = mPieces.back().data() + mFilled.back();
    std::memcpy(out, data, size);
    std::memset(out + size, 0, padded - size);
    mFilled.back() += padded;
    // Keys come in thousands of short runs, which need no view each.
    if (use != Use::Keys || mViews.empty() || mViews.back().use != use) {
        mViews.push_back({ use, mSize, 0 });
    }
    const size_t offset = mSize - mViews.back().start;
    mViews.back().size = offset + size;
    mSize += padded;
    return { static_cast<unsigned>(mViews.size() - 1), offset };
}

void Binary::setPlace(Place place) {
    mAccessors.set("bufferView", place.view);
    mAccessors.set("byteOffset", place.offset); // Even if 0: VTK, and so F3D, needs it in a sparse accessor.
}

template <typename T>
unsigned Binary::addDense(const std::vector<T> &values, Layout layout) {
    return mAccessors.append([&] {
        setPlace(append(values.data(), values.size() * sizeof(T), layout.use));
        describe<T>(mAccessors, values.size() / layout.width, layout);
        if constexpr (std::is_same_v<T, float>) {
            checkFinite(values);
            if (layout.isBounded) {
                setBounds(mAccessors, values, layout.width, false);
            }
        }
    });
}

unsigned Binary::addAccessor(const std::vector<float> &values, Layout layout) {
    return addDense(values, layout);
}

unsigned Binary::addAccessor(const std::vector<uint16_t> &values, Layout layout) {
    return addDense(values, layout);
}

unsigned Binary::addAccessor(const std::vector<uint32_t> &values, Layout layout) {
    return addDense(values, layout);
}

unsigned Binary::shareAccessor(const std::vector<float> &values, Layout layout) {
    const std::string_view bytes(reinterpret_cast<const char *>(values.data()), values.size() * sizeof(float));
    // With the layout in the hash, equal bytes under one hash have the same layout.
    const size_t hash = std::hash<std::string_view>()(bytes) + 2 * size_t(layout.width) + (layout.isBounded ? 1 : 0);
    if (const auto known = mSharedByHash.find(hash); known != mSharedByHash.end() && known->second.bytes == bytes) {
        return known->second.accessor;
    }
    const unsigned accessor = addDense(values, layout);
    const std::string_view written = mPieces.back().view().text().substr(mFilled.back() - bytes.size(), bytes.size());
    mSharedByHash.insert({ hash, { written, accessor } });
    return accessor;
}

unsigned Binary::addAccessor(SparseValues sparse, Layout layout) {
    const size_t elementBytes = layout.width * sizeof(float);
    const bool hasShortIndices = sparse.count <= UINT16_MAX;
    const size_t indexBytes = hasShortIndices ? sizeof(uint16_t) : sizeof(uint32_t);
    if (sparse.indices.empty()) {
        // glTF needs no data for this, but not all readers know.
        sparse.indices.resize(1);
        sparse.values.resize(layout.width);
    }
    if (!mAllowsSparse || sparse.indices.size() * (elementBytes + indexBytes) >= sparse.count * elementBytes) {
        if (sparse.indices.size() == sparse.count) {
            return addDense(sparse.values, layout);
        }
        expect(sparse.count * elementBytes);
        return addDense(sparse.dense(layout.width), layout);
    }
    checkFinite(sparse.values);
    const auto setIndices = [&](const auto &indices) {
        setPlace(append(indices.data(), indices.size() * indexBytes, Use::Keys));
        mAccessors.set("componentType", kComponentType<std::decay_t<decltype(indices[0])>>);
    };
    return mAccessors.append([&] {
        describe<float>(mAccessors, sparse.count, layout);
        if (layout.isBounded) {
            setBounds(mAccessors, sparse.values, layout.width, true);
        }
        mAccessors.set("sparse", [&] {
            mAccessors.set("count", sparse.indices.size());
            mAccessors.set("indices", [&] {
                hasShortIndices ? setIndices(std::vector<uint16_t>(sparse.indices.begin(), sparse.indices.end())) :
                                  setIndices(sparse.indices);
            });
            mAccessors.set("values",
                    [&] { setPlace(append(sparse.values.data(), sparse.values.size() * sizeof(float), Use::Keys)); });
        });
    });
}

unsigned Binary::addImage(ByteView file) {
    return append(file.data(), file.size(), Use::Image).view;
}

std::vector<Buffer> Binary::finish(Json &document, const std::string &uri) {
    mAccessors.moveTo(document, "accessors");
    if (mSize != 0) {
        document.setObjects("bufferViews", mViews, [&](const View &view) {
            document.set("buffer", 0);
            document.set("byteOffset", view.start);
            document.set("byteLength", view.size);
            if (view.use == Use::Vertices || view.use == Use::Indices) {
                document.set("target", view.use == Use::Vertices ? kArrayBuffer : kElementArrayBuffer);
            }
        });
        document.setObjects("buffers", std::array{ mSize }, [&](size_t size) {
            document.set("byteLength", size);
            document.setUnlessEmpty("uri", uri);
        });
    }
    for (size_t i = 0; i < mPieces.size(); ++i) {
        mPieces[i].resize(mFilled[i]);
    }
    return std::move(mPieces);
}

} // namespace Assimp::Legacy::Export::Gltf
