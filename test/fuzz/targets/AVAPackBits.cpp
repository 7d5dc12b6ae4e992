// SPDX-License-Identifier: BSD-3-Clause
// The input is a width of two bytes, a height of one, and packed data. A valid file is built round it, in which two
// neighbouring patches show that data, so that it also passes through the orientation test and an atlas.
#include "fuzz/Target.h"
#include "writers/AVAShapes.h"

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    const Pixels banded = paint(300, 2, [](int x, int y) {
        return Rgba{ uint8_t(x), uint8_t(x / 9), uint8_t(y), 255 };
    });
    std::vector<Bytes> seeds = { { 1, 0, 1, 0x80, 0, 1, 0, 2, 0x80, 0, 3, 0, 4 } };
    for (const Pixels &pixels : { testPattern(1, 1), testPattern(5, 3), banded }) {
        ByteWriter out;
        out.put<uint16_t>(pixels.width).put<uint8_t>(pixels.height).raw(AvaImage::of(pixels).packed.value_or(Bytes()));
        seeds.push_back(out.bytes());
    }
    return seeds;
}

void fuzzOne(const Bytes &input) {
    constexpr int kHeaderSize = 3;
    if (input.size() < kHeaderSize) {
        return;
    }
    const int width = input[0] + 256 * input[1];
    const int height = input[2];
    const Bytes packed(input.begin() + kHeaderSize, input.end());
    AvaFile file;
    file.add(avaSquare(0)).image = { width, height, packed };
    file.add(avaSquare(1)).image = { width, (height + 1) / 2, packed };
    importOrAbort({ { "model.ava", file.bytes() } }, "model.ava");
}

} // namespace Assimp::Legacy::Testing
