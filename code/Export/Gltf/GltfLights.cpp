// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Losses.h"
#include "Export/Prepare/Lights.h"
#include "Export/Prepare/NodeEdit.h"
#include "Export/Prepare/SceneEdit.h"
#include "GltfDocument.h"

#include "AssetLib/LegacyCommon/Maths.h"

namespace Assimp::Legacy::Export::Gltf {

namespace {

class LightWriter {
public:
    explicit LightWriter(Document &document) : mDocument(document) {}

    void add(const aiLight &light, const Lamp &lamp) {
        const bool points = light.mType == aiLightSource_DIRECTIONAL || light.mType == aiLightSource_SPOT;
        if (!points && light.mType != aiLightSource_POINT) {
            mDocument.request.warnings.push_back(message(
                    "light ", inQuotes(light.mName.C_Str()), " is left out: glTF has no ambient or area lights"));
            return;
        }
        const aiMatrix4x4 frame =
                frameLooking(light.mPosition, points ? light.mDirection : aiVector3D(0, 0, -1), aiVector3D(0, 1, 0));
        const unsigned node = mDocument.tree.holderOf(light.mName, frame, &Node::light, "_light");
        mDocument.tree[node].light = mLights.append([&] { setLight(light, lamp); });
    }

    void finish() {
        if (!mLights.empty()) {
            Json &root = mDocument.root;
            root.set("extensions", [&] {
                mDocument.setExtension(root, "KHR_lights_punctual", [&] { mLights.moveTo(root, "lights"); });
            });
        }
        warnOfUnshown(mDocument.request, mAmbient, "ambient light term");
    }

private:
    void setLight(const aiLight &light, const Lamp &lamp) {
        mLights.set("name", light.mName);
        mLights.set("color", lamp.colour);
        mLights.set("intensity", lamp.strength);
        mLights.set("range", lamp.range);
        if (light.mType == aiLightSource_SPOT) {
            mLights.set("type", "spot");
            mLights.set("spot", [&] { setCone(light); });
        } else {
            mLights.set("type", light.mType == aiLightSource_DIRECTIONAL ? "directional" : "point");
        }
        if (const aiColor3D &ambient = light.mColorAmbient; !ambient.IsBlack()) {
            mLights.set("extras", [&] { mLights.set("ambient", std::array{ ambient.r, ambient.g, ambient.b }); });
            ++mAmbient;
        }
    }

    void setCone(const aiLight &light) {
        constexpr double kMargin = 1e-3;
        const double outer = std::clamp(light.mAngleOuterCone / 2.0, kMargin, kPi / 2 - kMargin);
        mLights.set("innerConeAngle", std::clamp(light.mAngleInnerCone / 2.0, 0.0, outer - kMargin));
        mLights.set("outerConeAngle", outer);
    }

    Document &mDocument;
    JsonList mLights;
    size_t mAmbient = 0;
};

} // namespace

void writeLights(Document &document) {
    LightWriter writer(document);
    const std::vector<Lamp> lamps = lampsOf(document.scene);
    for (size_t i = 0; i < lamps.size(); ++i) {
        writer.add(*document.scene.mLights[i], lamps[i]);
    }
    writer.finish();
}

} // namespace Assimp::Legacy::Export::Gltf
