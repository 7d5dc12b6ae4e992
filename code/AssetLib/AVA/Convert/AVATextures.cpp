// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVATextures.h"

#include "AssetLib/AVA/AVAOptions.h"
#include "AssetLib/AVA/Document/AVAPackBits.h"
#include "AssetLib/LegacyCommon/Images/Embedding.h"
#include "AssetLib/LegacyCommon/ImportError.h"

namespace Assimp::Legacy::AVA {

namespace {

constexpr size_t kTexelSize = Image::kChannels;

// Opaque, so that the gaps between opaque images do not give their atlas an alpha channel.
void fillWithGrey(Image &canvas) {
    constexpr std::array<uint8_t, kTexelSize> kGrey = { 128, 128, 128, 255 };
    for (size_t x = 0; x < canvas.width; ++x) {
        std::memcpy(canvas.row(0) + x * kTexelSize, kGrey.data(), kTexelSize);
    }
    for (size_t y = 1; y < canvas.height; ++y) {
        std::memcpy(canvas.row(y), canvas.row(0), canvas.rowBytes());
    }
}

void repeatEdges(Image &canvas, const PackedImage &image, const Placement &at) {
    const size_t lastRow = at.y + image.height - 1;
    for (size_t y = at.y; y <= lastRow; ++y) {
        uint8_t *first = canvas.row(y) + at.x * kTexelSize;
        uint8_t *last = first + (image.width - 1) * kTexelSize;
        for (size_t step = 1; step <= kAtlasPadding; ++step) {
            std::memcpy(first - step * kTexelSize, first, kTexelSize);
            std::memcpy(last + step * kTexelSize, last, kTexelSize);
        }
    }
    const size_t left = (at.x - kAtlasPadding) * kTexelSize;
    const size_t length = (image.width + 2 * kAtlasPadding) * kTexelSize;
    for (size_t step = 1; step <= kAtlasPadding; ++step) {
        std::memcpy(canvas.row(at.y - step) + left, canvas.row(at.y) + left, length);
        std::memcpy(canvas.row(lastRow + step) + left, canvas.row(lastRow) + left, length);
    }
}

} // namespace

Textures::Textures(const Document &document, const Surface &surface, SceneBuilder &scene) : mImages(document.images) {
    ImportContext &context = scene.context();
    mLayout = context.options.flag(kAtlasOption) ? layOutAtlases(mImages) : layOutApart(mImages);
    if (mImages.empty()) {
        return;
    }
    // Unpacking and encoding hold several rows at once, which matters for an image that is nearly all width.
    constexpr uint64_t kWorkingRows = 8;
    uint64_t totalSize = 0;
    for (const Page &page : mLayout.pages) {
        context.budget.expect(page.width, kWorkingRows * kTexelSize, "the images");
        totalSize += uint64_t(page.width) * page.height * kTexelSize;
    }
    // The total counts as decompressed data, but memory is held for only one page at a time.
    inPlace([] { return "the images"; }, [&] { context.budget.chargeInflated(totalSize); });
    context.budget.release(totalSize);
    context.budget.expect(mLayout.pages.size(), sizeof(aiTexture), "the embedded images");

    mOrientation = chooseReading<Orientation>(scene, kOrientationOption, AI_METADATA_AVA_TEXTURE_ORIENTATION,
            [&] { return detectOrientation(document, surface); });
    for (const Page &page : mLayout.pages) {
        const std::string name = page.images.size() > 1 ? message("atlas", mPaths.size(), ".png") :
                                                          message("patch", mImages[page.images[0]].patch, ".png");
        mPaths.push_back(embedPixels(scene.images(), paint(page, context), name));
        context.reportProgress(0.5 * double(mPaths.size()) / double(mLayout.pages.size()));
    }
}

Image Textures::paint(const Page &page, ImportContext &context) const {
    Image canvas = Image::allocate(page.width, page.height, context.budget);
    const bool isAtlas = page.images.size() > 1;
    if (isAtlas) {
        fillWithGrey(canvas);
    }
    for (const uint32_t index : page.images) {
        const PackedImage &image = mImages[index];
        const Placement &at = mLayout.placements[index];
        RowUnpacker unpacker(image);
        for (size_t y = 0; y < image.height; ++y) {
            unpacker.unpackRow(canvas.row(at.y + y) + at.x * kTexelSize);
        }
        if (unpacker.unreadBytes() != 0) {
            context.warnings.addFor(nameOfPatch(image.patch), "bytes after the last row of an image were ignored");
        }
        if (isAtlas) {
            repeatEdges(canvas, image, at);
        }
    }
    return canvas;
}

UvMapping Textures::mappingOf(uint32_t image) const {
    const Placement &at = mLayout.placements[image];
    const Page &page = mLayout.pages[at.page];
    const auto uvOf = [&](Parameters parameters) {
        const ImagePlace place = placeInImage(mOrientation, parameters);
        return Point((at.x + place.x * mImages[image].width) / page.width,
                1 - (at.y + place.y * mImages[image].height) / page.height, 0);
    };
    const Point origin = uvOf({ 0, 0 });
    return { origin, uvOf({ 1, 0 }) - origin, uvOf({ 0, 1 }) - origin };
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
