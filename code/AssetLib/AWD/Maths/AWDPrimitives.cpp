// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDPrimitives.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <functional>

namespace Assimp::Legacy::AWD {

namespace {

using Point = aiVector3t<double>;

struct SurfacePoint {
    Point position;
    Point normal;
    double u, v;
};

/**
 * Every shape is a few grids. `at` takes the fraction of the way along the columns, and the row's number. Fronts are
 * where d/dcolumn x d/drow points.
 */
struct Grid {
    uint32_t columns, rows;
    std::function<SurfacePoint(double, uint32_t)> at;
    /** A first or last row that is one point has one triangle a cell. */
    bool pinchedFirst = false;
    bool pinchedLast = false;
    bool reversed = false;
};

Point around(double fraction, double radius, double height) {
    // Exactly the same at 0 and 1, so that the seam closes.
    const double angle = fraction < 1 ? 2 * kPi * fraction : 0;
    return { radius * std::cos(angle), height, radius * std::sin(angle) };
}

std::vector<Grid> planeGrids(const Primitive &plane) {
    const auto side = [&plane](double normalY) {
        const uint32_t rows = plane.segments[1];
        const auto at = [&plane, rows, normalY](double u, uint32_t row) {
            const double t = double(row) / rows;
            return SurfacePoint{ { (u - 0.5) * plane.size[0], 0, (t - 0.5) * plane.size[1] }, { 0, normalY, 0 }, u,
                1 - t };
        };
        return Grid{ plane.segments[0], rows, at, false, false, normalY > 0 };
    };
    return plane.doubleSided ? std::vector{ side(1), side(-1) } : std::vector{ side(1) };
}

std::vector<Grid> cubeGrids(const Primitive &cube) {
    struct Face {
        Point uAxis, vAxis;
        int atlasColumn, atlasRow;
    };
    const Point x(1, 0, 0);
    const Point y(0, 1, 0);
    const Point z(0, 0, 1);
    const auto segmentsAlong = [&cube](const Point &axis) {
        return cube.segments[axis.x != 0 ? 0 : (axis.y != 0 ? 1 : 2)];
    };
    std::vector<Grid> grids;
    for (const Face &face : { Face{ x, -y, 1, 1 }, Face{ -x, -y, 2, 0 }, Face{ x, -z, 1, 0 }, Face{ x, z, 0, 0 },
                 Face{ -z, -y, 0, 1 }, Face{ z, -y, 2, 1 } }) {
        const uint32_t rows = segmentsAlong(face.vAxis);
        const auto at = [&cube, face, rows](double u, uint32_t row) {
            const double v = double(row) / rows;
            const Point normal = face.uAxis ^ face.vAxis;
            const Point unit = normal * 0.5 + face.uAxis * (u - 0.5) + face.vAxis * (v - 0.5);
            const Point position(unit.x * cube.size[0], unit.y * cube.size[1], unit.z * cube.size[2]);
            return cube.tiled ? SurfacePoint{ position, normal, (face.atlasColumn + u) / 3, (face.atlasRow + v) / 2 } :
                                SurfacePoint{ position, normal, u, v };
        };
        grids.push_back({ segmentsAlong(face.uAxis), rows, at });
    }
    return grids;
}

// A capsule is a sphere whose halves are moved apart.
Grid sphereGrid(uint32_t columns, uint32_t rows, double radius, double gap) {
    const auto at = [=](double u, uint32_t row) {
        const double v = double(row) / rows;
        const Point normal = around(u, row < rows ? std::sin(kPi * v) : 0, std::cos(kPi * v));
        return SurfacePoint{ normal * radius + Point(0, v < 0.5 ? gap / 2 : -gap / 2, 0), normal, u, v };
    };
    return { columns, rows, at, true, true };
}

std::vector<Grid> cylinderGrids(const Primitive &cylinder) {
    const double topRadius = cylinder.size[0];
    const double bottomRadius = cylinder.size[1];
    const double height = cylinder.size[2];
    const uint32_t rows = cylinder.segments[1];
    const auto side = [=](double u, uint32_t row) {
        const double v = double(row) / rows;
        return SurfacePoint{ around(u, topRadius + (bottomRadius - topRadius) * v, height * (0.5 - v)),
            around(u, height, bottomRadius - topRadius).NormalizeSafe(), u, v };
    };
    std::vector<Grid> grids = { { cylinder.segments[0], rows, side } };
    const auto addCap = [&](double radius, double up) {
        const auto at = [=](double fraction, uint32_t row) {
            const Point rim = around(fraction, row, 0);
            return SurfacePoint{ rim * radius + Point(0, up * height / 2, 0), { 0, up, 0 }, (1 - up * rim.x) / 2,
                (1 + rim.z) / 2 };
        };
        grids.push_back({ cylinder.segments[0], 1, at, true, false, up < 0 });
    };
    if (cylinder.topClosed && topRadius > 0) {
        addCap(topRadius, 1);
    }
    if (cylinder.bottomClosed && bottomRadius > 0) {
        addCap(bottomRadius, -1);
    }
    return grids;
}

Grid torusGrid(const Primitive &torus) {
    const uint32_t rows = torus.segments[1];
    const auto at = [&torus, rows](double u, uint32_t row) {
        const double v = double(row) / rows;
        const Point tube = around(v, 1, 0);
        const Point normal = around(u, tube.x, -tube.z);
        return SurfacePoint{ around(u, torus.size[0], 0) + normal * torus.size[1], normal, u, v };
    };
    return { torus.segments[0], rows, at };
}

std::vector<Grid> gridsOf(const Primitive &primitive) {
    const uint32_t columns = primitive.segments[0];
    const uint32_t rows = primitive.segments[1];
    switch (primitive.shape) {
    case Primitive::Shape::Plane: return planeGrids(primitive);
    case Primitive::Shape::Cube: return cubeGrids(primitive);
    case Primitive::Shape::Sphere: return { sphereGrid(columns, rows, primitive.size[0], 0) };
    // An odd number of rows leaves no ring on the equator, where the halves part.
    case Primitive::Shape::Capsule: return { sphereGrid(columns, rows | 1U, primitive.size[0], primitive.size[1]) };
    case Primitive::Shape::Cylinder: return cylinderGrids(primitive);
    default: return { torusGrid(primitive) };
    }
}

void appendPoint(std::vector<float> &list, const Point &point, bool yUp) {
    list.push_back(float(point.x));
    list.push_back(float(yUp ? point.y : point.z));
    list.push_back(float(yUp ? point.z : -point.y));
}

void appendGrid(Surface &surface, const Grid &grid, bool yUp) {
    const auto first = static_cast<uint32_t>(surface.positions.size() / 3);
    const auto addTriangle = [&](uint32_t a, uint32_t b, uint32_t c) {
        surface.indices.insert(surface.indices.end(), { a, grid.reversed ? c : b, grid.reversed ? b : c });
    };
    for (uint32_t row = 0; row <= grid.rows; ++row) {
        for (uint32_t column = 0; column <= grid.columns; ++column) {
            const SurfacePoint point = grid.at(double(column) / grid.columns, row);
            appendPoint(surface.positions, point.position, yUp);
            appendPoint(surface.normals, point.normal, yUp);
            surface.uvs.insert(surface.uvs.end(), { float(point.u), float(point.v) });
            if (row == 0 || column == 0) {
                continue;
            }
            const uint32_t here = first + row * (grid.columns + 1) + column;
            const uint32_t before = here - (grid.columns + 1);
            if (!grid.pinchedLast || row != grid.rows) {
                addTriangle(here, here - 1, before - 1);
            }
            if (!grid.pinchedFirst || row != 1) {
                addTriangle(here, before - 1, before);
            }
        }
    }
}

} // namespace

SurfaceSize sizeOf(const Primitive &primitive) {
    SurfaceSize size;
    for (const Grid &grid : gridsOf(primitive)) {
        size.vertices += (uint64_t(grid.columns) + 1) * (uint64_t(grid.rows) + 1);
        size.triangles +=
                grid.columns * (2 * uint64_t(grid.rows) - uint64_t(grid.pinchedFirst) - uint64_t(grid.pinchedLast));
    }
    return size;
}

Surface tessellate(const Primitive &primitive) {
    const SurfaceSize size = sizeOf(primitive);
    Surface surface;
    surface.positions.reserve(size.vertices * 3);
    surface.normals.reserve(size.vertices * 3);
    surface.uvs.reserve(size.vertices * 2);
    surface.indices.reserve(size.triangles * 3);
    for (const Grid &grid : gridsOf(primitive)) {
        appendGrid(surface, grid, primitive.yUp);
    }
    return surface;
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
