// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVATessellator.h"

namespace Assimp::Legacy::AVA {

PatchMesh controlGridOf(const BezierPatch &patch) {
    PatchMesh grid;
    for (unsigned row = 0; row < 4; ++row) {
        for (unsigned column = 0; column < 4; ++column) {
            const unsigned point = 4 * row + column;
            grid.positions.push_back(narrowed(patch.points[point]));
            grid.parameters.push_back({ column / 3.0, row / 3.0 });
            if (row < 3 && column < 3) {
                grid.indices.insert(grid.indices.end(), { point, point + 1, point + 5, point + 4 });
            }
        }
    }
    return grid;
}

const PatchMesh &Tessellator::tessellate(size_t patch, const Densities &densities) {
    constexpr double kPinchedShare = 1e-4;
    mPatch = mSurface.patch(patch);
    const PatchDensity &density = mDensity = densities.patches[patch];
    const Extent extent = mPatch.extent();
    const double pinchedArea = kPinchedShare * extent.u * extent.v;
    mPinchedBelow = pinchedArea * pinchedArea;

    const auto vertexCount = static_cast<size_t>(density.vertices());
    mMesh.positions.resize(vertexCount);
    mMesh.normals.resize(vertexCount);
    mMesh.parameters.resize(vertexCount);
    mMesh.border.clear();
    mAlongSide.clear();
    for (size_t side = 0; side < kSides; ++side) {
        mSideStarts[side + 1] = mSideStarts[side] + density.sides[side];
        addSideVertices(patch, side, densities.segments);
    }

    mMesh.indices.resize(static_cast<size_t>(3 * density.triangles()));
    mIndexCount = 0;
    if (density.innerVertices() == 0) {
        addStrip(density.cells.v == 1 ? 0 : 1);
    } else {
        addInnerVertices();
        addInnerTriangles();
        for (size_t side = 0; side < kSides; ++side) {
            stitchSide(side);
        }
    }
    if (mIndexCount != mMesh.indices.size()) {
        mMesh.indices.resize(mIndexCount);
        removeUnusedVertices();
    }
    return mMesh;
}

// All is worked out in the span's own direction, so that each patch beside it rounds alike.
void Tessellator::addSideVertices(size_t patch, size_t side, const std::vector<uint32_t> &segments) {
    const IsoCurve line = mPatch.alongBorder(side);
    const auto [index, reversed] = mSurface.use(patch, side);
    const std::array corners = { mSurface.corner(patch, side + (reversed ? 1 : 0)),
        mSurface.corner(patch, side + (reversed ? 0 : 1)) };
    if (index == kNone) {
        for (uint32_t step = 0; step < mDensity.sides[side]; ++step) {
            const double along = double(step) / mDensity.sides[side];
            addBorderVertex(side, along, line, line.points[0], { corners, eased(along) });
        }
        return;
    }
    const Curve &curve = mSurface.curve(index);
    for (uint32_t done = 0; done < curve.spanCount; ++done) {
        const uint32_t number = reversed ? curve.spanCount - 1 - done : done;
        const Curve &span = mSurface.curve(curve.firstSpan + number);
        const Cubic points = mSurface.pointsOf(span);
        const std::array ends = { number == 0 ? corners[0] : span.ends[0],
            number + 1 == curve.spanCount ? corners[1] : span.ends[1] };
        const uint32_t count = segments[curve.firstSpan + number];
        for (uint32_t step = 0; step < count; ++step) {
            const double t = double(reversed ? count - step : step) / count;
            const double along = (span.from * (1 - t) + span.to * t - curve.from) / (curve.to - curve.from);
            addBorderVertex(
                    side, reversed ? 1 - along : along, line, Basis(t).pointOn(points), { ends, span.shareAt(t) });
        }
    }
}

void Tessellator::addBorderVertex(
        size_t side, double along, const IsoCurve &line, const Point &position, const BorderMix &mix) {
    setVertex(mMesh.border.size(), position, line.areaVector(Basis(along)), alongSide(side, along));
    mMesh.border.push_back(mix);
    mAlongSide.push_back(along);
}

void Tessellator::addInnerVertices() {
    const auto [columns, rows] = mDensity.cells;
    const double columnWidth = 1.0 / columns;
    mColumnBases.clear();
    for (uint32_t column = 1; column < columns; ++column) {
        mColumnBases.emplace_back(column * columnWidth);
    }
    size_t index = mSideStarts.back();
    for (uint32_t row = 1; row < rows; ++row) {
        const double v = double(row) / rows;
        const IsoCurve line = mPatch.alongU(v);
        for (uint32_t column = 1; column < columns; ++column) {
            const Basis &basis = mColumnBases[column - 1];
            setVertex(index++, basis.pointOn(line.points), line.areaVector(basis), { column * columnWidth, v });
        }
    }
}

inline void Tessellator::setVertex(size_t index, const Point &position, Point areaVector, Parameters at) {
    if (areaVector.SquareLength() <= mPinchedBelow) {
        areaVector = mPatch.limitNormal(at);
    }
    const double length = areaVector.Length();
    mMesh.positions[index] = narrowed(position);
    mMesh.normals[index] = narrowed(areaVector * (length > 0 ? 1 / length : 0));
    mMesh.parameters[index] = at;
}

unsigned Tessellator::onSide(size_t side, uint32_t step) const {
    const unsigned index = mSideStarts[side] + step;
    return index == mSideStarts.back() ? 0 : index;
}

// Columns and rows count from 1, as the border takes the place of the first.
unsigned Tessellator::inside(uint32_t column, uint32_t row) const {
    return mSideStarts.back() + (row - 1) * (mDensity.cells.u - 1) + column - 1;
}

unsigned Tessellator::besideSide(size_t side, uint32_t step) const {
    const auto [columns, rows] = mDensity.cells;
    switch (side) {
    case 0: return inside(step, 1);
    case 1: return inside(columns - 1, step);
    case 2: return inside(columns - step, rows - 1);
    default: return inside(1, rows - step);
    }
}

void Tessellator::addInnerTriangles() {
    const auto [columns, rows] = mDensity.cells;
    for (uint32_t row = 1; row + 1 < rows; ++row) {
        unsigned below = inside(1, row);
        unsigned above = inside(1, row + 1);
        for (uint32_t column = 1; column + 1 < columns; ++column, ++below, ++above) {
            addTriangle(below, below + 1, above + 1);
            addTriangle(below, above + 1, above);
        }
    }
}

// Joins a side to the grid line next to it. Taking their segments in the order of their middles keeps each triangle
// within the span of one cell, on which the error bound rests.
void Tessellator::stitchSide(size_t side) {
    constexpr double kTie = 1e-6;
    const uint32_t segments = mDensity.sides[side];
    const uint32_t cells = mDensity.cells.alongSide(side);
    const auto along = [&](uint32_t step) { return step < segments ? mAlongSide[mSideStarts[side] + step] : 1; };
    uint32_t outer = 0;
    uint32_t inner = 1;
    while (outer < segments || inner + 1 < cells) {
        const bool outerComesFirst = (along(outer) + along(outer + 1)) * cells <= 2 * inner + 1 + kTie;
        if (inner + 1 == cells || (outer < segments && outerComesFirst)) {
            addTriangle(onSide(side, outer), onSide(side, outer + 1), besideSide(side, inner));
            ++outer;
        } else {
            addTriangle(onSide(side, outer), besideSide(side, inner + 1), besideSide(side, inner));
            ++inner;
        }
    }
}

// Joins a side straight to the one opposite.
void Tessellator::addStrip(size_t side) {
    const uint32_t segments = mDensity.sides[side];
    for (uint32_t step = 0; step < segments; ++step) {
        std::array quad = { onSide(side, step), onSide(side, step + 1), onSide(side + 2, segments - step - 1),
            onSide(side + 2, segments - step) };
        // Where three corners are in line, only the diagonal from the middle one gives two triangles with area.
        constexpr double kSliver = 1e-4;
        const double first = squaredArea(quad[0], quad[1], quad[2]);
        const double second = squaredArea(quad[0], quad[2], quad[3]);
        if (std::min(first, second) < kSliver * std::max(first, second)) {
            std::rotate(quad.begin(), quad.begin() + 1, quad.end());
        }
        addTriangle(quad[0], quad[1], quad[2]);
        addTriangle(quad[0], quad[2], quad[3]);
    }
}

inline double Tessellator::squaredArea(unsigned a, unsigned b, unsigned c) const {
    const Point first = widened(mMesh.positions[a]);
    return ((widened(mMesh.positions[b]) - first) ^ (widened(mMesh.positions[c]) - first)).SquareLength() / 4;
}

inline void Tessellator::addTriangle(unsigned a, unsigned b, unsigned c) {
    if (squaredArea(a, b, c) > 0) {
        mMesh.indices[mIndexCount++] = a;
        mMesh.indices[mIndexCount++] = b;
        mMesh.indices[mIndexCount++] = c;
    }
}

void Tessellator::removeUnusedVertices() {
    std::vector<unsigned> newIndices(mMesh.positions.size(), kNone);
    for (const unsigned index : mMesh.indices) {
        newIndices[index] = 0;
    }
    unsigned kept = 0;
    size_t keptOnBorder = 0;
    for (size_t index = 0; index < newIndices.size(); ++index) {
        if (newIndices[index] != kNone) {
            mMesh.positions[kept] = mMesh.positions[index];
            mMesh.normals[kept] = mMesh.normals[index];
            mMesh.parameters[kept] = mMesh.parameters[index];
            if (index < mMesh.border.size()) {
                mMesh.border[keptOnBorder++] = mMesh.border[index];
            }
            newIndices[index] = kept++;
        }
    }
    mMesh.positions.resize(kept);
    mMesh.normals.resize(kept);
    mMesh.parameters.resize(kept);
    mMesh.border.resize(keptOnBorder);
    for (unsigned &index : mMesh.indices) {
        index = newIndices[index];
    }
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
