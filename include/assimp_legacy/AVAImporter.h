// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/AVAKeys.h>
#include <assimp_legacy/ImporterBase.h>

namespace Assimp {

/** Reads version 1 of Hash's AVA format: bicubic patches with their images, materials and bones. */
class ASSIMP_LEGACY_API AVAImporter : public Legacy::ImporterBase {
public:
    AVAImporter();

    bool CanRead(const std::string &file, IOSystem *io, bool checkSignature) const override;
    const aiImporterDesc *GetInfo() const override;

protected:
    void Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const override;
};

} // namespace Assimp
