// SPDX-License-Identifier: BSD-3-Clause
// The input is a tar archive, which is imported both as it is and gzipped.
#include "fuzz/Target.h"
#include "writers/O3DScenes.h"

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    const O3DWriter longNames = O3DScenes::textured(std::string(120, 'n'), pngOf(testPattern()));
    const Bytes pax = ByteWriter()
                              .raw(O3DWriter::tarEntry("header", bytesOf("21 path=a/scene.json\n"), 'x'))
                              .raw(O3DWriter::tarEntry("short", bytesOf(O3DScenes::triangle(true).json())))
                              .bytes();
    Bytes link = O3DWriter::tarEntry("image", {}, '1');
    link[157] = 'a';
    const Bytes linked = ByteWriter()
                                 .raw(O3DWriter::tarOf(O3DScenes::textured("a", pngOf(testPattern())).files()))
                                 .raw(link)
                                 .bytes();
    const Bytes twoMembers = ByteWriter().raw(gzipCompressed(pax)).raw(gzipCompressed(linked)).bytes();
    return { O3DWriter::tarOf(longNames.files()), pax, linked, twoMembers };
}

void fuzzOne(const Bytes &input) {
    importOrAbort({ { "model.o3d", input } }, "model.o3d");
    importOrAbort({ { "model.o3d", gzipCompressed(input) } }, "model.o3d");
}

} // namespace Assimp::Legacy::Testing
