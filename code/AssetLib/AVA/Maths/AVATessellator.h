// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVADensity.h"

namespace Assimp::Legacy::AVA {

/** A place on a side, as a mix of the vertices at the ends of its span. Every patch beside it gives the same. */
struct BorderMix {
    std::array<uint32_t, 2> vertices;
    /** That of the second. */
    double share;
};

/** The vertices and faces of one patch. */
struct PatchMesh {
    std::vector<aiVector3D> positions;
    /** Empty for a control grid. Zero where the surface has no direction. */
    std::vector<aiVector3D> normals;
    std::vector<Parameters> parameters;
    /** For the first vertices, which go round the border. Empty for a control grid. */
    std::vector<BorderMix> border;
    /** Three a face, or four for a control grid. */
    std::vector<unsigned> indices;
};

inline constexpr size_t kControlGridVertices = 16;
inline constexpr size_t kControlGridQuads = 9;

/** The control points in the order p1 to p16, joined by quads. */
PatchMesh controlGridOf(const BezierPatch &patch);

/** Cuts patches into triangles, none of them without area. */
class Tessellator {
public:
    explicit Tessellator(const Surface &surface) : mSurface(surface) {}

    /** The result holds until the next call. */
    const PatchMesh &tessellate(size_t patch, const Densities &densities);

private:
    void addSideVertices(size_t patch, size_t side, const std::vector<uint32_t> &segments);
    void addBorderVertex(size_t side, double along, const IsoCurve &line, const Point &position, const BorderMix &mix);
    void addInnerVertices();
    void setVertex(size_t index, const Point &position, Point areaVector, Parameters at);

    unsigned onSide(size_t side, uint32_t step) const;
    unsigned inside(uint32_t column, uint32_t row) const;
    unsigned besideSide(size_t side, uint32_t step) const;

    void addInnerTriangles();
    void stitchSide(size_t side);
    void addStrip(size_t side);
    double squaredArea(unsigned a, unsigned b, unsigned c) const;
    void addTriangle(unsigned a, unsigned b, unsigned c);
    void removeUnusedVertices();

    const Surface &mSurface;
    BezierPatch mPatch;
    PatchDensity mDensity{};
    /** The vertices go round the border, then row by row inside. The last entry is where those inside start. */
    std::array<unsigned, kSides + 1> mSideStarts{};
    /** An area vector with a smaller square is too near to zero to give a normal. */
    double mPinchedBelow = 0;
    /** For each vertex of the border, how far along its side it is. */
    std::vector<double> mAlongSide;
    std::vector<Basis> mColumnBases;
    PatchMesh mMesh;
    size_t mIndexCount = 0;
};

} // namespace Assimp::Legacy::AVA
