// SPDX-License-Identifier: BSD-3-Clause
// The input is the image of an O3D cube texture.
#include "fuzz/Target.h"
#include "writers/DdsWriter.h"
#include "writers/O3DScenes.h"

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    DdsHeader cube = { 4, 4, "DXT1" };
    cube.levels = 3;
    cube.shape = DdsHeader::kCube;
    const Bytes pixels(144, 0x5A);
    return { ddsOf(cube, pixels), ddsOf({ 5, 3, "DXT3" }, pixels), ddsOf({ 8, 8, "DXT5" }, pixels),
        ddsOf({ 3, 2 }, pixels), ddsOf({ 3, 2, "", DdsHeader::kLuminance, 8, { 0xFF, 0, 0, 0 } }, pixels) };
}

void fuzzOne(const Bytes &input) {
    static const Files scene = O3DScenes::textured("image.dds", {}, "o3d.TextureCUBE").files();
    Files files = scene;
    files["image.dds"] = input;
    importOrAbort(files, "scene.json");
}

} // namespace Assimp::Legacy::Testing
