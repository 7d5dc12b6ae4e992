// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAAtlas.h"

namespace Assimp::Legacy::AVA {

namespace {

uint32_t padded(uint32_t length) {
    return length + 2 * kAtlasPadding;
}

void addOwnPage(PageLayout &layout, const std::vector<PackedImage> &images, uint32_t image) {
    layout.placements[image] = { static_cast<uint32_t>(layout.pages.size()), 0, 0 };
    layout.pages.push_back({ images[image].width, images[image].height, { image } });
}

struct PageLimits {
    uint32_t width;
    uint32_t height;
};

PageLimits limitsFor(const std::vector<PackedImage> &images, const std::vector<uint32_t> &chosen) {
    // Encoding a page takes several times its memory, so the largest are used only where they save many pages.
    constexpr uint32_t kUsualAtlas = 1024;
    constexpr double kFewPages = 12;
    double area = 0;
    uint32_t longest = 0;
    for (const uint32_t image : chosen) {
        area += double(padded(images[image].width)) * padded(images[image].height);
        longest = std::max({ longest, padded(images[image].width), padded(images[image].height) });
    }
    const bool fitsUsual = longest <= kUsualAtlas / 2 && area <= kFewPages * kUsualAtlas * kUsualAtlas;
    const uint32_t size = fitsUsual ? kUsualAtlas : kLargestAtlas;
    // A page that is not full should still be about square.
    return { static_cast<uint32_t>(std::min<double>(std::sqrt(area) + longest, size)), size };
}

/** Places images from @p first on, tallest first, until the page is full. Returns the first that is left. */
size_t fillPage(PageLayout &layout, const std::vector<PackedImage> &images, const std::vector<uint32_t> &order,
        size_t first, PageLimits limits) {
    Page page;
    Placement cursor = { static_cast<uint32_t>(layout.pages.size()), 0, 0 };
    size_t next = first;
    for (; next < order.size(); ++next) {
        const PackedImage &image = images[order[next]];
        if (cursor.x + padded(image.width) > limits.width) {
            cursor = { cursor.page, 0, page.height };
        }
        if (cursor.y + padded(image.height) > limits.height) {
            break;
        }
        layout.placements[order[next]] = { cursor.page, cursor.x + kAtlasPadding, cursor.y + kAtlasPadding };
        page.images.push_back(order[next]);
        cursor.x += padded(image.width);
        page.width = std::max(page.width, cursor.x);
        page.height = std::max(page.height, cursor.y + padded(image.height));
    }
    if (page.images.size() == 1) {
        addOwnPage(layout, images, page.images[0]);
    } else {
        layout.pages.push_back(std::move(page));
    }
    return next;
}

} // namespace

PageLayout layOutApart(const std::vector<PackedImage> &images) {
    PageLayout layout = { {}, std::vector<Placement>(images.size()) };
    for (uint32_t image = 0; image < images.size(); ++image) {
        addOwnPage(layout, images, image);
    }
    return layout;
}

PageLayout layOutAtlases(const std::vector<PackedImage> &images) {
    PageLayout layout = { {}, std::vector<Placement>(images.size()) };
    std::vector<uint32_t> order;
    for (uint32_t image = 0; image < images.size(); ++image) {
        if (padded(std::max(images[image].width, images[image].height)) > kLargestAtlas) {
            addOwnPage(layout, images, image);
        } else {
            order.push_back(image);
        }
    }
    std::sort(order.begin(), order.end(),
            [&](uint32_t a, uint32_t b) { return std::pair(images[b].height, a) < std::pair(images[a].height, b); });
    const PageLimits limits = limitsFor(images, order);
    for (size_t next = 0; next < order.size();) {
        next = fillPage(layout, images, order, next, limits);
    }
    return layout;
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
