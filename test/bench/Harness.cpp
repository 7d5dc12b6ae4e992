// SPDX-License-Identifier: BSD-3-Clause
#include "Harness.h"

#include "AssetLib/LegacyCommon/Images/Image.h"
#include "HeapMeter.h"

#include <assimp_legacy/CommonKeys.h>
#include <assimp_legacy/Export.h>

#include <assimp/SceneCombiner.h>
#include <benchmark/benchmark.h>

#include <malloc.h>

#include <climits>
#include <ctime>
#include <optional>

namespace Assimp::Legacy::Testing {

namespace {

constexpr int kSpeedRounds = 11;
constexpr int kScalingRounds = 5;

/** The least processor time that some work has taken. */
class BestTime {
public:
    template <typename Work>
    double measure(const Work &work) {
        // Small blocks freed since the last round would otherwise be merged on this one's time.
        free(largeBlock());
        const double start = now();
        work();
        const double taken = now() - start;
        seconds = std::min(seconds, taken);
        return taken;
    }

    double seconds = std::numeric_limits<double>::infinity();

private:
    static void *largeBlock() {
        void *block = malloc(1 << 17);
        benchmark::DoNotOptimize(block);
        return block;
    }

    static double now() {
        timespec time{};
        clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
        return double(time.tv_sec) + double(time.tv_nsec) * 1e-9;
    }
};

class Runner {
public:
    explicit Runner(Workload work) : mWork(std::move(work)), mImporter(newImporter(mWork.settings)) {
        // Keep freed pages, so that no side of a comparison pays the kernel for what another gave back.
        mallopt(M_MMAP_MAX, 0);
        mallopt(M_TRIM_THRESHOLD, INT_MAX);
        mImporter->SetIOHandler(new MemoryFiles(mWork.files));
        const HeapMeter meter;
        read();
        peakBytes = meter.peak();
        sceneBytes = meter.live();
    }

    /** Returns the size of the output, or nothing if the memory limit refuses it. */
    std::optional<size_t> write(const std::string &extension) const {
        DiscardedFiles output;
        ExportSettings settings;
        settings.output = &output;
        const ExportResult result = ExportScene(*mImporter, "out." + extension, settings);
        if (!result && result.error.find(AI_CONFIG_IMPORT_LEGACY_MEMORY_LIMIT_MB) == std::string::npos) {
            throw std::runtime_error(result.error);
        }
        return result ? std::optional(output.written) : std::nullopt;
    }

    double timeImport() {
        mImporter->FreeScene();
        return importTime.measure([&] { read(); });
    }

    size_t decompress() const { return mWork.decompress ? mWork.decompress() : copyStoredBytes(); }
    const aiScene &scene() const { return *mImporter->GetScene(); }

    BestTime importTime;
    double peakBytes = 0;
    double sceneBytes = 0;

private:
    void read() {
        if (mImporter->ReadFile(mWork.path, 0) == nullptr) {
            throw std::runtime_error(mImporter->GetErrorString());
        }
    }

    size_t copyStoredBytes() const {
        size_t size = 0;
        for (const auto &file : mWork.files) {
            Bytes copy = file.second;
            benchmark::DoNotOptimize(copy.data());
            benchmark::ClobberMemory();
            size += copy.size();
        }
        return size;
    }

