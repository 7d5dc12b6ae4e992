// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/ImporterBase.h>
#include <assimp_legacy/O3DKeys.h>

namespace Assimp {

/** Reads Google O3D scenes: archives, unpacked folders, and buffer, curve and skin records on their own. */
class ASSIMP_LEGACY_API O3DImporter : public Legacy::ImporterBase {
public:
    O3DImporter();

    bool CanRead(const std::string &file, IOSystem *io, bool checkSignature) const override;
    const aiImporterDesc *GetInfo() const override;

protected:
    void Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const override;
};

} // namespace Assimp
