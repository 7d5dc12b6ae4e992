// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AVA/AVADocument.h"

namespace Assimp::Legacy::AVA {

/** Texels that repeat an image's edge all round it, so that filtering and two mipmap levels stay clear of others. */
inline constexpr uint32_t kAtlasPadding = 4;
inline constexpr uint32_t kLargestAtlas = 2048;

/** One embedded image: an atlas, or a single image without padding. */
struct Page {
    uint32_t width = 0;
    uint32_t height = 0;
    std::vector<uint32_t> images;
};

/** Where an image's first texel is. */
struct Placement {
    uint32_t page = 0;
    uint32_t x = 0;
    uint32_t y = 0;
};

struct PageLayout {
    std::vector<Page> pages;
    /** One for each image. */
    std::vector<Placement> placements;
};

/** A page for each image. */
PageLayout layOutApart(const std::vector<PackedImage> &images);

/** Fills pages of at most kLargestAtlas each way, in shelves. An image too large for that has a page to itself. */
PageLayout layOutAtlases(const std::vector<PackedImage> &images);

} // namespace Assimp::Legacy::AVA