    Workload mWork;
    std::unique_ptr<Importer> mImporter;
};

std::vector<Image> decodedImages(const aiScene &scene) {
    std::vector<Image> images;
    for (unsigned i = 0; i < scene.mNumTextures; ++i) {
        if (scene.mTextures[i]->CheckFormat("png")) {
            const Pixels pixels = pixelsOf(*scene.mTextures[i]);
            Image &image = images.emplace_back(Image{
                    uint32_t(pixels.width), uint32_t(pixels.height), Buffer(pixels.texels.size() * sizeof(Rgba)) });
            std::memcpy(image.pixels.data(), pixels.texels.data(), image.pixels.size());
        }
    }
    return images;
}

void measureSpeed(benchmark::State &state, Workload work) {
    const bool encodesImages = work.encodesImages;
    Runner runner(std::move(work));
    const std::vector<Image> images = encodesImages ? decodedImages(runner.scene()) : std::vector<Image>();
    BestTime encodeTime;
    BestTime decompressTime;
    BestTime copyTime;
    BestTime exportTime;
    size_t glbBytes = 0;
    size_t inputBytes = 0;
    while (state.KeepRunning()) {
        state.SetIterationTime(runner.timeImport());
        decompressTime.measure([&] { inputBytes = runner.decompress(); });
        encodeTime.measure([&] { std::for_each(images.begin(), images.end(), encodePng); });
        aiScene *copy = nullptr;
        copyTime.measure([&] { SceneCombiner::CopyScene(&copy, &runner.scene()); });
        delete copy;
        exportTime.measure([&] { glbBytes = runner.write("glb").value_or(0); });
    }
    if (glbBytes == 0) {
        throw std::runtime_error("the memory limit refuses the GLB");
    }
    const double floor = decompressTime.seconds + copyTime.seconds;
    state.counters["import_ms"] = runner.importTime.seconds * 1000;
    state.counters["floor_ms"] = floor * 1000;
    const double encoding = images.empty() ? 0 : encodeTime.seconds;
    state.counters["encode_ms"] = encoding * 1000;
    state.counters["over_floor"] = (runner.importTime.seconds - encoding) / floor;
    state.counters["export_ms"] = exportTime.seconds * 1000;
    state.counters["export_over_import"] = exportTime.seconds / runner.importTime.seconds;
    state.counters["glb_mb"] = double(glbBytes) / 1e6;
    state.counters["peak_over_data"] = runner.peakBytes / (double(inputBytes) + runner.sceneBytes);
}

using Costs = std::map<std::string, double>;

/** False, with nothing added, if the memory limit refuses the export. */
bool measureExport(const Runner &runner, const std::string &extension, Costs &costs) {
    constexpr double kSecondsWorthRepeating = 1;
    {
        const HeapMeter meter;
        if (!runner.write(extension)) {
            return false;
        }
        costs[extension + "_memory"] = meter.peak();
    }
    BestTime time;
    for (int round = 0; round < kScalingRounds; ++round) {
        if (time.measure([&] { runner.write(extension); }) > kSecondsWorthRepeating) {
            break;
        }
    }
    costs[extension + "_time"] = time.seconds;
    return true;
}

void measureScaling(benchmark::State &state, size_t usualCount, const std::function<Workload(size_t)> &make) {
    while (state.KeepRunning()) {
        Costs usual;
        std::string refused;
        for (const size_t factor : { 1U, 10U, 100U }) {
            const std::string suffix = "_x" + std::to_string(factor);
            Runner runner(make(usualCount * factor));
            for (int round = 0; round < kScalingRounds; ++round) {
                runner.timeImport();
            }
            Costs costs = { { "time", runner.importTime.seconds }, { "memory", runner.peakBytes } };
            for (const char *extension : { "glb", "fbx", "dae", "obj" }) {
                if (!measureExport(runner, extension, costs)) {
                    refused.append(" ").append(extension).append(suffix);
                }
            }
            usual = factor == 1 ? costs : usual;
            for (const auto &[name, cost] : costs) {
                if (factor != 1) {
                    state.counters[name + suffix] = cost / double(factor) / usual[name];
                }
            }
        }
        state.SetLabel(refused.empty() ? "" : "refused by the memory limit:" + refused);
        state.SetIterationTime(usual["time"]);
    }
}

void addCase(const std::string &name, int rounds, const std::function<void(benchmark::State &)> &measure) {
    const auto guarded = [measure](benchmark::State &state) {
        try {
            measure(state);
        } catch (const std::exception &error) {
            state.SkipWithError(error.what());
        }
    };
    benchmark::RegisterBenchmark(name.c_str(), guarded)
            ->Iterations(rounds)
            ->UseManualTime()
            ->Unit(benchmark::kMillisecond);
}

} // namespace

Workload corpusWorkload(const std::string &relativePath) {
    const char *corpus = std::getenv("ASSIMP_LEGACY_CORPUS");
    if (corpus == nullptr) {
        throw std::runtime_error("ASSIMP_LEGACY_CORPUS is not set");
    }
    const std::string name = relativePath.substr(relativePath.rfind('/') + 1);
    return { { { name, loadFile(std::string(corpus) + "/" + relativePath) } }, name };
}

void addSpeedCase(const std::string &name, const std::function<Workload()> &make) {
    addCase("speed/" + name, kSpeedRounds, [make](benchmark::State &state) { measureSpeed(state, make()); });
}

void addScalingCase(const std::string &name, size_t usualCount, const std::function<Workload(size_t count)> &make) {
    addCase("scaling/" + name, 1,
            [usualCount, make](benchmark::State &state) { measureScaling(state, usualCount, make); });
}

} // namespace Assimp::Legacy::Testing
