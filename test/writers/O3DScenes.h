// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "O3DWriter.h"

// Scenes that the unit tests, the fuzzers and the benchmark share.
namespace Assimp::Legacy::Testing::O3DScenes {

/** (0, 0, 0), (1, 0, 0) and (0, 1, 0). */
O3DWriter::Stream trianglePositions();

/** Adds a transform called "node" that shows one primitive, and returns the primitive. */
O3DWriter::Id addMesh(O3DWriter &scene, const std::vector<O3DWriter::Stream> &streams,
        O3DWriter::PrimitiveType type = O3DWriter::Triangles, size_t count = 1,
        const O3DWriter::Numbers &indices = { 0, 1, 2 }, O3DWriter::Id material = 0);

/** One triangle at "node". */
O3DWriter triangle(bool inlineData = false);

/** One triangle whose diffuse texture is @p image. */
O3DWriter textured(const std::string &uri, const Bytes &image, const std::string &className = "o3d.Texture2D");

/** Small, with something of every class. Its one image is "image". */
O3DWriter everything(bool inlineData);

} // namespace Assimp::Legacy::Testing::O3DScenes
