// SPDX-License-Identifier: BSD-3-Clause
#include "Charges.h"

#include "AssetLib/LegacyCommon/ImportError.h"
#include "Census.h"

#include <assimp/postprocess.h>

namespace Assimp::Legacy::Export {

namespace {

enum class Family { OurGltf, AssimpGltf, Fbx, Collada, ThreeDs, Other };

/** The peak memory of an exporter in bytes, for one of each thing that a Census counts. */
struct Prices {
    /** The IDs of the exporters, each between spaces. */
    std::string_view formats;
    Family family;
    Sharing sharing;
    /** How many copies of the whole scene there are at once. The other prices come on top. */
    double copies;
    double node, mesh, vector, cornerVector, target, targetVector, channel, key, nameByte, imageByte;
};

// `bench --benchmark_filter=charge/` holds these against what the exporters take. The last row is for all the rest.
// clang-format off
constexpr Prices kOurGltfPrices =
    { "",                      Family::OurGltf,    Sharing::All,        0, 1200,  3000,  24,   4, 1400,  24,  1300,   64,  8,  1 };
constexpr Prices kPrices[] = {
    // formats                 family              sharing         copies  node   mesh vector corner target vector channel key name image
    { " glb2 gltf2 glb gltf ", Family::AssimpGltf, Sharing::Undeformed, 3, 3500, 25000, 220,  10, 9000, 150, 30000,  170, 12, 12 },
    { " fbx ",                 Family::Fbx,        Sharing::Undeformed, 2, 6000, 23000,  80,  49, 5000,  80, 27000,  200,  4,  6 },
    { " fbxa ",                Family::Fbx,        Sharing::Undeformed, 2, 6000, 23000,  80,  49, 5000, 140, 39000,  720,  4,  6 },
    { " collada ",             Family::Collada,    Sharing::Undeformed, 2, 7000, 24000, 130,  12,    0,  10,  4000,  720, 56,  1 },
    { " obj objnomtl ",        Family::Other,      Sharing::None,       2,    0,  2500, 240,  28,    0,   0,     0,    0,  5,  1 },
    { " stl ",                 Family::Other,      Sharing::None,       2,    0,  1000,  20,  80,    0,   0,     0,    0,  1,  0 },
    { " stlb ply plyb 3mf ",   Family::Other,      Sharing::None,       2,  600,  2000,  95,  20,    0,   0,     0,    0,  2,  1 },
    { " stp ",                 Family::Other,      Sharing::None,       2,    0,  6000, 160, 520,    0,   4,     0,    0,  1,  0 },
    { " x ",                   Family::Other,      Sharing::None,       2, 1300,  2500, 165,  20,    0,   0,   300,    0,  3,  1 },
    { " 3ds ",                 Family::ThreeDs,    Sharing::Undeformed, 3,  800,  1000, 210,  10,    0,   0,   300,    0,  6,  0 },
    { " x3d pbrt ",            Family::Other,      Sharing::All,        2, 1000,  2000, 145,  11,    0,   0,   300,    0,  8,  0 },
    { " assbin ",              Family::Other,      Sharing::All,        2, 1500,  3000,  60,   3,    0,  14,   500,  250,  6,  5 },
    { " assxml ",              Family::Other,      Sharing::All,        2, 1500,  2000, 110,  13,    0,  14,  2000,  650,  4, 11 },
    { "",                      Family::Other,      Sharing::All,        3, 1500,  3000, 180,  20,    0,  14,  3000, 1100,  6, 10 },
};
// clang-format on

const Prices &pricesFor(const Request &request) {
    const Prices &prices = *std::find_if(std::begin(kPrices), std::end(kPrices) - 1,
            [&](const Prices &each) { return each.formats.find(' ' + request.format + ' ') != std::string::npos; });
    const bool isOurs = prices.family == Family::AssimpGltf && request.format.back() == '2' &&
            request.choice(kGltfOption) != "assimp";
    return isOurs ? kOurGltfPrices : prices;
}

struct Charge {
    const char *what;
    double bytes;
};

// Where an exporter's time grows with a product of counts, each 10 ns of it is charged as about a byte.
void addProducts(std::vector<Charge> &charges, const aiScene &scene, const Census &count, Family family) {
    if (family == Family::ThreeDs) {
        // The instances are multiplied in the file only, where a mesh is small.
        const Census shown(scene, Sharing::None);
        charges.push_back({ "a mesh for every instance", 36 * shown.vectors + 4 * shown.cornerVectors });
    }
    if (family == Family::OurGltf) {
        charges.push_back({ "the morph targets of every instance", 200 * count.targetsAtNodes });
    }
    if (family == Family::AssimpGltf) {
        // It finds a free ID for an accessor by trying those of all the earlier ones.
        const double ofMeshes = 4 * count.meshes + 2 * count.targets;
        const double ofClips = 6 * count.channels;
        charges.push_back({ "so many meshes and morph targets", 16 * ofMeshes * ofMeshes });
        charges.push_back({ "so many animation channels", ofClips * ofClips });
    }
    if (family == Family::Fbx || family == Family::Collada) {
        charges.push_back(
                { "so many bones among so many nodes", 6 * std::max(count.bones, count.joints) * count.nodes });
    }
    if (family == Family::Fbx) {
        charges.push_back({ "the morph targets of every clip",
                7000 * count.morphCurves + (count.morphCurves != 0 ? 500 * count.clips * count.targets : 0) });
    }
}

} // namespace

void chargeExport(const aiScene &scene, const Request &request, unsigned steps) {
    constexpr double kCopiesForSteps = 3;
    const Prices &price = pricesFor(request);
    const Sharing sharing = (steps & aiProcess_PreTransformVertices) != 0 ? Sharing::None : price.sharing;
    const Census count(scene, sharing);
    std::vector<Charge> charges = {
        { "copying the scene", (price.copies + (steps != 0 ? kCopiesForSteps : 0)) * count.bytes },
        { "the nodes", price.node * (count.nodes + count.bones + count.clips) },
        { sharing == Sharing::None ? "a mesh for every instance" : "the meshes",
                price.mesh * (count.meshes + count.materials) + price.vector * count.vectors +
                        price.cornerVector * count.cornerVectors },
        { "the morph targets", price.target * count.targets + price.targetVector * count.targetVectors },
        { "the animations", price.channel * count.channels + price.key * count.keys },
        { "the names", price.nameByte * count.nameBytes },
        { "the images", price.imageByte * count.imageBytes },
    };
    addProducts(charges, scene, count, price.family);

    double total = 0;
    for (const Charge &charge : charges) {
        total += charge.bytes;
    }
    constexpr double kBeyondAnyLimit = 1e18;
    constexpr uint64_t kMiB = 1 << 20;
    const auto bytes = static_cast<uint64_t>(std::min(total, kBeyondAnyLimit));
    const auto isSmaller = [](const Charge &a, const Charge &b) { return a.bytes < b.bytes; };
    const std::string what = message("writing ", request.format, " needs about ", bytes / kMiB + 1, " MiB, mostly for ",
            std::max_element(charges.begin(), charges.end(), isSmaller)->what, ". That");
    request.budget.charge(bytes, 1, what.c_str());
}

void chargeImage(size_t bytes, const Request &request) {
    const Prices &price = pricesFor(request);
    request.budget.charge(bytes, static_cast<uint64_t>(price.copies + price.imageByte), "the images");
}

} // namespace Assimp::Legacy::Export
