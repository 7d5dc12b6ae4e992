// SPDX-License-Identifier: BSD-3-Clause
// The input is BUFF, CURV and SKIN records without a scene.json.
#include "fuzz/Target.h"
#include "writers/O3DScenes.h"

namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    using W = O3DWriter;
    ByteWriter mesh;
    mesh.raw(W::bufferRecord({ O3DScenes::trianglePositions().field, { 4, W::Numbers(12, 9), W::UByteN } }));
    mesh.raw(W::bufferRecord({ { 1, { 0, 1, 2 }, W::UInt32 } })).raw(W::skinRecord({ { 0, 1 }, { 1, 1, 2, 1 }, {} }));
    const Files files = O3DScenes::everything(false).files();
    return { mesh.bytes(), files.at("vertex-buffers.bin"), files.at("curve-keys.bin") };
}

void fuzzOne(const Bytes &input) {
    importOrAbort({ { "records.o3d", input } }, "records.o3d", { { "IMPORT_O3D_MAX_BAKE_STEPS", "0.2" } });
}

} // namespace Assimp::Legacy::Testing
