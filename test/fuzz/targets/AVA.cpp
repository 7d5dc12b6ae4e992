// SPDX-License-Identifier: BSD-3-Clause
// The input is a whole file, after one byte that picks the options.
#include "fuzz/Target.h"
#include "writers/AVAShapes.h"

#include <assimp_legacy/AVAKeys.h>

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    AvaFile sheet = AvaFile().addAll(avaHills(2, 2));
    for (const int patch : { 0, 1, 3 }) {
        sheet.patches[size_t(patch)].image = AvaImage::of(testPattern(2 + patch, 2));
    }
    sheet.bones = { { "a", 0, { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 1 } },
        { "b", 1, { 1, 0, 0 }, { 2, 0, 0 }, { 1, 1, 0 }, { 1, 4 } }, { "c", 0 } };
    AvaFile ball = AvaFile().addAll(avaLathe({ { 0, 0 }, { 1, 0 }, { 1, 2 }, { 0, 2 } }, 3));
    ball.alwaysSized = true;
    ball.id = 1;
    const AvaFile square = AvaFile().addAll({ avaSquare() });
    AvaFile hooked = AvaFile().addAll(avaSplit(avaHills(1, 2)[0], { 0.25, 0.5 })).addAll({ avaHills(1, 2)[1] });
    hooked.addAll(avaSplit(avaTurned(avaHills(2, 1)[1]), { 0.5 }));
    hooked.addAll(avaSplit(avaHills(2, 2)[3], { 0.3 })).addAll(avaSplit(avaHills(2, 3)[5], { 0.6 }));
    hooked.bones = sheet.bones;

    std::vector<Bytes> seeds;
    for (const AvaFile &file : { sheet, ball, square, hooked }) {
        for (const int options : { 0, 3, 12, 16 }) {
            seeds.push_back(ByteWriter().put<uint8_t>(options).raw(file.bytes()).bytes());
        }
    }
    return seeds;
}

void fuzzOne(const Bytes &input) {
    if (input.empty()) {
        return;
    }
    const auto pick = [&](unsigned bit, const char *clear, const char *set) {
        return (input[0] & bit) != 0 ? set : clear;
    };
    importOrAbort({ { "model.ava", Bytes(input.begin() + 1, input.end()) } }, "model.ava",
            { { AI_CONFIG_IMPORT_AVA_GRID, pick(1, "0", "3") }, { AI_CONFIG_IMPORT_AVA_ATLAS, pick(2, "on", "off") },
                    { AI_CONFIG_IMPORT_AVA_CONTROL_GRIDS, pick(4, "off", "on") },
                    { AI_CONFIG_IMPORT_AVA_BONE_VECTORS, pick(8, "auto", "angles") },
                    { AI_CONFIG_IMPORT_AVA_TOLERANCE, pick(16, "0.1", "0.02") } });
}

} // namespace Assimp::Legacy::Testing
