// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "O3DTextures.h"

namespace Assimp::Legacy::O3D {

/** What O3D does with the alpha that a material's shader gives. */
struct Transparency {
    enum class Mode { Opaque, Mask, Blend };

    Mode mode = Mode::Opaque;
    /** For Mode::Mask, the least alpha that is drawn. */
    float cutoff = 0;
    bool isAdditive = false;
};

/** @param hasStockShader Whether O3D's loader makes the shader, and so looks into the textures. */
Transparency transparencyOf(const Material &material, const Settings &states, bool hasStockShader,
        TextureConverter &textures, Warnings &warnings);

} // namespace Assimp::Legacy::O3D
