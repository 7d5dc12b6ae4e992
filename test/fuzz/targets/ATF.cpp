// SPDX-License-Identifier: BSD-3-Clause
// The input is an ATF file that an AWD model embeds. JPEG XR stays off: jxrlib is known to crash.
#include "fuzz/Target.h"
#include "writers/AWDWriter.h"
#include "writers/AtfWriter.h"

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    using namespace Atf;
    std::mt19937 random(1);
    std::vector<Bytes> seeds;
    for (const Header &header : { Header{ kDxt1, 8, 4, 0 }, Header{ kDxt5, 2, 8, 2 }, Header{ kDxt1, 1, 1, 3 } }) {
        const Level level = levelOf(header, randomBlocks(header, random));
        seeds.push_back(fileOf(header, { level }));
        seeds.push_back(fileOf(header, { emptyLevel(header), level }));
    }
    for (const uint8_t format : { kRgb, kRgba, kPackedDxt1, kPackedDxt5, kLossy, kCube }) {
        seeds.push_back(fileOf({ format }, { emptyLevel({ format }), Level(4, Bytes(6, 1)) }));
    }
    return seeds;
}

void fuzzOne(const Bytes &input) {
    importOrAbort({ { "ship.awd", Awd::shipWithTexture(input, true) } }, "ship.awd");
}

} // namespace Assimp::Legacy::Testing
