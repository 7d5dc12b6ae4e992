// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDBlocks.h"
#include "AssetLib/AWD/Document/AWDValues.h"

#include <cmath>

namespace Assimp::Legacy::AWD {

namespace {

using Layouts = std::vector<Layout>;

Layouts matrixLayouts(const Block &block, const Dialect &dialect) {
    const bool wide = block.precision.matrices && !dialect.hasUnreliableFlags();
    return dialect.draft ? Layouts{ Layout{ wide, 16 } } :
                           Layouts{ { wide, 12 }, { !wide, 12 }, { wide, 16 }, { !wide, 16 } };
}

bool isSquareMatrix(const Reals &n) {
    constexpr double kRounding = 1e-4;
    return n.size() >= 16 && std::abs(n[3]) + std::abs(n[7]) + std::abs(n[11]) + std::abs(n[15] - 1) < kRounding;
}

// A matrix of 16 numbers shows itself by its last row. That puts it first even where the rest of the block is faulty.
Layouts sceneLayouts(const Block &block, const Dialect &dialect, size_t matrixOffset) {
    Layouts layouts = matrixLayouts(block, dialect);
    if (dialect.draft) {
        return layouts;
    }
    const auto isSquare = [](const Layout &layout) { return layout.matrixNumbers == 16; };
    layouts.erase(std::remove_if(layouts.begin(), layouts.end(), isSquare), layouts.end());
    const size_t offset = std::min(matrixOffset, block.body.size());
    for (const bool wide : { false, true }) {
        if (isSquareMatrix(Reals({ block.body.data() + offset, block.body.size() - offset }, dialect.order, wide))) {
            layouts.insert(layouts.begin(), Layout{ wide, 16 });
        }
    }
    return layouts;
}

Layouts eachAlsoAsSpecified(const Layouts &layouts) {
    Layouts both;
    for (const Layout &layout : layouts) {
        both.insert(both.end(), 2, layout);
        both.back().asSpecified = true;
    }
    return both;
}

// Away3D reads a scene header whatever the flag before it says, so a writer may have left the flag clear.
Layouts commandLayouts(const Block &block, const Dialect &dialect) {
    Layouts layouts = sceneLayouts(block, dialect, sizeof(uint8_t) + sizeof(uint32_t));
    if (!block.body.empty() && *block.body.data() == 0) {
        layouts.emplace(layouts.begin())->hasSceneHeader = false;
    }
    return eachAlsoAsSpecified(layouts);
}

// Version 99 is known to have the byte only in vertex clips, and 100 only in skeleton clips, so the length decides.
Layouts clipLayouts(const Dialect &dialect) {
    Layouts layouts(dialect.isDarkOrbit() ? 2 : 1);
    layouts.front().hasFrameByte = dialect.isDarkOrbit();
    return layouts;
}

} // namespace

std::vector<Layout> layoutsOf(const Block &block, const Dialect &dialect) {
    switch (block.type) {
    // Float64 goes first: float32 read as that has too few vertices for its faces, but the reverse would pass.
    case BlockType::Geometry:
        return block.geometryIsDisputed ? Layouts{ Layout{ true }, Layout{ false } } :
                                          Layouts{ Layout{ block.precision.geometry } };
    case BlockType::Scene:
    case BlockType::Container:
    case BlockType::MeshInstance:
    case BlockType::Light: return sceneLayouts(block, dialect, sizeof(uint32_t));
    case BlockType::Camera:
    case BlockType::Projector: return eachAlsoAsSpecified(sceneLayouts(block, dialect, sizeof(uint32_t)));
    case BlockType::Command: return commandLayouts(block, dialect);
    case BlockType::Skeleton:
    case BlockType::Pose: return matrixLayouts(block, dialect);
    case BlockType::UvClip: return { Layout{ false }, Layout{ true } };
    case BlockType::SkeletonClip:
    case BlockType::VertexPose:
    case BlockType::VertexClip: return clipLayouts(dialect);
    case BlockType::CubeTexture:
    case BlockType::SharedMethod:
    case BlockType::ShadowMethod:
    case BlockType::Animator: return eachAlsoAsSpecified(Layouts(1));
    default: return Layouts(1);
    }
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
