// SPDX-License-Identifier: BSD-3-Clause
#pragma once

struct aiScene;

namespace Assimp::Legacy::Launcher {

/**
 * Multiplies every length in @p scene. No node gains a scale, which some formats cannot hold, and which a viewer would
 * not apply to the range of a camera or a light. Fails if a length grows beyond what a float can hold.
 */
void scaleScene(aiScene &scene, double factor);

} // namespace Assimp::Legacy::Launcher
