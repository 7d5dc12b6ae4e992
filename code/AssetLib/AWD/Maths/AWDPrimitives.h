// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace Assimp::Legacy::AWD {

/** One of Away3D's built-in shapes, centred on the origin. */
struct Primitive {
    enum class Shape { Plane, Cube, Sphere, Cylinder, Capsule, Torus };

    Shape shape = Shape::Plane;
    /**
     * Plane: width, depth. Cube: width, height, depth. Sphere: radius. Cylinder: top radius, bottom radius, height.
     * Capsule: radius, height. Torus: radius, tube radius. A cone is a cylinder without a top.
     */
    std::array<double, 3> size{};
    /** At least 1 each: across or around, then along; only a cube has a third. */
    std::array<uint32_t, 3> segments{ 1, 1, 1 };
    bool yUp = true;
    bool doubleSided = false;
    /** A cube's faces each take one cell of a 3 x 2 atlas. */
    bool tiled = true;
    bool topClosed = true;
    bool bottomClosed = true;
};

/** Flat lists in the file's conventions: left-handed, clockwise fronts, UV origin at the top left. */
struct Surface {
    std::vector<float> positions, normals, uvs;
    std::vector<uint32_t> indices;
};

struct SurfaceSize {
    uint64_t vertices = 0;
    uint64_t triangles = 0;
};

/** What tessellate() would make, without making it. */
SurfaceSize sizeOf(const Primitive &primitive);

Surface tessellate(const Primitive &primitive);

} // namespace Assimp::Legacy::AWD
