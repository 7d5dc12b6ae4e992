// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVASurface.h"

namespace Assimp::Legacy::AVA {

/** Numbers of cells along u and along v. */
struct Cells {
    uint32_t alongSide(size_t side) const { return side % 2 == 0 ? u : v; }

    uint32_t u;
    uint32_t v;
};

/** How one patch is cut up: a grid inside, joined to sides that may be cut finer to suit the neighbours. */
struct PatchDensity {
    uint64_t borderVertices() const { return uint64_t(sides[0]) + sides[1] + sides[2] + sides[3]; }
    uint64_t innerVertices() const { return uint64_t(cells.u - 1) * (cells.v - 1); }
    uint64_t vertices() const { return borderVertices() + innerVertices(); }
    /** Including any that turn out to have no area. */
    uint64_t triangles() const { return borderVertices() + 2 * innerVertices() - 2; }

    /** If either count is 1, every side has just as many segments as the grid. */
    Cells cells;
    std::array<uint32_t, kSides> sides;
};

/** What one patch asks for, before its neighbours are considered. */
struct PatchNeed {
    Cells cells;
    /** Along u and along v: whether the cells are so narrow that unequal counts side by side would crumple them. */
    std::array<bool, 2> needsEqualSides = {};
};

/** How far the weights of bones change across a patch along u and along v, from 0 to 1. */
struct Flex {
    double u = 0;
    double v = 0;
};

/**
 * Enough cells to keep every triangle within @p tolerance times the diagonal of the model's box of the surface, and to
 * keep the model's area about as close to the surface's. The second is what rounds out thin and small parts. A patch
 * with @p flexes, which may be empty, gets enough for that to hold when it is bent too.
 */
std::vector<PatchNeed> needsForTolerance(
        const Document &document, const Surface &surface, const std::vector<Flex> &flexes, double tolerance);

struct Densities {
    std::vector<PatchDensity> patches;
    /** For each curve that is a span, the number of its equal segments. */
    std::vector<uint32_t> segments;
};

/** Gives each span as many segments as the finest patch beside it needs. */
Densities matchAlongCurves(const Surface &surface, const std::vector<PatchNeed> &needs);

} // namespace Assimp::Legacy::AVA
