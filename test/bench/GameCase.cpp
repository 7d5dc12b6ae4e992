// SPDX-License-Identifier: BSD-3-Clause
// A game's folder as `convert` treats it: the images are listed once, and each model is imported and written as a GLB.
#include "Export/Prepare/NormalMaps.h"
#include "Services/Atf/AtfFile.h"
#include "Services/GameImages/ImageIndex.h"
#include "support/Imported.h"

#include <assimp_legacy/Export.h>

#include <benchmark/benchmark.h>

#include <cmath>
#include <ctime>
#include <filesystem>

namespace Assimp::Legacy::Testing {

namespace {

constexpr int kGameRounds = 11;

template <typename Work>
double processorSeconds(const Work &work) {
    const std::clock_t start = std::clock();
    work();
    return double(std::clock() - start) / CLOCKS_PER_SEC;
}

// Only what import and export cannot do without: each ATF becomes a PNG, and export reads and rewrites some of those.
double timeCodecs(const aiScene &scene, const std::string &imageFolder) {
    Budget budget(2048, 1);
    double seconds = 0;
    const aiMaterial &material = *scene.mMaterials[scene.mMeshes[0]->mMaterialIndex];
    const bool hasMask = material.GetTextureCount(aiTextureType_OPACITY) != 0;
    for (const aiTextureType type : { aiTextureType_DIFFUSE, aiTextureType_NORMALS, aiTextureType_SPECULAR,
                 aiTextureType_EMISSIVE, aiTextureType_OPACITY }) {
        aiString path;
        if (material.GetTexture(type, 0, &path) != aiReturn_SUCCESS) {
            continue;
        }
        const Bytes file = loadFile(imageFolder + scene.GetEmbeddedTexture(path.C_Str())->mFilename.C_Str());
        const Image image = AtfFile(file).decode(budget);
        const bool isMasked = hasMask && type == aiTextureType_DIFFUSE;
        const bool isRead = isMasked || type == aiTextureType_NORMALS || type == aiTextureType_OPACITY;
        const bool isRewritten =
                isMasked || (type == aiTextureType_NORMALS && Export::greenOf(image) == Export::Green::Down);
        seconds += processorSeconds([&] {
            const Buffer png = encodePng(AtfFile(file).decode(budget));
            if (isRead) {
                decodeImage(png.view(), budget);
            }
            if (isRewritten) {
                encodePng(image);
            }
        });
    }
    return seconds;
}

struct GameTimes {
    double all = 0;
    double search = 0;
    double codecs = 0;
};

GameTimes convertGame(const std::string &folder) {
    const std::unique_ptr<Importer> importer =
            newImporter({ { "IMPORT_AWD_IMAGES", "auto" }, { "IMPORT_LEGACY_JPEG_XR", "true" } });
    DiscardedFiles output;
    ExportSettings settings;
    settings.output = &output;
    ImageIndex index({ folder });
    GameTimes times;
    for (const auto &entry : std::filesystem::directory_iterator(folder + "meshes")) {
        const std::string model = entry.path().string();
        times.search += processorSeconds(
                [&] { importer->SetPropertyString(kImageListProperty, index.listFor(model, "auto")); });
        times.all += processorSeconds([&] {
            if (importer->ReadFile(model, 0) == nullptr || !importer->GetScene()->HasTextures() ||
                    !ExportScene(*importer, "out.glb", settings)) {
                throw std::runtime_error(model + " was not converted with images");
            }
        });
        times.codecs += timeCodecs(*importer->GetScene(), folder + "textures/");
    }
    times.all += times.search;
    return times;
}

void measureGame(benchmark::State &state) {
    const char *corpus = std::getenv("ASSIMP_LEGACY_CORPUS");
    try {
        if (corpus == nullptr) {
            throw std::runtime_error("ASSIMP_LEGACY_CORPUS is not set");
        }
        GameTimes best = { HUGE_VAL, HUGE_VAL, HUGE_VAL };
        while (state.KeepRunning()) {
            const GameTimes times = convertGame(std::string(corpus) + "/games/Acoeric98+do_private_htdoc/spacemap/3d/");
            best = { std::min(best.all, times.all), std::min(best.search, times.search),
                std::min(best.codecs, times.codecs) };
            state.SetIterationTime(times.all);
        }
        state.counters["convert_ms"] = best.all * 1000;
        state.counters["search_ms"] = best.search * 1000;
        state.counters["codecs_ms"] = best.codecs * 1000;
        state.counters["codecs_share"] = best.codecs / best.all;
    } catch (const std::exception &error) {
        state.SkipWithError(error.what());
    }
}

BENCHMARK(measureGame)->Name("game/DarkOrbit")->Iterations(kGameRounds)->UseManualTime()->Unit(benchmark::kMillisecond);

} // namespace

} // namespace Assimp::Legacy::Testing
