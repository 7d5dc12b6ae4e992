// SPDX-License-Identifier: BSD-3-Clause
#include "Lights.h"

#include "NodeEdit.h"
#include "SceneEdit.h"

#include "AssetLib/LegacyCommon/Maths.h"

#include <assimp_legacy/AWDKeys.h>

namespace Assimp::Legacy::Export {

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

// A lamp fades with the square of the distance, where the players' hardly did. So it gets the strength that is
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

} // namespace

std::vector<Lamp> lampsOf(const aiScene &scene) {
    std::vector<Lamp> lamps;
    if (!scene.HasLights()) {
        return lamps;
    }
    const NodeIndex nodes(scene);
    const WorldMatrices worlds = worldMatricesOf(scene);
    const std::vector<Spot> spots = spotsOn(scene, worlds);
    for (const aiLight *light : Items(scene.mLights, scene.mNumLights)) {
        const aiColor3D &colour = light->mColorDiffuse;
        const float level = std::max({ colour.r, colour.g, colour.b, 0.0F });
        Lamp lamp = { linearOf(level > 0 ? colour * (1 / level) : aiColor3D(1)), linearOf(level), std::nullopt };
        if (light->mType == aiLightSource_POINT || light->mType == aiLightSource_SPOT) {
            const aiNode &node = nodes.at(light->mName);
            const Fading fading(*light, node);
            lamp.strength = matchingStrength(level, worlds.at(&node) * Vector(light->mPosition), fading, spots);
            lamp.range = fading.range;
        }
        lamp.strength *= kPi; // A matt surface gives back 1 / pi of the light, where in the players it gave back all.
        lamps.push_back(lamp);
    }
    return lamps;
}

} // namespace Assimp::Legacy::Export
