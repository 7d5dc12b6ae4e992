// SPDX-License-Identifier: BSD-3-Clause
// Holds what each exporter is charged against the memory that it takes.
#include "Export/Charges.h"
#include "ExportShapes.h"
#include "HeapMeter.h"
#include "support/MemoryFiles.h"

#include <benchmark/benchmark.h>

namespace Assimp::Legacy::Testing {

namespace {

double chargeFor(const aiScene &scene, const ExportSettings &settings) {
    std::vector<std::string> warnings;
    Budget budget(UINT32_MAX, 1);
    const uint64_t before = budget.remaining();
    Export::chargeExport(
            scene, { settings.format, "", "", *settings.output, settings.properties, warnings, budget }, 0);
    return double(before - budget.remaining());
}

void measureCharges(benchmark::State &state, const std::string &exporter) {
    DiscardedFiles output;
    ExportSettings settings;
    settings.output = &output;
    settings.format = exporter == "assimp_glb2" ? "glb2" : exporter;
    settings.properties.SetPropertyString(AI_CONFIG_EXPORT_LEGACY_GLTF, exporter == "glb2" ? "complete" : "assimp");
    while (state.KeepRunning()) {
        for (const ExportShape &shape : exportShapes()) {
            const std::unique_ptr<aiScene> scene = shape.make(shape.usualCount);
            const double charge = chargeFor(*scene, settings);
            const HeapMeter meter;
            if (const ExportResult result = ExportScene(*scene, "out", settings); !result) {
                state.SkipWithError((shape.name + (": " + result.error)).c_str());
                return;
            }
            state.counters[shape.name] = meter.peak() / charge;
        }
    }
}

const bool kChargesAdded = [] {
    for (const char *exporter : { "glb2", "assimp_glb2", "fbx", "fbxa", "collada", "obj", "stl", "stlb", "ply", "plyb",
                 "3mf", "stp", "x", "3ds", "x3d", "pbrt", "assbin", "assxml", "assjson" }) {
        benchmark::RegisterBenchmark((std::string("charge/") + exporter).c_str(), measureCharges, exporter)
                ->Iterations(1)
                ->Unit(benchmark::kMillisecond);
    }
    return true;
}();

} // namespace

} // namespace Assimp::Legacy::Testing
