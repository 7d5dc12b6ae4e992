// SPDX-License-Identifier: BSD-3-Clause
// Imports a model of any format, and exports it. The first byte of the input picks the output, and with its upper five
// bits one of Assimp's post-processing steps to run first.
#include "fuzz/Target.h"
#include "writers/ARPShapes.h"
#include "writers/AVAShapes.h"
#include "writers/AWDWriter.h"
#include "writers/O3DScenes.h"

#include <assimp_legacy/Export.h>

#include <cstdlib>

namespace Assimp::Legacy::Testing {

namespace {
constexpr std::array kOutputs = { "out.glb", "assimp.glb", "out.fbx", "out.dae", "out.obj", "out.stl", "out.ply",
    "out.x3d" };
constexpr size_t kSteps = 32;
} // namespace

std::vector<Bytes> fuzzSeeds() {
    AvaFile sheet = AvaFile().addAll(avaHills(1, 2));
    sheet.bones = { { "a", 0, { 0, 0, 0 }, { 1, 0, 0 }, { 0, 1, 0 }, { 0, 1 } } };
    std::vector<Bytes> seeds;
    for (const Bytes &model : { Awd::everything(), bytesOf(O3DScenes::everything(true).json()),
                 definitionOf(Arp::smallAvatar()), sheet.bytes() }) {
        for (size_t output = 0; output < kOutputs.size(); ++output) {
            const size_t step = seeds.size() % kSteps;
            seeds.push_back(ByteWriter().put<uint8_t>(step * kOutputs.size() + output).raw(model).bytes());
        }
    }
    return seeds;
}

void fuzzOne(const Bytes &input) {
    if (input.empty()) {
        return;
    }
    static ImportJudge judge;
    const Settings limits = { { "IMPORT_LEGACY_MEMORY_LIMIT_MB", "2" }, { "IMPORT_O3D_MAX_BAKE_STEPS", "0.1" },
        { "IMPORT_AVA_GRID", "2" } };
    judge.defect({ { "model", { input.begin() + 1, input.end() } }, { "image", pngOf(testPattern()) } }, "model",
            limits, [&](Importer &importer) {
                if (importer.ApplyPostProcessing(1U << (input.front() / kOutputs.size())) == nullptr) {
                    return;
                }
                const std::string path = kOutputs[input.front() % kOutputs.size()];
                DiscardedFiles output;
                ExportSettings settings;
                settings.output = &output;
                settings.properties.SetPropertyInteger("IMPORT_LEGACY_MEMORY_LIMIT_MB", 64);
                settings.properties.SetPropertyString(
                        AI_CONFIG_EXPORT_LEGACY_GLTF, path == "assimp.glb" ? "assimp" : "complete");
                // A failure comes with its message; success must come with a file.
                if (ExportScene(importer, path, settings) && output.written == 0) {
                    std::abort();
                }
            });
}

} // namespace Assimp::Legacy::Testing
