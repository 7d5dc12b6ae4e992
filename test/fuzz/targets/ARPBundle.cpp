// SPDX-License-Identifier: BSD-3-Clause
#include "fuzz/Target.h"
#include "writers/ARPShapes.h"

// The input's first byte says what the rest is. All but a whole archive is compressed and checksummed here.
namespace Assimp::Legacy::Testing {

namespace {

enum Part : uint8_t { kArchive, kDefinition, kTextureEntry, kGzippedPixels, kPartCount };

Arp::Avatar avatarWithTexture() {
    Arp::Avatar avatar = Arp::smallAvatar();
    avatar.textureName = "skin.png";
    return avatar;
}

Bytes bundleOf(const Bytes &definition, const Bytes &texture, bool deflated = true) {
    return Arp::zipOf({ { "ada/avatardef.jarp", definition }, { "ada/skin.png", texture } }, deflated);
}

Bytes bundleWith(uint8_t part, const Bytes &content) {
    static const Bytes definition = definitionOf(avatarWithTexture());
    static const Bytes texture = pngOf(testPattern());
    switch (part) {
    case kArchive: return content;
    case kDefinition: return bundleOf(content, texture);
    case kTextureEntry: return bundleOf(definition, content);
    default:
        Arp::Avatar avatar = avatarWithTexture();
        avatar.textureFlags = { 1, 1, 0, 0, 1 };
        avatar.image = gzipCompressed(content);
        return bundleOf(definitionOf(avatar), texture, false);
    }
}

} // namespace

std::vector<Bytes> fuzzSeeds() {
    const auto seed = [](Part part, const Bytes &content) {
        return ByteWriter().put<uint8_t>(part).raw(content).bytes();
    };
    const Bytes definition = definitionOf(avatarWithTexture());
    const Bytes png = pngOf(testPattern());
    return { seed(kArchive, bundleOf(definition, png)), seed(kArchive, bundleOf(definition, png, false)),
        seed(kArchive, loadFile(ASSIMP_TEST_MODELS_DIR "/ARP/signer.jar")), seed(kDefinition, definition),
        seed(kTextureEntry, png), seed(kTextureEntry, tgaOf(testPattern())),
        seed(kGzippedPixels, ByteWriter().sized<int32_t>(Arp::rawImage(testPattern())).bytes()) };
}

void fuzzOne(const Bytes &input) {
    if (!input.empty()) {
        const Bytes content(input.begin() + 1, input.end());
        importOrAbort({ { "fuzz.jar", bundleWith(input[0] % kPartCount, content) } }, "fuzz.jar");
    }
}

} // namespace Assimp::Legacy::Testing
