// SPDX-License-Identifier: BSD-3-Clause
#include "FbxLights.h"

#include "Export/Prepare/SceneEdit.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::Export::Fbx {

Lights::Lights(const aiScene &scene) {
    const NodeIndex nodes(scene);
    const std::vector<Lamp> lamps = lampsOf(scene);
    for (size_t i = 0; i < lamps.size(); ++i) {
        const aiLight &light = *scene.mLights[i];
        int32_t shadowMapper = 0;
        if (const aiMetadata *metadata = nodes.at(light.mName).mMetaData) {
            metadata->Get(AI_METADATA_AWD_SHADOW_MAPPER, shadowMapper);
        }
        mLights.push_back({ lamps[i], light.mType == aiLightSource_DIRECTIONAL, shadowMapper != 0 });
    }
}

// Blender takes a hundredth of the intensity for a sun's strength, or for the watts that a lamp sends all round.
void Lights::complete(File &file) const {
    constexpr double kFullIntensity = 100;
    constexpr int32_t kQuadraticDecay = 2;
    const std::vector<Record *> records = file.objects("NodeAttribute", "Light");
    if (records.size() != mLights.size()) {
        fail("Assimp's FBX exporter left out a light");
    }
    for (size_t i = 0; i < records.size(); ++i) {
        const auto &[lamp, isSun, castsShadows] = mLights[i];
        Record &record = *records[i];
        record.set("Color", "Color", "", "A", double(lamp.colour[0]), double(lamp.colour[1]), double(lamp.colour[2]));
        record.set("Intensity", "Number", "", "A", kFullIntensity * lamp.strength * (isSun ? 1 : 4 * kPi));
        record.set("DecayType", "enum", "", "", isSun ? 0 : kQuadraticDecay);
        record.set("CastShadows", "bool", "", "", int32_t(castsShadows));
        record.set("CastShadow", "bool", "", "", int32_t(castsShadows)); // As Blender spells it.
    }
}

} // namespace Assimp::Legacy::Export::Fbx
