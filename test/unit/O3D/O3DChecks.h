// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "support/Matchers.h"
#include "writers/O3DScenes.h"

#include <assimp_legacy/CommonKeys.h>
#include <assimp_legacy/O3DKeys.h>

namespace Assimp::Legacy::Testing {

using W = O3DWriter;
using namespace O3DScenes;
using ::testing::ElementsAre;
using ::testing::IsEmpty;

inline constexpr double kQuarterTurn = 1.57079632679489661923;

inline Imported load(const W &scene, const Settings &settings = {}) {
    return Imported::fromBytes(scene.archive(), "model.o3dtgz", settings);
}

inline std::string errorOf(const W &scene) {
    return load(scene).error();
}

inline Bytes joined(const std::vector<Bytes> &parts) {
    ByteWriter out;
    for (const Bytes &part : parts) {
        out.raw(part);
    }
    return out.bytes();
}

inline std::string replaced(std::string text, const std::string &before, const std::string &after) {
    for (size_t at = text.find(before); at != std::string::npos; at = text.find(before, at + after.size())) {
        text.replace(at, before.size(), after);
    }
    return text;
}

using Faces = std::vector<std::vector<unsigned>>;

inline Faces facesOf(const aiMesh &mesh) {
    Faces faces;
    std::for_each_n(mesh.mFaces, mesh.mNumFaces,
            [&](const aiFace &face) { faces.emplace_back(face.mIndices, face.mIndices + face.mNumIndices); });
    return faces;
}

inline Pose poseAt(const Imported &imported, double seconds) {
    return Pose(imported.scene(), &imported.animation("animation"), seconds);
}

} // namespace Assimp::Legacy::Testing
