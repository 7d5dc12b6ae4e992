// SPDX-License-Identifier: BSD-3-Clause
// The input is the files of a scene, one after another, so that a mutation need not keep any size or checksum right.
#include "fuzz/Target.h"
#include "writers/O3DScenes.h"

namespace Assimp::Legacy::Testing {

namespace {
constexpr std::string_view kSeparator = "\n--\n";
constexpr std::array kMembers = { "scene.json", "vertex-buffers.bin", "index-buffers.bin", "curve-keys.bin",
    "skins.bin", "image" };
} // namespace

std::vector<Bytes> fuzzSeeds() {
    std::vector<Bytes> seeds;
    for (const bool inlineData : { false, true }) {
        for (const O3DWriter &scene : { O3DScenes::triangle(inlineData), O3DScenes::everything(inlineData) }) {
            Files files = scene.files();
            ByteWriter seed;
            for (const char *name : kMembers) {
                seed.raw(files[name]).raw(kSeparator);
            }
            seeds.push_back(seed.bytes());
        }
    }
    return seeds;
}

void fuzzOne(const Bytes &input) {
    Files files;
    auto start = input.begin();
    for (const char *name : kMembers) {
        const auto end = std::search(start, input.end(), kSeparator.begin(), kSeparator.end());
        files[name] = Bytes(start, end);
        start = end == input.end() ? end : end + kSeparator.size();
    }
    const Settings settings = { { "IMPORT_O3D_MAX_BAKE_STEPS", "0.5" } };
    if (input.size() % 2 == 0) {
        importOrAbort(files, "scene.json", settings);
    } else {
        importOrAbort({ { "model.o3d", O3DWriter::tarOf(files) } }, "model.o3d", settings);
    }
}

} // namespace Assimp::Legacy::Testing
