// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Matchers.h"
#include "support/Robustness.h"
#include "writers/AWDWriter.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::Testing::Awd {

inline Imported load(const Bytes &file, const Settings &settings = {}) {
    return Imported::fromBytes(file, "model.awd", settings);
}

inline Imported load(const Writer &out, const Settings &settings = {}) {
    return load(out.file(), settings);
}

/** The world position of a vertex of the first mesh at a node, at a moment of a clip or at rest. */
inline Vector vertexAt(const Imported &imported, const std::string &node, size_t vertex, const std::string &clip = "",
        double seconds = 0) {
    const Pose pose(imported.scene(), clip.empty() ? nullptr : &imported.animation(clip), seconds);
    return pose.vertices(imported.node(node)).at(vertex);
}

/** A triangle whose second vertex follows joint 1, and the others joint 0. */
inline Part skinnedTriangle() {
    Part part = triangle();
    part.joints = { 0, 1, 0 };
    part.weights = { 1, 1, 1 };
    return part;
}

} // namespace Assimp::Legacy::Testing::Awd
