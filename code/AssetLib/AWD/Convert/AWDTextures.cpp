// SPDX-License-Identifier: BSD-3-Clause
#ifndef ASSIMP_BUILD_NO_AWD_IMPORTER

#include "AWDTextures.h"

#include "AssetLib/LegacyCommon/Reading/Text.h"

namespace Assimp::Legacy::AWD {

Textures::Textures(const Document &document, SceneBuilder &scene) : mDocument(document), mScene(scene) {}

const std::vector<std::string> &Textures::pathsOf(size_t texture) {
    const auto [entry, isNew] = mPaths.try_emplace(texture);
    std::vector<std::string> &paths = entry->second;
    if (!isNew || texture == kNone) {
        return paths;
    }
    const Texture &source = mDocument.textures[texture];
    if (std::any_of(source.images.begin(), source.images.end(), [](ByteView image) { return image.empty(); })) {
        mScene.context().warnings.addFor(source.name, "a texture without an image was left out");
        return paths;
    }
    for (const ByteView image : source.images) {
        const std::string name =
                source.images.size() == 1 ? source.name : source.name + "_" + std::to_string(paths.size());
        paths.push_back(source.embedded ? mScene.images().embed(image, name) : mScene.images().refer(image.text()));
    }
    return paths;
}

void Textures::addUnused() {
    for (size_t i = 0; i < mDocument.textures.size(); ++i) {
        if (mPaths.count(i) == 0) {
            forEachPath(i, "awd.unusedTexture." + mDocument.textures[i].name,
                    [&](const std::string &key, const std::string &path) { mScene.metadata().set(key, path); });
        }
    }
}

} // namespace Assimp::Legacy::AWD

#endif // ASSIMP_BUILD_NO_AWD_IMPORTER
