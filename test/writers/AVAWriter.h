// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Pixels.h"

#include <assimp/types.h>

#include <map>
#include <optional>

namespace Assimp::Legacy::Testing {

using AvaPoint = aiVector3t<double>;
/** Control points row by row, p1 to p16. */
using AvaNet = std::array<AvaPoint, 16>;

struct AvaMaterial {
    aiColor3D colour = aiColor3D(0.8F);
    float ambiance = 0;
    float roughness = 0;
    float roughnessScale = 1;
    float reflectivity = 0;
    aiColor3D transparency = aiColor3D(0);
    float refraction = 1;
    aiColor3D specularColour = aiColor3D(1);
    float specularSize = 0;
    float specularIntensity = 0;
};

struct AvaImage {
    static AvaImage of(const Pixels &pixels);

    int32_t width = 0;
    int32_t height = 0;
    /** Written, after its size, if it is set. */
    std::optional<Bytes> packed;
};

struct AvaPatch {
    /** At p1, p4, p16 and p13. They take the place of the net's corners. */
    std::array<int32_t, 4> corners;
    AvaNet net;
    AvaMaterial material;
    AvaImage image;
};

struct AvaBone {
    std::string name;
    /** The number of ancestors. Bones are listed depth first. */
    size_t depth = 0;
    AvaPoint translate = {};
    AvaPoint rotate = {};
    AvaPoint rollHandle = {};
    std::vector<int32_t> vertices = {};
};

class AvaFile {
public:
    /** Rounds the points to floats, and adds the corners that are not vertices yet. */
    AvaPatch &add(AvaNet net, const AvaMaterial &material = {});
    AvaFile &addAll(const std::vector<AvaNet> &nets, const AvaMaterial &material = {});

    std::vector<int32_t> verticesWhere(const std::function<bool(const AvaPoint &)> &chosen) const;

    Bytes bytes() const;

    int32_t id = 208;
    int32_t version = 1;
    int32_t marker = 0;
    int32_t endId = 209;
    /** Whether a patch without an image has a size of 0 all the same. */
    bool alwaysSized = false;
    std::vector<AvaPoint> vertices;
    std::vector<AvaPatch> patches;
    std::vector<AvaBone> bones;

private:
    std::map<AvaPoint, int32_t> mVertexAt;
};

/** One scan line in PackBits, with runs and literals as long as they can be. */
Bytes packBits(const Bytes &line);

} // namespace Assimp::Legacy::Testing
