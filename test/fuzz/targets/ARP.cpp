// SPDX-License-Identifier: BSD-3-Clause
#include "fuzz/Target.h"
#include "writers/ARPShapes.h"

#include <assimp_legacy/ARPKeys.h>

// The input is an avatar definition, which then performs a sign.
namespace Assimp::Legacy::Testing {

std::vector<Bytes> fuzzSeeds() {
    Arp::Avatar avatar = Arp::smallAvatar();
    avatar.textureName = "skin.png";
    std::vector<Bytes> seeds = { definitionOf(avatar) };
    avatar.textureFlags = { 1, 0, 0, 1 };
    avatar.image = tgaOf(testPattern());
    seeds.push_back(definitionOf(avatar));

    avatar.textureFlags = { 1, 0, 0, 0, 1 };
    avatar.image = Arp::rawImage(testPattern());
    avatar.meshes.push_back(
            { 10, std::vector<Arp::Point>(3, { { "HEAD", {} } }), { 0, 1, 2 }, {}, {}, { { "aaa", {} } } });
    for (const Arp::Layout layout : Arp::kAllLayouts) {
        seeds.push_back(definitionOf(avatar, layout));
    }
    return seeds;
}

void fuzzOne(const Bytes &input) {
    static const Bytes sign = Arp::casJsonOf({ Arp::smallSigns().back() });
    importOrAbort(
            { { "fuzz.jarp", input }, { "sign", sign } }, "fuzz.jarp", { { AI_CONFIG_IMPORT_ARP_ANIMATIONS, "sign" } });
}

} // namespace Assimp::Legacy::Testing
