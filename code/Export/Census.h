// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

namespace Assimp::Legacy::Export {

/** Which meshes are written only once, however many nodes show them. */
enum class Sharing { All, Undeformed, None };

/** How much of each thing an exporter has to deal with. Products of counts could overflow a whole number. */
struct Census {
    /** Takes time in proportion to the scene, not to what it counts. */
    Census(const aiScene &scene, Sharing sharing);

    /** The memory of the scene, with the copies of its meshes. */
    double bytes = 0;
    double nameBytes = 0;
    double imageBytes = 0;

    double nodes = 0;
    /** The nodes that may be written as joints, with weights or without. */
    double joints = 0;
    double materials = 0;
    double meshes = 0;
    double bones = 0;
    /** Positions, normals, UVs, colours and skin weights. */
    double vectors = 0;
    /** The same but for weights, counted at each corner of a face. */
    double cornerVectors = 0;

    double targets = 0;
    double targetVectors = 0;
    /** Counted at each node that shows them, whether or not the mesh is shared. */
    double targetsAtNodes = 0;

    double clips = 0;
    double channels = 0;
    /** A position, rotation and scale together, or one morph weight. */
    double keys = 0;
    /** One for each morph target that a clip uses, or one that holds them all at zero. */
    double morphCurves = 0;
};

} // namespace Assimp::Legacy::Export
