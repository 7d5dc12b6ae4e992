// SPDX-License-Identifier: BSD-3-Clause
#pragma once

#include <assimp_legacy/ARPKeys.h>
#include <assimp_legacy/ImporterBase.h>

namespace Assimp {

/** Imports the signing avatars of JASigning and CWASA (.jarp, .arp and .jar), and the CAS signs that they perform. */
class ASSIMP_LEGACY_API ARPImporter : public Legacy::ImporterBase {
public:
    ARPImporter();

    bool CanRead(const std::string &file, IOSystem *io, bool checkSig) const override;
    const aiImporterDesc *GetInfo() const override;

protected:
    void Import(Legacy::ImportContext &context, Legacy::SceneBuilder &scene) const override;
};

} // namespace Assimp
