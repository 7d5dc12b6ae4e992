// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp/scene.h>

#include <functional>
#include <memory>
#include <vector>

namespace Assimp::Legacy::Testing {

/** Scenes that have much of one thing and little else, which shows what that thing costs an exporter. */
struct ExportShape {
    const char *name;
    unsigned usualCount;
    std::function<void(aiScene &, unsigned count)> fill;

    std::unique_ptr<aiScene> make(unsigned count) const;
};

const std::vector<ExportShape> &exportShapes();

} // namespace Assimp::Legacy::Testing
