// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include "Export/Prepare/Lights.h"
#include "FbxRecords.h"

namespace Assimp::Legacy::Export::Fbx {

/** What Assimp's exporter does not write of a scene's lights: it gives each the same strength, and shadows. */
class Lights {
public:
    /** The scene's nodes must still have their metadata. */
    explicit Lights(const aiScene &scene);

    void complete(File &file) const;

private:
    struct Light {
        Lamp lamp;
        bool isSun;
        bool castsShadows;
    };

    std::vector<Light> mLights;
};

} // namespace Assimp::Legacy::Export::Fbx
