// SPDX-License-Identifier: BSD-3-Clause
// The TGA, BMP and GIF decoders and the PNG encoder, by way of a texture inside an AWD file.
#include "fuzz/Target.h"
#include "writers/AWDWriter.h"

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    const Bytes packedWithPalette = { 0, 1, 9, 1, 0, 2, 0, 24, 0, 0, 0, 0, 4, 0, 1, 0, 8, 0, 1, 2, 3, 4, 5, 6, 0x81, 1,
        1, 0, 1 };
    return { tgaOf(testPattern()), packedWithPalette, bmpOf(testPattern()), redDotGif(), pngOf(testPattern()) };
}

void fuzzOne(const Bytes &input) {
    Awd::Writer out;
    out.material("m", 2, { out.u32(2, out.texture("image", input)) });
    importOrAbort({ { "model.awd", out.file() } }, "model.awd", { { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "8" } });
}

} // namespace Assimp::Legacy::Testing
