// SPDX-License-Identifier: BSD-3-Clause
#include "NormalMaps.h"

#include <algorithm>
#include <cmath>

namespace Assimp::Legacy::Export {

// A normal map is the gradient of a height, and a gradient has no curl. So red changes down the image as green does
// across it, with the same sign if green points down.
Green greenOf(const Image &normalMap) {
    constexpr size_t kRowsSampled = 256;
    constexpr double kClearCorrelation = 0.1;
    constexpr int kLevelGreen = 128;
    constexpr int kRounding = 2;
    constexpr size_t kNext = Image::kChannels;
    // The edges of UV islands are steps that would drown all the slopes between them.
    const auto change = [](int from, int to) {
        constexpr int kSteepest = 10;
        return int64_t(std::clamp(to - from, -kSteepest, kSteepest));
    };
    int64_t product = 0;
    int64_t redSquared = 0;
    int64_t greenSquared = 0;
    bool leans = false;
    // An odd step does not fall in with the blocks of a JPEG or the tiles of a pattern.
    for (size_t y = 0; y < normalMap.height; y += normalMap.height / kRowsSampled | 1U) {
        const uint8_t *upper = normalMap.row(y);
        const uint8_t *lower = normalMap.row(std::min<size_t>(y + 1, normalMap.height - 1));
        for (size_t x = 0; x < normalMap.rowBytes(); x += kNext) {
            const size_t right = x + kNext < normalMap.rowBytes() ? x + kNext : x;
            const int64_t redDown = change(upper[x], lower[x]) + change(upper[right], lower[right]);
            const int64_t greenAcross = change(upper[x + 1], upper[right + 1]) + change(lower[x + 1], lower[right + 1]);
            product += redDown * greenAcross;
            redSquared += redDown * redDown;
            greenSquared += greenAcross * greenAcross;
            leans |= std::abs(upper[x + 1] - kLevelGreen) > kRounding;
        }
    }
    if (!leans) {
        return Green::Level;
    }
    if (std::abs(double(product)) <= kClearCorrelation * std::sqrt(double(redSquared) * double(greenSquared))) {
        return Green::Unclear;
    }
    return product > 0 ? Green::Down : Green::Up;
}

void invertGreen(Image &normalMap) {
    uint8_t *pixels = normalMap.pixels.data();
    for (size_t green = 1; green < normalMap.pixels.size(); green += Image::kChannels) {
        pixels[green] = static_cast<uint8_t>(UINT8_MAX - pixels[green]);
    }
}

} // namespace Assimp::Legacy::Export
