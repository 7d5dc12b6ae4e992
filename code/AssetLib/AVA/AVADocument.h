// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/Maths/AVABezier.h"
#include "AssetLib/LegacyCommon/Reading/Readers.h"

#include <string>
#include <string_view>
#include <vector>

namespace Assimp::Legacy::AVA {

// Inferred from a later Hash SDK, so they serve to recognise a file and never to refuse one.
inline constexpr int32_t kExpectedId = 208;
inline constexpr int32_t kExpectedVersion = 1;
inline constexpr int32_t kExpectedEndId = 209;

inline constexpr uint8_t kFirstByte = 'B';
inline constexpr size_t kPointSize = 3 * sizeof(float);
/** The bytes of a patch without an image. */
inline constexpr size_t kPatchSize = 232;

inline constexpr uint32_t kNone = UINT32_MAX;

/** Which patches store the size of their image's data. */
enum class SizeField {
    /** Those with both a width and a height. */
    Textured,
    /** Those with either. */
    NonZero,
    Always
};

/** Red, green, blue. */
using Colour = std::array<float, 3>;

/** How a patch looks, apart from its colour and image. */
struct Finish {
    float ambiance;
    float roughness;
    float roughnessScale;
    float reflectivity;
    Colour transparency;
    float refraction;
    Colour specularColour;
    float specularSize;
    float specularIntensity;
};

struct PackedImage {
    uint32_t width;
    uint32_t height;
    ByteView data;
    /** The first patch that shows it, for messages. */
    size_t patch;
};

struct Patch {
    /** The vertices at p1, p4, p16 and p13. */
    std::array<uint32_t, kSides> corners;
    /** The other twelve control points, row by row. */
    PackedArray<float> points;
    Colour colour;
    uint32_t finish;
    /** Or kNone. */
    uint32_t image;
};

/** Patches have no names, so messages give their place in the file, from 0. */
inline std::string nameOfPatch(size_t index) {
    return "patch " + std::to_string(index);
}

struct Bone {
    std::string_view name;
    /** An earlier bone, or kNone. */
    uint32_t parent;
    Point translate;
    Point rotate;
    Point rollHandle;
    PackedArray<uint32_t> vertices;
};

/** A whole file, with views into its bytes. Indices are in range, and every number in use is finite. */
struct Document {
    size_t vertexCount() const { return coordinates.size() / 3; }
    Point vertex(size_t index) const { return pointAt(coordinates, index); }

    static Point pointAt(const PackedArray<float> &values, size_t index) {
        return { values[3 * index], values[3 * index + 1], values[3 * index + 2] };
    }

    BezierPatch controlPoints(const Patch &patch) const {
        constexpr std::array<size_t, 12> kStoredPlaces = { 1, 2, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14 };
        BezierPatch net;
        for (size_t i = 0; i < kStoredPlaces.size(); ++i) {
            net.points[kStoredPlaces[i]] = pointAt(patch.points, i);
        }
        for (size_t side = 0; side < kSides; ++side) {
            net.points[kSidePoints[side][0]] = vertex(patch.corners[side]);
        }
        return net;
    }

    int32_t id = 0;
    int32_t version = 0;
    int32_t marker = 0;
    int32_t endId = 0;
    SizeField sizeField = SizeField::Textured;
    PackedArray<float> coordinates;
    std::vector<Patch> patches;
    /** Each different from the others, as are the images. */
    std::vector<Finish> finishes;
    std::vector<PackedImage> images;
    std::vector<Bone> bones;
};

} // namespace Assimp::Legacy::AVA
