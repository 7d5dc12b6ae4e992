// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Matchers.h"
#include "support/Promises.h"
#include "writers/AVAShapes.h"

#include <assimp_legacy/AVAKeys.h>

#include <random>

namespace Assimp::Legacy::Testing {

inline constexpr const char *kAvaSample = ASSIMP_TEST_MODELS_DIR "/AVA/clownfish.ava";

inline Settings gridOf(int cells) {
    return { { AI_CONFIG_IMPORT_AVA_GRID, std::to_string(cells) } };
}

inline Settings toleranceOf(const std::string &tolerance) {
    return { { AI_CONFIG_IMPORT_AVA_TOLERANCE, tolerance } };
}

inline Imported importAva(const AvaFile &file, const Settings &settings = {}) {
    return Imported::fromBytes(file.bytes(), "model.ava", settings);
}

inline AvaFile fileOf(const AvaNets &nets) {
    return AvaFile().addAll(nets);
}

/** Starts each patch from a random corner, so that neighbours meet in every way. */
AvaNets randomlyTurned(AvaNets nets, std::mt19937 &random);

/** The edges, by exact position, that are not walked equally often each way. */
size_t openEdges(const aiScene &scene);

size_t trianglesWithoutArea(const aiScene &scene);

/** The weight of a bone at a vertex, or 0. */
double weightAt(const aiMesh &mesh, const std::string &bone, unsigned vertex);

/** The first vertex at @p position. Throws if there is none. */
unsigned vertexAt(const aiMesh &mesh, const Vector &position);

/** The texel that texture coordinates fall in. */
Rgba texelAt(const Pixels &pixels, const aiVector3D &uv);

/** Turns a node about its own Y axis. */
void turnNode(const Imported &imported, const std::string &name, float radians);

} // namespace Assimp::Legacy::Testing
