// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/AWDKeys.h>
#include <assimp_legacy/ImporterBase.h>

namespace Assimp {

/** Reads Away3D's AWD: binary 2.0 and 2.1, the big-endian draft of 2.0, and AWD1 text. */
class ASSIMP_LEGACY_API AWDImporter : public Legacy::ImporterBase {
public:
    AWDImporter();

    bool CanRead(const std::string &file, IOSystem *io, bool checkSig) const override;
    const aiImporterDesc *GetInfo() const override;

protected:
    void Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const override;
};

} // namespace Assimp
