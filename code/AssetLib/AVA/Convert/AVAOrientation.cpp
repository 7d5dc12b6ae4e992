// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AVA_IMPORTER

#include "AVAOrientation.h"

#include "AssetLib/AVA/Document/AVAPackBits.h"
#include "AssetLib/LegacyCommon/Images/Image.h"

namespace Assimp::Legacy::AVA {

namespace {

constexpr size_t kSamplesOnEdge = 16;

using Texel = std::array<uint8_t, Image::kChannels>;

unsigned difference(const Texel &a, const Texel &b) {
    unsigned sum = 0;
    for (size_t channel = 0; channel < a.size(); ++channel) {
        sum += static_cast<unsigned>(std::abs(a[channel] - b[channel]));
    }
    return sum;
}

struct EdgeTexel {
    Texel colour;
    /** Its difference from the next texel inwards. */
    unsigned slope;
};

/** Texels at even steps along the four edges of an image. */
class Border {
public:
    explicit Border(const PackedImage &image) {
        std::vector<Texel> row(image.width);
        std::vector<Texel> previous(image.width);
        RowUnpacker unpacker(image);
        for (size_t y = 0, down = 0; y < image.height; ++y, row.swap(previous)) {
            unpacker.unpackRow(reinterpret_cast<uint8_t *>(row.data()));
            const std::vector<Texel> &above = y == 0 ? row : previous;
            if (y <= 1) {
                mFirstRow = edgeOf(above, row);
            }
            if (y + 1 == image.height) {
                mLastRow = edgeOf(row, above);
            }
            const size_t inwards = row.size() > 1 ? 1 : 0;
            for (; down < kSamplesOnEdge && texelOf(down, image.height) == y; ++down) {
                mFirstColumn[down] = { row.front(), difference(row.front(), row[inwards]) };
                mLastColumn[down] = { row.back(), difference(row.back(), row[row.size() - 1 - inwards]) };
            }
        }
    }

    /** @p place is on an edge, and not at a corner. */
    const EdgeTexel &at(ImagePlace place) const {
        if (place.y == 0 || place.y == 1) {
            return (place.y == 0 ? mFirstRow : mLastRow)[static_cast<size_t>(place.x * kSamplesOnEdge)];
        }
        return (place.x == 0 ? mFirstColumn : mLastColumn)[static_cast<size_t>(place.y * kSamplesOnEdge)];
    }

private:
    using Edge = std::array<EdgeTexel, kSamplesOnEdge>;

    static size_t texelOf(size_t sample, size_t count) { return (2 * sample + 1) * count / (2 * kSamplesOnEdge); }

    static Edge edgeOf(const std::vector<Texel> &outer, const std::vector<Texel> &inner) {
        Edge edge{};
        for (size_t sample = 0; sample < kSamplesOnEdge; ++sample) {
            const size_t x = texelOf(sample, outer.size());
            edge[sample] = { outer[x], difference(outer[x], inner[x]) };
        }
        return edge;
    }

    Edge mFirstRow{}, mLastRow{}, mFirstColumn{}, mLastColumn{};
};

struct TexturedSide {
    uint32_t image = kNone;
    uint8_t side = 0;
    bool reversed = false;
};

/** How much the texels differ that one orientation would put side by side. */
struct Mismatch {
    uint64_t total = 0;
    /** What is left after allowing for the slope of the images, which goes on across a seam. */
    uint64_t unexplained = 0;
};
using Mismatches = std::array<Mismatch, kOrientations>;

bool hasLesserTotal(const Mismatch &a, const Mismatch &b) {
    return a.total < b.total;
}

class SeamComparer {
public:
    explicit SeamComparer(const Document &document) : mDocument(document), mBorders(document.images.size()) {}

    Mismatches compare(const TexturedSide &a, const TexturedSide &b) {
        Mismatches mismatches{};
        for (unsigned orientation = 0; orientation < kOrientations; ++orientation) {
            for (size_t sample = 0; sample < kSamplesOnEdge; ++sample) {
                const double t = (double(sample) + 0.5) / kSamplesOnEdge;
                const EdgeTexel &ofA = texelAt(a, Orientation(orientation), t);
                const EdgeTexel &ofB = texelAt(b, Orientation(orientation), t);
                const unsigned step = difference(ofA.colour, ofB.colour);
                mismatches[orientation].total += step;
                mismatches[orientation].unexplained += step - std::min(step, std::max(ofA.slope, ofB.slope));
            }
        }
        return mismatches;
    }

private:
    const EdgeTexel &texelAt(const TexturedSide &side, Orientation orientation, double alongCurve) {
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
            const auto [least, most] = std::minmax_element(seam.begin(), seam.end(), hasLesserTotal);
            if (least->total == most->total) {
                continue;
            }
            for (size_t orientation = 0; orientation < kOrientations; ++orientation) {
                totals[orientation].total += seam[orientation].total;
                totals[orientation].unexplained += seam[orientation].unexplained;
            }
            ++telling;
        }
    }
    return totals;
}

} // namespace

Reading<Orientation> detectOrientation(const Document &document, const Surface &surface) {
    const Mismatches totals = totalMismatches(document, surface);
    const auto best = std::min_element(totals.begin(), totals.end(), hasLesserTotal);
    // Unrelated images also favour some orientation by chance, but seldom by this much.
    const auto rivalsBest = [&](const Mismatch &other) { return 2 * other.unexplained <= 3 * best->total; };
    const bool evident = std::count_if(totals.begin(), totals.end(), rivalsBest) == 1;
    return { rivalsBest(totals[0]) ? Orientation::Plain : Orientation(best - totals.begin()), evident };
}

} // namespace Assimp::Legacy::AVA

#endif // ASSIMP_BUILD_NO_AVA_IMPORTER
