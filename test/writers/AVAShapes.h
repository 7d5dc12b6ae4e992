// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AVAWriter.h"

// Patch models to write, and their exact surface. Nothing here shares code with the importer.
namespace Assimp::Legacy::Testing {

using AvaNets = std::vector<AvaNet>;

/** By de Casteljau's construction. */
AvaPoint avaPointOn(const AvaNet &net, double u, double v);

/** The surface ruled between four corners, with evenly spaced control points. */
AvaNet avaQuad(const AvaPoint &p1, const AvaPoint &p4, const AvaPoint &p16, const AvaPoint &p13);

/** The unit square from (x, y) in the plane z = 0, facing +Z. */
AvaNet avaSquare(double x = 0, double y = 0);

/**
 * A chain of cubics through (radius, height) points, turned about the Y axis in @p sectors patches each. A profile
 * that rises faces outwards, and a radius of 0 makes a pole.
 */
AvaNets avaLathe(const std::vector<std::array<double, 2>> &profile, int sectors = 4);

/** Of radius 1, in eight patches. */
AvaNets avaSphere();

/** A ring of radius 1 about the Y axis. */
AvaNets avaTorus(double tubeRadius, int sectors = 4);

/** A smooth wavy sheet of unit squares, row by row. */
AvaNets avaHills(int columns, int rows);

/** Scales each axis, then moves. */
AvaNets avaPlaced(AvaNets nets, const AvaPoint &scale, const AvaPoint &offset = {});

/** The same surface, facing the same way, but starting from the next corner. */
AvaNet avaTurned(const AvaNet &net);

/** The same surface as several patches, cut at these rising values of u. Their corners are hooks on the neighbours. */
AvaNets avaSplit(const AvaNet &net, const std::vector<double> &cuts);

/** Gives a patch an image of @p colourAt(point of the surface), with its first row from p1 to p4. */
void avaBake(AvaPatch &patch, int width, int height, const std::function<Rgba(const AvaPoint &)> &colourAt);

} // namespace Assimp::Legacy::Testing
