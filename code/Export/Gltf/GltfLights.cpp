// SPDX-License-Identifier: BSD-3-Clause
#include "Export/Losses.h"
#include "Export/Prepare/Colours.h"
#include "Export/Prepare/NodeEdit.h"
#include "Export/Prepare/SceneEdit.h"
#include "GltfDocument.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::Export::Gltf {

namespace {

/** A spot on the scene's surface, in world space. */
struct Spot {
    Vector position;
    /** At right angles to the face, and as long as that is large. */
    Vector area;
};

std::vector<Spot> spotsOn(const aiScene &scene, const WorldMatrices &worlds) {
    constexpr uint64_t kSpots = 1024;
    // Steps that spread points evenly over a square, however many there are.
    constexpr double kAcross = 0.7548776662;
    constexpr double kDown = 0.5698402910;
    uint64_t faces = 0;
    const std::vector<unsigned> instances = instanceCounts(scene);
    for (unsigned i = 0; i < scene.mNumMeshes; ++i) {
        faces += uint64_t(instances[i]) * scene.mMeshes[i]->mNumFaces;
    }
    std::vector<Spot> spots;
    uint64_t passed = 0;
    uint64_t next = 0;
    for (const aiNode *node : nodesOf(scene)) {
        for (const unsigned index : meshIndicesOf(*node)) {
            const aiMesh &mesh = *scene.mMeshes[index];
            for (; next < kSpots && next * faces / kSpots < passed + mesh.mNumFaces; ++next) {
                const aiFace &face = mesh.mFaces[next * faces / kSpots - passed];
                if (face.mNumIndices < 3) {
                    continue;
                }
                const auto corner = [&](unsigned i) {
                    return worlds.at(node) * Vector(mesh.mVertices[face.mIndices[i]]);
                };
                const Vector first = corner(1) - corner(0);
                const Vector second = corner(2) - corner(0);
                const double u = std::fmod(double(next) * kAcross, 1);
                const double v = std::fmod(double(next) * kDown, 1);
                spots.push_back(
                        { corner(0) + (u + v <= 1 ? first * u + second * v : first * (1 - u) + second * (1 - v)),
                                first ^ second });
            }
            passed += mesh.mNumFaces;
        }
    }
    return spots;
}

/** How a light fades in its own player. */
class Fading {
public:
    Fading(const aiLight &light, const aiNode &node) : mLight(light) {
        double falloff = 0;
        if (node.mMetaData != nullptr && node.mMetaData->Get(AI_METADATA_AWD_RADIUS, mRadius) &&
                node.mMetaData->Get(AI_METADATA_AWD_FALLOFF, falloff) && std::max(falloff, mRadius) > 0) {
            range = std::max(falloff, mRadius);
        }
    }

    double at(double distance) const {
        const double squared = distance * distance;
        if (range) {
            return distance <= mRadius ?
                    1 :
                    std::max((*range * *range - squared) / (*range * *range - mRadius * mRadius), 0.0);
        }
        const double divisor = mLight.mAttenuationConstant + mLight.mAttenuationLinear * distance +
                mLight.mAttenuationQuadratic * squared;
        return divisor > 0 ? 1 / divisor : 1;
    }

    std::optional<double> range;

private:
    const aiLight &mLight;
    double mRadius = 0;
};

// A light in glTF fades with the square of the distance, where the players' hardly did. So it gets the strength that is
// right on average, over the surfaces that it lights.
double matchingStrength(double level, const Vector &position, const Fading &fading, const std::vector<Spot> &spots) {
    double sum = 0;
    double weights = 0;
    for (const Spot &spot : spots) {
        const Vector ray = position - spot.position;
        const double distance = ray.Length();
        const double lit = linearOf(level * fading.at(distance));
        if (distance > 0 && lit > 0) {
            const double weight = lit * std::abs(ray * spot.area) / distance;
            const double cutOff = fading.range ? 1 - std::pow(distance / *fading.range, 4) : 1; // As in three.js.
            sum += weight * std::log(lit * std::pow(distance / std::max(cutOff, 1e-3), 2));
            weights += weight;
        }
    }
    return weights > 0 ? std::exp(sum / weights) : linearOf(level);
}

class LightWriter {
public:
    explicit LightWriter(Document &document) :
            mDocument(document), mWorlds(worldMatricesOf(document.scene)), mSpots(spotsOn(document.scene, mWorlds)) {}

    void add(const aiLight &light) {
        const bool points = light.mType == aiLightSource_DIRECTIONAL || light.mType == aiLightSource_SPOT;
        if (!points && light.mType != aiLightSource_POINT) {
            mDocument.request.warnings.push_back(message(
                    "light ", inQuotes(light.mName.C_Str()), " is left out: glTF has no ambient or area lights"));
            return;
        }
        const aiMatrix4x4 frame =
                frameLooking(light.mPosition, points ? light.mDirection : aiVector3D(0, 0, -1), aiVector3D(0, 1, 0));
        const unsigned node = mDocument.tree.holderOf(light.mName, frame, &Node::light, "_light");
        mDocument.tree[node].light = mLights.append([&] { setLight(light); });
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
    void setLight(const aiLight &light) {
        const aiColor3D &colour = light.mColorDiffuse;
        const float level = std::max({ colour.r, colour.g, colour.b, 0.0F });
        double strength = linearOf(level);
        mLights.set("name", light.mName);
        mLights.set("color", linearOf(level > 0 ? colour * (1 / level) : aiColor3D(1)));
        if (light.mType == aiLightSource_DIRECTIONAL) {
            mLights.set("type", "directional");
        } else {
            const aiNode &node = *mDocument.tree[mDocument.tree.indexOf(light.mName)].source;
            const Fading fading(light, node);
            strength = matchingStrength(level, mWorlds.at(&node) * Vector(light.mPosition), fading, mSpots);
            mLights.set("range", fading.range);
            mLights.set("type", light.mType == aiLightSource_SPOT ? "spot" : "point");
        }
        if (light.mType == aiLightSource_SPOT) {
            mLights.set("spot", [&] { setCone(light); });
        }
        // A matt surface in glTF gives back 1 / pi of the light, where the players gave back all.
        mLights.set("intensity", kPi * strength);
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
    const WorldMatrices mWorlds;
    const std::vector<Spot> mSpots;
    JsonList mLights;
    size_t mAmbient = 0;
};

} // namespace

void writeLights(Document &document) {
    if (!document.scene.HasLights()) {
        return;
    }
    LightWriter writer(document);
    for (const aiLight *light : Items(document.scene.mLights, document.scene.mNumLights)) {
        writer.add(*light);
    }
    writer.finish();
}

} // namespace Assimp::Legacy::Export::Gltf
