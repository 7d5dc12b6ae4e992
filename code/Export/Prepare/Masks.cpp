// SPDX-License-Identifier: BSD-3-Clause
#include "Masks.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace Assimp::Legacy::Export {

namespace {

using Texel = std::array<uint8_t, Image::kChannels>;

/** The two texels round the middle of texel @p at of @p count, along a side that has @p side of them. */
struct Neighbours {
    Neighbours(size_t at, size_t count, size_t side) {
        const double place = std::max((double(at) + 0.5) * double(side) / double(count) - 0.5, 0.0);
        first = static_cast<size_t>(place);
        second = std::min(first + 1, side - 1);
        share = place - double(first);
    }

    double mix(double ofFirst, double ofSecond) const { return ofFirst + (ofSecond - ofFirst) * share; }

    size_t first;
    size_t second;
    double share;
};

// What @p source has where @p target has its texel (x, y).
Texel texelOver(const Image &source, const Image &target, size_t x, size_t y) {
    Texel texel;
    if (source.width == target.width && source.height == target.height) {
        std::copy_n(source.row(y) + x * texel.size(), texel.size(), texel.begin());
        return texel;
    }
    const Neighbours across(x, target.width, source.width);
    const Neighbours down(y, target.height, source.height);
    for (size_t channel = 0; channel < texel.size(); ++channel) {
        const auto inRow = [&](size_t row) {
            const uint8_t *values = source.row(row) + channel;
            return across.mix(values[across.first * texel.size()], values[across.second * texel.size()]);
        };
        texel[channel] = static_cast<uint8_t>(std::lround(down.mix(inRow(down.first), inRow(down.second))));
    }
    return texel;
}

} // namespace

Image whiteDot(Budget &budget) {
    Image dot = Image::allocate(1, 1, budget);
    std::fill_n(dot.pixels.data(), Image::kChannels, UINT8_MAX);
    return dot;
}

void makeOpaque(Image &image) {
    for (size_t alpha = Image::kChannels - 1; alpha < image.pixels.size(); alpha += Image::kChannels) {
        image.pixels.data()[alpha] = UINT8_MAX;
    }
}

Image withMask(const Image &colour, const Image &mask, Budget &budget) {
    const Image &larger = mask.pixels.size() > colour.pixels.size() ? mask : colour;
    Image masked = Image::allocate(larger.width, larger.height, budget);
    uint8_t *out = masked.pixels.data();
    for (size_t y = 0; y < masked.height; ++y) {
        for (size_t x = 0; x < masked.width; ++x) {
            Texel texel = texelOver(colour, masked, x, y);
            const Texel share = texelOver(mask, masked, x, y);
            // Away3D's images are premultiplied, so the mask's own alpha counts too.
            texel[3] = static_cast<uint8_t>(texel[3] * share[0] * share[3] / (UINT8_MAX * UINT8_MAX));
            out = std::copy(texel.begin(), texel.end(), out);
        }
    }
    return masked;
}

} // namespace Assimp::Legacy::Export
