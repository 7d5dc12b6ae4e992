// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Colours.h"

#include <assimp/scene.h>

#include <optional>
#include <vector>

namespace Assimp::Legacy::Export {

/** A light for a renderer that works in linear light, where lamps fade with the square of the distance. */
struct Lamp {
    /** Its largest channel is 1. */
    Rgb colour;
    /** Pi for a sun that shows a white surface as white, and for a point light that does so from one unit away. */
    double strength;
    /** How far it reaches. */
    std::optional<double> range;
};

/** For each of the scene's lights, the lamp that is about as bright as the light was in its own player. */
std::vector<Lamp> lampsOf(const aiScene &scene);

} // namespace Assimp::Legacy::Export
