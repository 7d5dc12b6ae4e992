// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAOrientation.h"

#include "AVAPackBits.h"

namespace Assimp::Legacy::AVA {

namespace {

constexpr size_t kSamplesOnEdge = 16;

using Texel = std::array<uint8_t, Image::kChannels>;

/** Texels at even steps along the four edges of an image. */
class Border {
public:
    explicit Border(const PackedImage &image) {
        const auto texelOf = [](size_t sample, size_t count) {
            return (2 * sample + 1) * count / (2 * kSamplesOnEdge);
        };
        std::vector<uint8_t> row(image.width * Image::kChannels);
        const auto take = [&](Texel &texel, size_t x) { std::memcpy(&texel, &row[x * sizeof(Texel)], sizeof(Texel)); };
        RowUnpacker unpacker(image);
        size_t down = 0;
        for (size_t y = 0; y < image.height; ++y) {
            unpacker.unpackRow(row.data());
            for (size_t across = 0; (y == 0 || y + 1 == image.height) && across < kSamplesOnEdge; ++across) {
                take(mLastRow[across], texelOf(across, image.width));
            }
            if (y == 0) {
                mFirstRow = mLastRow;
            }
            for (; down < kSamplesOnEdge && texelOf(down, image.height) == y; ++down) {
                take(mFirstColumn[down], 0);
                take(mLastColumn[down], image.width - 1);
            }
        }
    }

    /** @p place is on an edge, and not at a corner. */
    const Texel &at(ImagePlace place) const {
        if (place.y == 0 || place.y == 1) {
            return (place.y == 0 ? mFirstRow : mLastRow)[static_cast<size_t>(place.x * kSamplesOnEdge)];
        }
        return (place.x == 0 ? mFirstColumn : mLastColumn)[static_cast<size_t>(place.y * kSamplesOnEdge)];
    }

private:
    std::array<Texel, kSamplesOnEdge> mFirstRow{}, mLastRow{}, mFirstColumn{}, mLastColumn{};
};

struct TexturedSide {
    uint32_t image = kNone;
    uint8_t side = 0;
    bool reversed = false;
};

/** For each orientation, the sum of the differences between texels that it would put side by side. */
using Mismatches = std::array<uint64_t, kOrientations>;

class SeamComparer {
public:
    explicit SeamComparer(const Document &document) : mDocument(document), mBorders(document.images.size()) {}

    Mismatches compare(const TexturedSide &a, const TexturedSide &b) {
        Mismatches mismatches{};
        for (unsigned orientation = 0; orientation < kOrientations; ++orientation) {
            for (size_t sample = 0; sample < kSamplesOnEdge; ++sample) {
                const double t = (double(sample) + 0.5) / kSamplesOnEdge;
                const Texel &ofA = texelAt(a, Orientation(orientation), t);
                const Texel &ofB = texelAt(b, Orientation(orientation), t);
                for (size_t channel = 0; channel < ofA.size(); ++channel) {
                    mismatches[orientation] += static_cast<uint64_t>(std::abs(ofA[channel] - ofB[channel]));
                }
            }
        }
        return mismatches;
    }

private:
    const Texel &texelAt(const TexturedSide &side, Orientation orientation, double alongCurve) {
        std::unique_ptr<Border> &border = mBorders[side.image];
        if (!border) {
            border = std::make_unique<Border>(mDocument.images[side.image]);
        }
        return border->at(placeInImage(orientation, alongSide(side.side, side.reversed ? 1 - alongCurve : alongCurve)));
    }

    const Document &mDocument;
    std::vector<std::unique_ptr<Border>> mBorders;
};

std::vector<std::array<TexturedSide, 2>> texturedSeams(const Document &document, const Surface &surface) {
    std::vector<TexturedSide> firstOnCurve(surface.curveCount());
    std::vector<std::array<TexturedSide, 2>> seams;
    for (size_t patch = 0; patch < surface.patchCount(); ++patch) {
        const uint32_t image = document.patches[patch].image;
        for (uint8_t side = 0; image != kNone && side < kSides; ++side) {
            const auto [curve, reversed] = surface.use(patch, side);
            if (curve == kNone) {
                continue;
            }
            const TexturedSide here = { image, side, reversed };
            if (firstOnCurve[curve].image == kNone) {
                firstOnCurve[curve] = here;
            } else {
                seams.push_back({ firstOnCurve[curve], here });
            }
        }
    }
    return seams;
}

Mismatches totalMismatches(const Document &document, const Surface &surface) {
    // This many seams that favour some orientation settle the matter. Every pass samples the whole model.
    constexpr size_t kEnoughSeams = 128;
    const auto seams = texturedSeams(document, surface);
    const size_t passes = (seams.size() / kEnoughSeams) | 1U;
    SeamComparer comparer(document);
    Mismatches totals{};
    for (size_t pass = 0, telling = 0; pass < passes && telling < kEnoughSeams; ++pass) {
        for (size_t i = pass; i < seams.size(); i += passes) {
            const Mismatches seam = comparer.compare(seams[i][0], seams[i][1]);
            if (std::adjacent_find(seam.begin(), seam.end(), std::not_equal_to<>()) != seam.end()) {
                std::transform(seam.begin(), seam.end(), totals.begin(), totals.begin(), std::plus<>());
                ++telling;
            }
        }
    }
    return totals;
}

} // namespace

Reading<Orientation> detectOrientation(const Document &document, const Surface &surface) {
    const Mismatches totals = totalMismatches(document, surface);
    const auto best = std::min_element(totals.begin(), totals.end());
    // Unrelated images also favour some orientation by chance, but seldom by this much.
    const auto rivalsBest = [&](uint64_t total) { return 2 * total <= 3 * *best; };
    const bool evident = std::count_if(totals.begin(), totals.end(), rivalsBest) == 1;
    return { rivalsBest(totals[0]) ? Orientation::Plain : Orientation(best - totals.begin()), evident };
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
