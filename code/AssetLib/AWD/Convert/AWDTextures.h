// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "AssetLib/AWD/AWDDocument.h"
#include "AssetLib/LegacyCommon/Scene/SceneBuilder.h"

namespace Assimp::Legacy::AWD {

/** Puts each texture into the scene when it is first asked for. */
class Textures {
public:
    Textures(const Document &document, SceneBuilder &scene);

    /** What a material stores for the texture: no path for kNone, one, or six for a cube. */
    const std::vector<std::string> &pathsOf(size_t texture);

    /** Sets @p key to the texture's path, or for a cube `key.posX` and so on to those of its faces. */
    template <typename Set>
    void forEachPath(size_t texture, const std::string &key, const Set &set) {
        constexpr std::array kFaceNames = { ".posX", ".negX", ".posY", ".negY", ".posZ", ".negZ" };
        const std::vector<std::string> &paths = pathsOf(texture);
        for (size_t i = 0; i < paths.size(); ++i) {
            set(paths.size() == 1 ? key : key + kFaceNames[i], paths[i]);
        }
    }

    /** Keeps the textures that nothing has asked for, and lists them in the scene's metadata. */
    void addUnused();

private:
    const Document &mDocument;
    SceneBuilder &mScene;
    std::map<size_t, std::vector<std::string>> mPaths;
};

} // namespace Assimp::Legacy::AWD
